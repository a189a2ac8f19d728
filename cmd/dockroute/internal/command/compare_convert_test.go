package command_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestCompare(t *testing.T) {
	path := clitest.Save(t, "day.json", clitest.SmallDay())
	clitest.BothWays(t, func(t *testing.T, where string) {
		text, _ := clitest.Invoke(t, exit.OK, "", "compare", path, "--engine=exact", where)
		clitest.Mentions(t, text, "Flexible doors save", "Both plans are optimal", "Doors that change role", "=== Exclusive ===", "=== Mixed ===")
		text, _ = clitest.Invoke(t, exit.OK, "", "compare", path, "--format=json", where)
		if c := clitest.Decode(t, text, &pb.CompareResponse{}); c.GetSaving() <= 0 || c.GetGapPercent() >= 0 || len(c.Changes) == 0 {
			t.Errorf("got %v", c)
		}
		text, _ = clitest.Invoke(t, exit.NoPlan, "", "compare", clitest.Save(t, "day.json", clitest.ImpossibleDay()), "--iterations=100", where)
		clitest.Mentions(t, text, "NO FEASIBLE PLAN")
		_, text = clitest.Invoke(t, exit.BadInput, "", "compare", clitest.Save(t, "day.json", clitest.FaultyDay()), where)
		clitest.Mentions(t, text, "day.json: shipments[1].origin")
	})
}

func TestCompareCountsTrucksBesideTheirTrips(t *testing.T) {
	text, _ := clitest.Invoke(t, exit.OK, "", "compare", "../../../../examples/trips.json", "--iterations=3000", "--chains=1")
	if !regexp.MustCompile(`\n  Trucks +[23] +[23]\n  Routes +[5-9] +[5-9]\n`).MatchString(text) {
		t.Errorf("got\n%s", text)
	}
}

func TestGenerateFeedsSolve(t *testing.T) {
	day, _ := clitest.Invoke(t, exit.OK, "", "generate", "--destinations=8", "--seed=3")
	text, _ := clitest.Invoke(t, exit.OK, day, "solve", "-", "--engine=exact")
	clitest.Mentions(t, text, "terminal-8-3", "Optimal plan")
	_, text = clitest.Invoke(t, exit.BadInput, "", "generate", "--part=2")
	clitest.Mentions(t, text, "--part needs a Solomon file")
}

func TestConvertToLPKeepsIdsFromBecomingSyntax(t *testing.T) {
	day := clitest.SmallDay()
	day.Name = "x\nEnd"
	day.Dock.Doors[0].Id, day.Dock.Doors[1].Id, day.Dock.Doors[2].Id = "a >= 1\nEnd", "a__\u00e9_1_End", strings.Repeat("\u00e9", 400)
	path := filepath.Join(t.TempDir(), "day.lp")
	clitest.Invoke(t, exit.OK, "", "convert", clitest.Save(t, "day.json", day), "-o", path)
	text := clitest.Content(t, path)
	clitest.Mentions(t, text, `\ a____1_End#0 is the door "a >= 1\nEnd"`, "c7_one_door(S0):", "X(S0,L3)")
	if odd := regexp.MustCompile(`[^\n -~]|.{256}`).FindString(text); odd != "" || strings.Count(text, "\nEnd") != 1 {
		t.Errorf("the file has %q, or ends early", odd)
	}
}

func TestConvertToLPRefusesByName(t *testing.T) {
	day := clitest.SmallDay()
	day.Destinations[3].ServiceTime, day.Fleet = 5, []*pb.Vehicle{{Id: "van"}}
	stdout, stderr := clitest.Invoke(t, exit.BadInput, "", "convert", clitest.Save(t, "day.json", day), "--format=lp")
	if clitest.Mentions(t, stderr, "day.json: fleet: the LP model cannot express a fleet", "destinations[3].serviceTime"); stdout != "" {
		t.Errorf("wrote %q", stdout)
	}
	large, _ := clitest.Invoke(t, exit.OK, "", "generate", "--destinations=500")
	_, stderr = clitest.Invoke(t, exit.BadInput, large, "convert", "-", "--format=lp")
	clitest.Mentions(t, stderr, "variables; the limit is 1000000")
}
