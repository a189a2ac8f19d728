package generate

import (
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestTimedDaysCanBeDoneOnTimeInBothModes(t *testing.T) {
	for _, size := range []Size{
		{Destinations: 1}, {Destinations: 20}, {Destinations: 71}, {Destinations: 200}, {Destinations: 200, Doors: 7},
		{Destinations: 10_000}, {Destinations: 500, Origins: 1}, {Destinations: 5, Origins: 100},
	} {
		for seed := range uint64(max(1, min(10, 1000/size.Destinations))) {
			day, plan, err := timedWithPlan(size, 0, seed)
			if err != nil {
				t.Fatal(err)
			}
			for _, day.ServiceMode = range []pb.ServiceMode{pb.ServiceMode_SERVICE_MODE_MIXED, pb.ServiceMode_SERVICE_MODE_EXCLUSIVE} {
				if got, err := solver.Evaluate(day, plan); err != nil || len(got.Violations) > 0 {
					t.Fatalf("%v, seed %d, %v: got %v, %v", size, seed, day.ServiceMode, got.GetViolations(), err)
				}
			}
		}
	}
}

func TestTimedDaysKeepTheirDoorsBusy(t *testing.T) {
	for _, destinations := range []int{200, 1000, 10_000} {
		day, plan, _ := timedWithPlan(Size{Destinations: destinations}, 0, 1)
		var taken float64
		for _, u := range plan.Unloadings {
			taken += u.GetEnd() - u.GetStart() + day.Dock.Timetable.Changeover
		}
		if busy := taken / float64(len(day.Dock.Doors)/2) / (lastArrival - firstArrival); busy < 0.75 || busy > 0.95 {
			t.Errorf("%d destinations: the receiving doors are busy for %.2f of the morning", destinations, busy)
		}
	}
}

func TestDoorsAndCrewsChangeNothingElseInATimedDay(t *testing.T) {
	day, _ := Timed(Size{Destinations: 300}, 0, 4)
	small, err := Timed(Size{Destinations: 300, Doors: 3}, 2, 4)
	if err != nil || len(small.Dock.Doors) != 3 || small.Dock.Timetable.GetCrews() != 2 {
		t.Fatalf("got %v, %v", small.GetDock(), err)
	}
	small.Dock.Doors, small.Dock.Timetable.Crews = day.Dock.Doors, nil
	if !proto.Equal(day, small) {
		t.Error("the days differ in more than doors and crews")
	}
	if other, _ := Timed(Size{Destinations: 300}, 0, 5); proto.Equal(day.Destinations[0], other.Destinations[0]) {
		t.Error("the seed does not decide the day")
	}
	if _, err := Timed(Size{Destinations: 20, Doors: 1}, 0, 1); err == nil {
		t.Error("a day with one wall was made")
	}
}
