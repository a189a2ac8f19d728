package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func TestValidate(t *testing.T) {
	sound, impossible := protojson.Format(smallDay()), protojson.Format(impossibleDay())
	bothWays(t, func(t *testing.T, where string) {
		stdout, _ := invoke(t, exitOK, sound, "validate", "-", where)
		mentions(t, stdout, "stdin: valid: 6 doors, 2 origins, 10 destinations, 10 shipments\n")
		stdout, _ = invoke(t, exitNoPlan, impossible, "validate", "-", where)
		mentions(t, stdout, "stdin: impossible: ", "S0")
		stdout, _ = invoke(t, exitNoPlan, impossible, "validate", "-", where, "--format=json")
		if len(decode(t, stdout, &pb.ValidateResponse{}).Violations) == 0 {
			t.Errorf("no proof in %s", stdout)
		}
	})
}

func TestEvaluate(t *testing.T) {
	day := save(t, "day.json", smallDay())
	result := solved(t, day, "--rounding=nearest")
	if cost := result.Plan.RoutingCost; cost != math.Round(cost) {
		t.Errorf("rounded legs cost %v", cost)
	}
	good := protojson.Format(result)
	result.Plan.Routes = result.Plan.Routes[1:]
	short := protojson.Format(result.Plan)
	result.Plan.Routes[0].Door = "X"
	strange := save(t, "plan.json", result)

	bothWays(t, func(t *testing.T, where string) {
		stdout, _ := invoke(t, exitOK, good, "evaluate", day, "-", where, "--rounding=nearest", "--format=json")
		if r := decode(t, stdout, &pb.EvaluateResponse{}); r.Plan.TotalCost != result.Plan.TotalCost {
			t.Errorf("costs %v, and solve said %v", r.Plan.TotalCost, result.Plan.TotalCost)
		}
		stdout, _ = invoke(t, exitNoPlan, short, "evaluate", day, "-", where)
		mentions(t, stdout, "visit")
		_, stderr := invoke(t, exitBadInput, "", "evaluate", day, strange, where)
		mentions(t, stderr, strange+`: routes[0].door: no door has the id "X"`)
	})
}

func TestOversizedInputIsRefusedUnread(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "huge.json"))
	must(t, err)
	defer f.Close()
	must(t, f.Truncate(format.MaxFileSize+1))
	_, stderr := invoke(t, exitBadInput, "", "validate", f.Name())
	mentions(t, stderr, f.Name()+": is larger than")

	stream := strings.NewReader(strings.Repeat("x", 100))
	if _, err := readAtMost(stream, 10); err == nil || stream.Len() != 89 {
		t.Errorf("got %v, with %d bytes left", err, stream.Len())
	}
	if data, err := readAtMost(stream, 89); err != nil || len(data) != 89 {
		t.Errorf("at the limit: %d bytes and %v", len(data), err)
	}
}
