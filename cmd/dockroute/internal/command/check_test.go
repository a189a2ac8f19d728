package command_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func TestValidate(t *testing.T) {
	sound, impossible := protojson.Format(clitest.SmallDay()), protojson.Format(clitest.ImpossibleDay())
	clitest.BothWays(t, func(t *testing.T, where string) {
		stdout, _ := clitest.Invoke(t, exit.OK, sound, "validate", "-", where)
		clitest.Mentions(t, stdout, "stdin: valid: 6 doors, 2 origins, 10 destinations, 10 shipments\n")
		stdout, _ = clitest.Invoke(t, exit.NoPlan, impossible, "validate", "-", where)
		clitest.Mentions(t, stdout, "stdin: impossible: ", "S0")
		stdout, _ = clitest.Invoke(t, exit.NoPlan, impossible, "validate", "-", where, "--format=json")
		if len(clitest.Decode(t, stdout, &pb.ValidateResponse{}).Violations) == 0 {
			t.Errorf("no proof in %s", stdout)
		}
	})
}

func TestEvaluate(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	result := clitest.Solved(t, day, "--rounding=nearest")
	if cost := result.Plan.RoutingCost; cost != math.Round(cost) {
		t.Errorf("rounded legs cost %v", cost)
	}
	good := protojson.Format(result)
	result.Plan.Routes = result.Plan.Routes[1:]
	short := protojson.Format(result.Plan)
	result.Plan.Routes[0].Door = "X"
	strange := clitest.Save(t, "plan.json", result)

	clitest.BothWays(t, func(t *testing.T, where string) {
		stdout, _ := clitest.Invoke(t, exit.OK, good, "evaluate", day, "-", where, "--rounding=nearest", "--format=json")
		if r := clitest.Decode(t, stdout, &pb.EvaluateResponse{}); r.Plan.TotalCost != result.Plan.TotalCost {
			t.Errorf("costs %v, and solve said %v", r.Plan.TotalCost, result.Plan.TotalCost)
		}
		stdout, _ = clitest.Invoke(t, exit.NoPlan, short, "evaluate", day, "-", where)
		clitest.Mentions(t, stdout, "visit")
		_, stderr := clitest.Invoke(t, exit.BadInput, "", "evaluate", day, strange, where)
		clitest.Mentions(t, stderr, strange+`: routes[0].door: no door has the id "X"`)
	})
}

func TestOversizedInputIsRefusedUnread(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "huge.json"))
	must(t, err)
	defer f.Close()
	must(t, f.Truncate(format.MaxFileSize+1))
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "validate", f.Name())
	clitest.Mentions(t, stderr, f.Name()+": is larger than")
}
