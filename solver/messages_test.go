package solver_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestViolationsSpeakTheUsersUnitsAndNames(t *testing.T) {
	const route = `route 1 (door "OUT", starts at "A")`
	for want, change := range map[string]func(*pb.Instance){
		`destination "A" (Corner Shop) is reached at 10:11, after its window closes at 10:00; ` +
			`the truck waits until 09:00 for the freight of origin "S" (Oat\nMill)`: func(d *pb.Instance) {
			d.Origins[0].ReadyTime, d.Destinations[0].TimeWindow = 9, window(0, 10)
		},
		`destination "A" (Corner Shop) is reached at 01:11:25, after its window closes at 01:11`: func(d *pb.Instance) {
			d.Destinations[0].TimeWindow = window(0, 71.0/60)
		},
		`destination "A" (Corner Shop) is reached at 1.19, after its window closes at 1`: func(d *pb.Instance) {
			d.TimeUnit, d.Destinations[0].TimeWindow = 0, window(0, 1)
		},
		route + ` lasts 2 h 23 min, over its truck's limit of 90 min`: func(d *pb.Instance) { d.Fleet[0].MaxDuration = new(1.5) },
		route + ` is 2.38 long, over its truck's limit of 2`:          func(d *pb.Instance) { d.Fleet[0].MaxDistance = new(2.0) },
		route + ` is 2.3804 long, over its truck's limit of 2.38`:     func(d *pb.Instance) { d.Fleet[0].MaxDistance = new(2.38) },
		route + ` is 111.2 km long, over its truck's limit of 100 km`: func(d *pb.Instance) {
			d.Dock.Location, d.Destinations[0].Location, d.Fleet[0].MaxDistance = onEarth(52, 0), onEarth(52.5, 0), new(100.0)
		},
	} {
		day := roadDay(1, at(1.1902071109, 0))
		day.TimeUnit, day.Fleet = pb.TimeUnit_TIME_UNIT_HOURS, []*pb.Vehicle{{Id: "van"}}
		day.Origins[0].Name, day.Destinations[0].Name = "Oat\nMill", "Corner Shop"
		change(day)
		if got := evaluate(t, day, readPlan("IN < S; OUT/van > A")).Violations; len(got) != 1 || got[0].Message != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestErrorsSpeakOfClocksAndDates(t *testing.T) {
	day := smallDay()
	day.TimeUnit, day.Destinations[0].TimeWindow = pb.TimeUnit_TIME_UNIT_MINUTES, window(510, 480)
	for date, valid := range map[string]bool{"2028-02-29": true, "2027-02-29": false, "2027-2-3": false, "03/02/2027": false} {
		day.Date = date
		_, err := solver.Validate(day)
		if err == nil || strings.HasPrefix(err.Error(), "date: ") == valid || !strings.HasSuffix(err.Error(), "closes at 08:00, before it opens at 08:30") {
			t.Errorf("%s: got %v", date, err)
		}
	}
}

func TestOneTruckADoorIsProvedToBind(t *testing.T) {
	day := roadDay(1, at(1, 0), at(2, 0), at(3, 0), at(4, 0), at(5, 0))
	day.Dock.Handling = &pb.Dock_IShape{IShape: &pb.IShape{}}
	day.Dock.Doors = smallDay().Dock.Doors[:3]
	day.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(2.0), Count: new(int32(8))}}
	proofs := validate(t, day).Violations
	wantViolations(t, proofs, "DOOR_TRUCKS dock 3 2")
	wantWarning(t, []string{proofs[0].Message}, "no more than 2 trucks, at one truck a door", "hold 4 in all", "need 5", `"max trucks"`)
	day.Dock.Doors[0].MaxTrucks = new(int32(2))
	wantFeasible(t, solve(t, day, brief()))
}

func TestASearchThatFindsNoPlanNamesTheLimitThatBinds(t *testing.T) {
	for _, c := range []struct {
		doorTrucks, count int32
		want              string
	}{
		{1, 5, `The doors are full with 1 truck, at one truck a door, while trucks stand idle: raise the doors' "max trucks" (maxTrucks).`},
		{5, 1, `Every truck of the fleet is out: raise its "count", or ease the destinations' windows.`},
		{5, 5, ""},
	} {
		// Each shop needs a truck of its own.
		day := roadDay(c.doorTrucks, at(10, 0), at(-10, 0))
		day.Destinations[0].TimeWindow, day.Destinations[1].TimeWindow = window(0, 11), window(0, 11)
		day.Fleet = []*pb.Vehicle{{Id: "van", Count: &c.count}}
		if got := solve(t, day, brief()); got.Advice != c.want {
			t.Errorf("got %q after %v, want %q", got.Advice, got.Violations, c.want)
		}
	}
}
