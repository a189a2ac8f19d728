package solver_test

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func scaleCosts(day *pb.Instance, factor float64) {
	day.Dock.GetIShape().Width *= factor
	day.Dock.GetIShape().Spacing *= factor
	day.Travel.CostPerDistance = &factor
}

func TestUnusualDaysJustWork(t *testing.T) {
	alongWall := math.Sqrt(48)
	for _, c := range []struct {
		name   string
		change func(d *pb.Instance)
		cost   float64
	}{
		{"the plain day", func(*pb.Instance) {}, 38},
		{"no shipments", func(d *pb.Instance) { d.Shipments = nil }, 18},
		{"no origins", func(d *pb.Instance) { d.Shipments, d.Origins = nil, nil }, 18},
		{"no destinations", func(d *pb.Instance) { d.Shipments, d.Destinations = nil, nil }, 0},
		{"nothing but a door", func(d *pb.Instance) {
			d.Shipments, d.Origins, d.Destinations, d.Dock.Doors = nil, nil, nil, d.Dock.Doors[:1]
		}, 0},
		{"one door that receives", func(d *pb.Instance) { d.Shipments, d.Destinations, d.Dock.Doors = nil, nil, d.Dock.Doors[:1] }, 0},
		{"one door that ships", func(d *pb.Instance) { d.Shipments, d.Origins, d.Dock.Doors = nil, nil, d.Dock.Doors[:1] }, 18},
		{"one destination, from two origins", func(d *pb.Instance) {
			d.Destinations, d.Shipments[1].Destination = d.Destinations[:1], "A"
		}, 20 + 10},
		{"zero quantities and capacities", func(d *pb.Instance) {
			d.Shipments[0].Quantity, d.Shipments[1].Quantity = 0, 0
			setCapacities(d, 0, 0, 0, 0)
		}, 18},
		{"stops at one address", func(d *pb.Instance) { d.Destinations[1].Location = at(3, 4) }, 20 + 10},
		{"stops at the dock", func(d *pb.Instance) { d.Destinations[0].Location, d.Destinations[1].Location = at(0, 0), at(0, 0) }, 20},
		{"0.1 and 0.2 fit 0.3", func(d *pb.Instance) {
			d.Shipments[0].Quantity, d.Shipments[1].Quantity = 0.1, 0.2
			setCapacities(d, 0.3, 0, 0.3, 0)
		}, 1.2 + 18},
		{"huge costs", func(d *pb.Instance) { scaleCosts(d, 1e9) }, 38e9},
		{"tiny costs", func(d *pb.Instance) { scaleCosts(d, 1e-6) }, 38e-6},
		{"no costs", func(d *pb.Instance) { scaleCosts(d, 0) }, 0},
		{"no move is possible", func(d *pb.Instance) {
			d.ServiceMode, d.Dock.Doors = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, d.Dock.Doors[1:3]
			d.Origins, d.Destinations, d.Shipments = d.Origins[:1], d.Destinations[:1], d.Shipments[:1]
		}, 2*8 + 10},
		{"mixed mode uses one wall", func(d *pb.Instance) { d.Dock.Doors[2].Slot, d.Dock.Doors[3].Slot = 5, 9 }, 5*alongWall + 18},
		{"exclusive mode may not", func(d *pb.Instance) {
			d.ServiceMode, d.Dock.Doors[2].Slot, d.Dock.Doors[3].Slot = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, 5, 9
		}, 5*16 + 18},
		{"door modes", func(d *pb.Instance) {
			for k, mode := range []pb.DoorMode{pb.DoorMode_DOOR_MODE_OUTBOUND, 0, pb.DoorMode_DOOR_MODE_OUTBOUND, pb.DoorMode_DOOR_MODE_CLOSED} {
				d.Dock.Doors[k].Mode = mode
			}
		}, 5*alongWall + 18},
		{"given doors", func(d *pb.Instance) {
			d.Destinations[0].AllowedDoors, d.Destinations[1].AllowedDoors = []string{"L1"}, []string{"R2"}
		}, 20 + 20},
		{"unequal doors", func(d *pb.Instance) { setCapacities(d, 5, 1, 2, 3) }, 2*4 + 3*8 + 18},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			c.change(day)
			onBothEngines(t, func(t *testing.T, options *pb.Options) { wantCost(t, solve(t, day, options), c.cost) })
			if !testing.Short() {
				wantCost(t, solve(t, day, nil), c.cost)
			}
		})
	}
}

func TestTrial_LargestDay(t *testing.T) {
	if testing.Short() {
		t.Skip("sets up 50,000 destinations")
	}
	day := &pb.Instance{Dock: &pb.Dock{Location: at(0, 0), Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}}}}
	for d := range int32(2000) {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: fmt.Sprint(d), Side: pb.Side(1 + d%2), Slot: 1 + d/2, Capacity: new(75.0)})
		day.Origins = append(day.Origins, &pb.Origin{Id: fmt.Sprint(d)})
	}
	for n := range 50_000 {
		day.Destinations = append(day.Destinations, &pb.Destination{Id: fmt.Sprint(n), Location: at(float64(n%141), float64(n/141))})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: fmt.Sprint(n % 2000), Destination: fmt.Sprint(n), Quantity: 1})
	}
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		options.Iterations = new(int64(100))
		wantFeasible(t, solve(t, day, options))
	})
}

func TestALimitThatSetUpUsesUpSaysSo(t *testing.T) {
	r := solve(t, ordinaryDay(0, 3000), &pb.Options{TimeLimit: durationpb.New(time.Nanosecond)})
	if r.Plan != nil || !strings.Contains(r.Advice, "setting it up took all the time") {
		t.Errorf("%v, with the advice %q", r.Status, r.Advice)
	}
}

func TestSameSeedSamePlanOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	repeats := func(t *testing.T, day *pb.Instance, options *pb.Options) {
		options.Seed, options.Chains, options.Iterations = new(uint64(7)), 3, new(int64(30_001))
		runtime.GOMAXPROCS(1)
		first := solve(t, day, options)
		if first.Plan == nil || first.Seed != 7 {
			t.Fatalf("got %v", first)
		}
		for _, cores := range []int{2, 5} {
			runtime.GOMAXPROCS(cores)
			if again, _ := solveWatched(t, day, options); !proto.Equal(again.Plan, first.Plan) {
				t.Errorf("on %d cores: %q\non one: %q", cores, spell(again.Plan), spell(first.Plan))
			}
		}
	}
	onBothEngines(t, func(t *testing.T, options *pb.Options) { repeats(t, busyDay(), options) })
	for seed := range uint64(3) {
		repeats(t, randomDay(seed, testday.Size{Doors: 8, Origins: 5, Destinations: 20}), brief())
	}
	// On a day of this size, the chains anneal parts of one plan.
	repeats(t, randomDay(1, testday.Size{Doors: 90, Origins: 50, Destinations: 450, Core: true}), brief())
}

func TestSeedsDiffer(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		plans := map[string]bool{}
		for seed := range uint64(4) {
			options.Seed, options.Iterations = &seed, new(int64(200))
			plans[spell(solve(t, busyDay(), options).Plan)] = true
		}
		if len(plans) == 1 {
			t.Errorf("four seeds all give %v", plans)
		}
	})
}

func TestUnitsDoNotMatter(t *testing.T) {
	for seed := range uint64(4) {
		day := randomDay(seed, testday.Size{Doors: 5, Origins: 3, Destinations: 6, Core: true})
		day.Dock.Handling, day.Travel = &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}}, &pb.Travel{}
		optimum := enumerate(t, day)
		if math.IsInf(optimum, 1) {
			t.Fatalf("seed %d has no feasible plan", seed)
		}
		for _, factor := range []float64{1, 1e9, 1e-6} {
			costs, quantities := proto.CloneOf(day), proto.CloneOf(day)
			scaleCosts(costs, factor)
			wantCost(t, solve(t, costs, brief()), optimum*factor)

			scaleCosts(quantities, 1/factor)
			quantities.Travel = nil
			for _, s := range quantities.Shipments {
				s.Quantity *= factor
			}
			for _, door := range quantities.Dock.Doors {
				if door.Capacity != nil {
					*door.Capacity *= factor
				}
			}
			wantCost(t, solve(t, quantities, brief()), optimum)
		}
	}
}

func TestSolveLeavesItsArgumentsAlone(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		before := proto.CloneOf(options)
		day := busyDay()
		r := solve(t, day, options)
		if !proto.Equal(day, busyDay()) || !proto.Equal(options, before) {
			t.Error("the instance or the options changed")
		}
		if r.Seed != 1 || r.Version != solver.Version() || r.Elapsed == nil {
			t.Errorf("got the seed %d, version %q and time %v", r.Seed, r.Version, r.Elapsed)
		}
	})
}
