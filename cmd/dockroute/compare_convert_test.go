package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestCompare(t *testing.T) {
	path := save(t, "day.json", smallDay())
	bothWays(t, func(t *testing.T, where string) {
		text, _ := invoke(t, exitOK, "", "compare", path, "--engine=exact", where)
		mentions(t, text, "Flexible doors save", "Both plans are optimal", "Doors that change role", "=== Exclusive ===", "=== Mixed ===")
		text, _ = invoke(t, exitOK, "", "compare", path, "--format=json", where)
		if c := decode(t, text, &pb.CompareResponse{}); c.GetSaving() <= 0 || c.GetGapPercent() >= 0 || len(c.Changes) == 0 {
			t.Errorf("got %v", c)
		}
		text, _ = invoke(t, exitNoPlan, "", "compare", save(t, "day.json", impossibleDay()), "--iterations=100", where)
		mentions(t, text, "NO FEASIBLE PLAN")
		_, text = invoke(t, exitBadInput, "", "compare", save(t, "day.json", faultyDay()), where)
		mentions(t, text, "day.json: shipments[1].origin")
	})
}

func TestGenerateFeedsSolve(t *testing.T) {
	day, _ := invoke(t, exitOK, "", "generate", "--destinations=8", "--seed=3")
	text, _ := invoke(t, exitOK, day, "solve", "-", "--engine=exact")
	mentions(t, text, "terminal-8-3", "Optimal plan")
	_, text = invoke(t, exitBadInput, "", "generate", "--part=2")
	mentions(t, text, "--part needs a Solomon file")
}

func TestConvertToLPKeepsIdsFromBecomingSyntax(t *testing.T) {
	day := smallDay()
	day.Name = "x\nEnd"
	day.Dock.Doors[0].Id, day.Dock.Doors[1].Id, day.Dock.Doors[2].Id = "a >= 1\nEnd", "a__\u00e9_1_End", strings.Repeat("\u00e9", 400)
	path := filepath.Join(t.TempDir(), "day.lp")
	invoke(t, exitOK, "", "convert", save(t, "day.json", day), "-o", path)
	text := content(t, path)
	mentions(t, text, `\ a____1_End#0 is the door "a >= 1\nEnd"`, "c7_one_door(S0):", "X(S0,L3)")
	if odd := regexp.MustCompile(`[^\n -~]|.{256}`).FindString(text); odd != "" || strings.Count(text, "\nEnd") != 1 {
		t.Errorf("the file has %q, or ends early", odd)
	}
}

func TestConvertToLPRefusesByName(t *testing.T) {
	day := smallDay()
	day.Destinations[3].ServiceTime, day.Fleet = 5, []*pb.Vehicle{{Id: "van"}}
	stdout, stderr := invoke(t, exitBadInput, "", "convert", save(t, "day.json", day), "--format=lp")
	if mentions(t, stderr, "day.json: fleet: the LP model cannot express a fleet", "destinations[3].serviceTime"); stdout != "" {
		t.Errorf("wrote %q", stdout)
	}
	large, _ := invoke(t, exitOK, "", "generate", "--destinations=500")
	_, stderr = invoke(t, exitBadInput, large, "convert", "-", "--format=lp")
	mentions(t, stderr, "variables; the limit is 1000000")
}
