package values_test

import (
	"fmt"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestNumbersAndTimes(t *testing.T) {
	for _, c := range []struct {
		cell, other, settings string
		want                  float64
	}{
		{"1.234", "2,5", "", 1234}, {"1.234", "2.5", "", 1.234}, {"1,234", "1.000.000", "", 1.234}, {"0,125", "1", "", 0.125},
		{"1,234", "1", "decimal mark;point", 1234}, {"1'234.5", "1", "", 1234.5}, {"1,23,456.5", "1", "", 123456.5}, {"1,5E+3", "1", "", 1500},
		{"08:30", "1", "", 8.5}, {"8:30 pm", "1", "", 20.5}, {"12:15 AM", "1", "", 0.25}, {"8h30", "1", "time unit;min", 510},
		{"25:00:30", "1", "time unit;seconds", 90030},
	} {
		day, _ := tablestest.ParseFiles(t, tablestest.With("origins", fmt.Sprintf("id;ready\nmill;%s\nfarm;%s\n", c.cell, c.other), "settings", c.settings)...)
		if got := day.Origins[0].ReadyTime; got != c.want {
			t.Errorf("%q beside %q with %q is read as %v, want %v", c.cell, c.other, c.settings, got, c.want)
		}
	}
	day, _ := tablestest.ParseFiles(t, tablestest.With("destinations", "id;lat;lon;from;service time (min)\ndepot;52,620;1,350\n007;52,700;1,400;06:00;15\nNorth Street;52;1\n")...)
	if d := day.Destinations[0]; d.Location.GetLat() != 52.7 || d.ServiceTime != 0.25 || day.TimeUnit != pb.TimeUnit_TIME_UNIT_HOURS {
		t.Errorf("got %v", day)
	}
}

func TestOddTimesGetAWarning(t *testing.T) {
	_, warnings := tablestest.ParseFiles(t, tablestest.With("settings", "time unit,hours\n", "origins", "id,ready\nmill,8.30\nfarm,1400\n")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), `"8.30" in origins.csv, row 2, column B (ready) was read as a decimal number`,
		`"1400" in origins.csv, row 3, column B (ready) was read as hours`)
}
