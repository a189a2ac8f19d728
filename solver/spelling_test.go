package solver_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// numberedDay has the zeros before each id of every kind, and an order that must be split.
func numberedDay(t *testing.T, zeros string) *pb.Instance {
	t.Helper()
	day := &pb.Instance{}
	err := protojson.Unmarshal([]byte(strings.ReplaceAll(`{
		"dock": {"location": {"x": 0, "y": 0}, "iShape": {"width": 1}, "timetable": {"changeover": 1},
			"doors": [{"id": "#1", "side": "SIDE_LEFT", "slot": 1}, {"id": "#2", "side": "SIDE_RIGHT", "slot": 1}]},
		"origins": [{"id": "#7"}], "fleet": [{"id": "#18", "capacity": 10}, {"id": "#26", "capacity": 1}],
		"destinations": [{"id": "#105", "location": {"x": 30, "y": 0}, "maxVisits": 2}, {"id": "#106", "location": {"x": 0, "y": 40}}],
		"shipments": [{"id": "#5/1", "origin": "#7", "destination": "#105", "quantity": 9}, {"id": "#5/2", "origin": "#7", "destination": "#105", "quantity": 8},
			{"origin": "#7", "destination": "#106", "quantity": 10}]}`, "#", zeros)), day)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestAPlanFitsADayThatDiffersByZeros(t *testing.T) {
	for _, zeros := range [][2]string{{"0", ""}, {"", "00"}} {
		first, err := solver.Solve(t.Context(), numberedDay(t, zeros[0]), &pb.Options{Iterations: new(int64(500)), Chains: 1}, nil)
		if err != nil {
			t.Fatal(err)
		}
		day, plan := numberedDay(t, zeros[1]), proto.CloneOf(first.Plan)
		diff, err := solver.Diff(day, plan, plan)
		if err != nil || !diff.Feasible || diff.Plan.TotalCost != plan.TotalCost || len(diff.Changes)+len(diff.Adjustments) > 0 {
			t.Errorf("%q: got %v, %v", zeros, diff, err)
		}
		options := &pb.Options{Start: plan, Replan: true, Now: new(5.0), LockedDoors: []string{zeros[0] + "1"}, Iterations: new(int64(200)), Chains: 1}
		again, err := solver.Solve(t.Context(), day, options, nil)
		if err != nil || again.Plan.GetTotalCost() != plan.TotalCost || len(again.Changes)+len(again.Adjustments)+len(again.Warnings) > 0 {
			t.Errorf("%q: got %v, %v", zeros, again, err)
		}
		if !proto.Equal(plan, first.Plan) || options.Start != plan {
			t.Errorf("%q: the caller's plan was changed", zeros)
		}
	}
}

func TestAnIDThatMayStandForTwoIsRefused(t *testing.T) {
	day := numberedDay(t, "0")
	day.Destinations[1].Id, day.Shipments[2].Destination = "00105", "00105"
	start := &pb.Plan{Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "105"}}}}}
	_, err := solver.Solve(t.Context(), day, &pb.Options{Start: start}, nil)
	if want := `options.start: destination "105" cannot be matched`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}
