package format_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func TestEveryFormSaysThatThereIsNoPlan(t *testing.T) {
	untimed, _ := formattest.FloorDay(t)
	for _, day := range []*pb.Instance{untimed, formattest.Parse(t, formattest.TimedDayJSON)} {
		for _, f := range format.ResultFormats() {
			var out bytes.Buffer
			if err := format.WriteResult(&out, f, day, &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}); err != nil {
				t.Errorf("%s: %v", f, err)
			} else if f != format.XLSX && f != format.JSON && f != format.Sol {
				formattest.WantText(t, out.String(), "NO PLAN FOUND")
			}
		}
	}
}

func TestUnknownFormat(t *testing.T) {
	if err := format.WriteResult(io.Discard, "pdf", nil, &pb.Result{}); err == nil {
		t.Error("got no error")
	}
}

func TestEveryFormTakesAnyTimedPlan(t *testing.T) {
	for seed := range uint64(40) {
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), testday.Size{Doors: 1 + int(seed%7), Origins: int(seed % 5), Destinations: int(seed % 9), Timed: true})
		day.TimeUnit = pb.TimeUnit(seed % 4)
		result, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(200)), Chains: 1}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range []format.Format{format.Text, format.CSV, format.SVG, format.Sol} {
			if text := formattest.Written(t, f, day, result); strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
				t.Errorf("seed %d as %s:\n%s", seed, f, text)
			}
		}
	}
}

func TestLPRefusesFleetsAndStopsByName(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	d := day.Destinations[1]
	d.TimeWindows, d.LateCost, d.AllowedVehicles = []*pb.TimeWindow{{Latest: new(1.0)}, {Earliest: 2}}, new(1.0), []string{"van"}
	d.Pickup, d.MaxVisits, day.Fleet = 1, new(int32(2)), []*pb.Vehicle{{Id: "van", MaxTrips: new(int32(2))}}
	formattest.WantProblems(t, format.WriteInstance(io.Discard, format.LP, day), "fleet: the LP model cannot express a fleet",
		"destinations[1].timeWindows: the LP model cannot express", "destinations[1].lateCost: ", "destinations[1].allowedVehicles: ",
		"destinations[1].pickup: ", "destinations[1].maxVisits: ")
}

func TestLPRefusesATimetableByName(t *testing.T) {
	day := formattest.Parse(t, formattest.Edit(t, formattest.DayJSON, `"doors"`, `"timetable": {}, "doors"`))
	formattest.WantProblems(t, format.WriteInstance(io.Discard, format.LP, day), "dock.timetable: the LP model cannot express a timetable")
}
