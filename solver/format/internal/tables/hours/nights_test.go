package hours_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestNightShiftsAreServed(t *testing.T) {
	for _, name := range []string{"night-shift-dropped", "window-over-midnight"} {
		day, _ := tablestest.ParseFiles(t, tablestest.Stored(t, name)...)
		tablestest.WantNear(t, name, tablestest.PlanOf(t, day).TotalCost, 120)
	}
}

func TestSwappedEndsAreNoNight(t *testing.T) {
	_, _, err := format.ParseInstance(tablestest.Export("supplier,store,x,y,qty,earliest,latest\nm,7,3,4,1,12:00,08:00\n", "")...)
	formattest.WantProblems(t, err, "monday.csv, row 2, column G (latest): ")
}

func TestANightShiftMovesTheMorning(t *testing.T) {
	day, warnings := tablestest.ParseFiles(t, append(tablestest.Export("supplier,store,x,y,qty,window\nm,7,3,4,1,01:00-03:00\n", ""), tablestest.TextFile("fleet.csv", "id,shift times\nvan,22:00-06:00\n"))...)
	tablestest.WantSame(t, day.Fleet[0].Shift, tablestest.Window(22, 30))
	tablestest.WantSame(t, day.Destinations[0].TimeWindow, tablestest.Window(25, 27))
	formattest.WantText(t, strings.Join(warnings, "\n"), "the day runs over midnight")
}
