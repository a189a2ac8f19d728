package command_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestEverySavedFormIsThePlan(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	plan := clitest.Save(t, "plan.json", clitest.Solved(t, day))
	clitest.BothWays(t, func(t *testing.T, where string) {
		for _, name := range []string{"plan.xlsx", "plan.csv", "plan/"} {
			saved := t.TempDir() + "/" + name
			clitest.Invoke(t, exit.OK, "", "evaluate", day, plan, "-o", saved)
			stdout, _ := clitest.Invoke(t, exit.OK, "", "diff", day, plan, saved, where)
			clitest.Mentions(t, stdout, "destinations\nNothing changes. Cost before ")
		}
	})
}

func TestTheWrongFileIsNamedForWhatItIs(t *testing.T) {
	day, folder := clitest.Save(t, "day.json", clitest.SmallDay()), t.TempDir()
	plan, workbook, pages := clitest.Save(t, "plan.json", clitest.Solved(t, day)), filepath.Join(folder, "plan.xlsx"), filepath.Join(folder, "plan.html")
	clitest.Invoke(t, exit.OK, "", "evaluate", day, plan, "-o", workbook)
	clitest.Invoke(t, exit.OK, "", "evaluate", day, plan, "-o", pages)
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "replan", workbook, "--from", day)
	clitest.Mentions(t, stderr, "the sheets are those of a plan")
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "replan", day, "--from", pages)
	clitest.Mentions(t, stderr, "give the plan's workbook")
}

func TestReplanLeadsWithWhatChanged(t *testing.T) {
	day, folder := clitest.SmallDay(), t.TempDir()
	before := clitest.Solved(t, clitest.Save(t, "day.json", day))
	plan, closed := clitest.Save(t, "plan.json", before), before.Plan.Routes[0].Door
	for _, door := range day.Dock.Doors {
		if door.Id == closed {
			door.Mode = pb.DoorMode_DOOR_MODE_CLOSED
		}
	}
	path, pages := clitest.Save(t, "day.json", day), filepath.Join(folder, "plan.html")
	clitest.BothWays(t, func(t *testing.T, where string) {
		stdout, _ := clitest.Invoke(t, exit.OK, "", "replan", path, "--from", plan, "--iterations=2000", where)
		lead, _, _ := strings.Cut(stdout, "Feasible plan")
		clitest.Mentions(t, lead, "Cost before ", "Changes (")
		_, stderr := clitest.Invoke(t, exit.OK, "", "replan", path, "--from", plan, "--iterations=2000", "-o", pages, where)
		clitest.Mentions(t, stderr, "Cost before ")
		clitest.Mentions(t, clitest.Content(t, pages), "CHANGED: Door "+closed)
	})
	for want, args := range map[string][]string{
		"--from PLAN":                         nil,
		`--now: "07:30" is on the clock, but`: {"--from", plan, "--now=07:30"},
		`--now: "noon" is neither a time`:     {"--from", plan, "--now=noon"},
	} {
		_, stderr := clitest.Invoke(t, exit.BadInput, "", append([]string{"replan", path}, args...)...)
		clitest.Mentions(t, stderr, want)
	}
}
