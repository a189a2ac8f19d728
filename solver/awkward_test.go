package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestQuality_AwkwardDaysGetTheirRightCosts(t *testing.T) {
	if testing.Short() {
		t.Skip("takes the engine's own budget")
	}
	missed := allowMisses(t, 0)
	for name, most := range map[string]float64{
		"drop-town-60": 361.07, "drop-fixed-cost": 250, "one-int64-leg": 560, "int32-legs-5pct": 1569.93, "int64-legs-60pct": 1569.93,
		"unused-dear-truck": 1569.93, "vans-or-lorries": 1920, "tight-four-stops": 545.07,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			day, options := &pb.Instance{}, &pb.Options{Chains: 1}
			if data, err := os.ReadFile(filepath.Join("testdata", "awkward", name+".json")); err != nil || protojson.Unmarshal(data, day) != nil {
				t.Fatal("cannot read the day: ", err)
			}
			if name == "tight-four-stops" {
				options.Iterations = new(int64(20_000))
			}
			missed.wantAtMost(t, solve(t, day, options), most)
		})
	}
}

// ordinaryDay has towns of stores, windows on two days in three, and a timetable on every other.
func ordinaryDay(seed uint64, stops int) *pb.Instance {
	rng := rand.New(rand.NewPCG(seed, 16))
	day := &pb.Instance{
		Dock:   &pb.Dock{Location: at(0, 0), Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 0.2, Spacing: 0.1}}},
		Travel: &pb.Travel{Speed: new(1.0), CostPerDistance: new(1.0)},
		Fleet:  []*pb.Vehicle{{Id: "truck", Capacity: new(45.0), FixedCost: 50}},
	}
	for k := range 2 * (2 + stops/50) {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: fmt.Sprint("D", k), Side: pb.Side(1 + k%2), Slot: int32(1 + k/2), MaxTrucks: new(int32(stops))})
	}
	for o := range 2 + stops/15 {
		day.Origins = append(day.Origins, &pb.Origin{Id: fmt.Sprint("S", o), ReadyTime: float64(rng.IntN(60))})
	}
	if seed%2 == 1 {
		day.Dock.Timetable = &pb.Timetable{Unloading: &pb.WorkRate{Fixed: 5, PerUnit: 0.25}, Loading: &pb.WorkRate{Fixed: 5, PerUnit: 0.25}, Changeover: 2}
	}
	var x, y float64
	for n := range stops {
		if n%6 == 0 {
			x, y = 100*rng.Float64()-50, 100*rng.Float64()-50
		}
		d := &pb.Destination{Id: fmt.Sprint("C", n), Location: at(math.Round(x+12*rng.NormFloat64()), math.Round(y+12*rng.NormFloat64())), ServiceTime: 10}
		if opens := float64(200 + rng.IntN(300)); seed%3 > 0 {
			d.TimeWindow = &pb.TimeWindow{Earliest: opens, Latest: new(opens + 150)}
		}
		day.Destinations = append(day.Destinations, d)
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: day.Origins[rng.IntN(len(day.Origins))].Id, Destination: d.Id, Quantity: float64(1 + rng.IntN(8))})
	}
	return day
}

// A twist changes a day so that its best plan stays as good. It gives what that plan then costs more.
type twist func(day *pb.Instance, plan *pb.Plan, rng *rand.Rand) float64

func withType(v *pb.Vehicle) twist {
	return func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		day.Fleet = append(day.Fleet, v)
		return 0
	}
}

func onEveryStop(change func(d *pb.Destination)) twist {
	return func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		for _, d := range day.Destinations {
			change(d)
		}
		return 0
	}
}

// barring gives a fifth of the legs that the plan does not use some length.
func barring(length float64) twist {
	return func(day *pb.Instance, plan *pb.Plan, rng *rand.Rand) float64 {
		ids, places, used := []string{"dock"}, []*pb.Location{day.Dock.Location}, map[[2]string]bool{}
		for _, d := range day.Destinations {
			ids, places = append(ids, d.Id), append(places, d.Location)
		}
		for _, r := range plan.Routes {
			from := "dock"
			for _, stop := range r.Stops {
				used[[2]string{from, stop.Destination}], from = true, stop.Destination
			}
			used[[2]string{from, "dock"}] = true
		}
		day.Travel.DistanceMatrix = &pb.Matrix{}
		for i, a := range places {
			row := &pb.Row{}
			for j, b := range places {
				if row.Values = append(row.Values, math.Hypot(*a.X-*b.X, *a.Y-*b.Y)); i != j && !used[[2]string{ids[i], ids[j]}] && rng.IntN(5) == 0 {
					row.Values[j] = length
				}
			}
			day.Travel.DistanceMatrix.Rows = append(day.Travel.DistanceMatrix.Rows, row)
		}
		return 0
	}
}

// farStop adds one that only a truck of its own, which costs nothing to send, may visit.
func farStop(dropCost *float64) twist {
	return func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		onEveryStop(func(d *pb.Destination) { d.AllowedVehicles = []string{"truck"} })(day, nil, nil)
		day.Fleet = append(day.Fleet, &pb.Vehicle{Id: "own", Count: new(int32(1))})
		day.Destinations = append(day.Destinations, &pb.Destination{Id: "far", Location: at(1e6, 0), DropCost: dropCost, AllowedVehicles: []string{"own"}})
		if dropCost != nil {
			return *dropCost
		}
		return 2e6
	}
}

// onTheClock takes each reading of the clock to shift + factor * itself.
func onTheClock(shift, factor float64) twist {
	return func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		day.Travel.Speed = new(1 / factor)
		for _, o := range day.Origins {
			o.ReadyTime = shift + factor*o.ReadyTime
		}
		for _, d := range day.Destinations {
			if d.ServiceTime *= factor; d.TimeWindow != nil {
				d.TimeWindow = &pb.TimeWindow{Earliest: shift + factor*d.TimeWindow.Earliest, Latest: new(shift + factor**d.TimeWindow.Latest)}
			}
		}
		if tt := day.Dock.Timetable; tt != nil {
			rate := &pb.WorkRate{Fixed: factor * tt.Loading.Fixed, PerUnit: factor * tt.Loading.PerUnit}
			tt.Loading, tt.Unloading, tt.Changeover = rate, rate, factor*tt.Changeover
		}
		return 0
	}
}

var twists = map[string]twist{
	"a type that is dear to drive": withType(&pb.Vehicle{Id: "dear", CostPerDistance: new(2000.0)}),
	"a type that is dear to send":  withType(&pb.Vehicle{Id: "dear", FixedCost: 1e9}),
	"a type that there is none of": withType(&pb.Vehicle{Id: "none", Count: new(int32(0)), FixedCost: 5000}),
	"dear drops":                   onEveryStop(func(d *pb.Destination) { d.DropCost = new(1e9) }),
	"dear lateness":                onEveryStop(func(d *pb.Destination) { d.LateCost = new(1e7) }),
	"no roads":                     barring(math.Inf(1)),
	"stand-ins for no road":        barring(99999),
	"a far stop":                   farStop(nil),
	"a far stop that is dropped":   farStop(new(1e6)),
	"Unix time":                    onTheClock(1.8e9, 60),
	"hours":                        onTheClock(0, 1.0/60),
	"a far door": func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: "far", Side: pb.Side_SIDE_LEFT, Slot: 1_000_000})
		return 0
	},
	"metres": func(day *pb.Instance, _ *pb.Plan, _ *rand.Rand) float64 {
		day.Travel.Speed, day.Travel.CostPerDistance = new(1000.0), new(0.001)
		return onEveryStop(func(d *pb.Destination) { *d.Location.X, *d.Location.Y = 1000**d.Location.X, 1000**d.Location.Y })(day, nil, nil)
	},
}

// Two runs on one day may differ by a percent, so this holds the mean over the days to it.
func TestQuality_TwistsLeaveAPlanAsGood(t *testing.T) {
	if testing.Short() {
		t.Skip("solves some eighty days")
	}
	var days []*pb.Instance
	var plans []*pb.Plan
	options := func(day *pb.Instance) *pb.Options {
		return &pb.Options{Chains: 1, Iterations: new(int64(3000 * len(day.Destinations)))}
	}
	for seed := range seeds(6) {
		day := ordinaryDay(seed, []int{30, 40, 50, 60, 35, 45, 100, 200}[seed%8])
		days, plans = append(days, day), append(plans, solve(t, day, options(day)).Plan)
	}
	for name, change := range twists {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			worse, each := 0.0, ""
			for k, plain := range days {
				day := proto.CloneOf(plain)
				more := change(day, plans[k], rand.New(rand.NewPCG(uint64(k), 17)))
				r := solve(t, day, options(day))
				if r.Status != pb.Status_STATUS_FEASIBLE {
					t.Fatalf("day %d is %v", k, r.Status)
				}
				gap := 100 * ((r.Plan.TotalCost-more)/plans[k].TotalCost - 1)
				worse, each = worse+gap/float64(len(days)), each+fmt.Sprintf(" %+.1f", gap)
			}
			if t.Logf("%+.2f%%:%s", worse, each); worse > 1 {
				t.Errorf("plans are %.2f%% worse", worse)
			}
		})
	}
}

// plantedDay is drawn tight around a plan: its trucks are all that there are, and full, and each window is twenty minutes long.
func plantedDay(t *testing.T, seed uint64, stops int) (*pb.Instance, *pb.Plan) {
	day := ordinaryDay(3*seed, stops)
	hasty := &pb.Options{Chains: 1, Iterations: new(int64(10 * stops))}
	plan := solve(t, day, hasty).Plan
	index := map[string]int{}
	for n, d := range day.Destinations {
		index[d.Id] = n
	}
	for _, r := range plan.Routes {
		day.Shipments[index[r.Stops[0].Destination]].Quantity += *day.Fleet[0].Capacity - r.Load
	}
	day.Fleet[0].Count = new(int32(len(plan.Routes)))
	hasty.Start, hasty.KeepRoutes = plan, true
	plan = solve(t, day, hasty).Plan
	for _, r := range plan.Routes {
		for _, stop := range r.Stops {
			day.Destinations[index[stop.Destination]].TimeWindow = &pb.TimeWindow{Earliest: max(0, stop.GetArrival()-10), Latest: new(stop.GetArrival() + 10)}
		}
	}
	return day, plan
}

// With no room to spare at all, the search misses some timed days from 60 stops on, and some others from 100.
func TestQuality_APlantedPlanIsFound(t *testing.T) {
	if testing.Short() {
		t.Skip("takes the engine's own budget")
	}
	missed := allowMisses(t, seeds(0))
	for seed := range seeds(12) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			day, planted := plantedDay(t, seed, []int{30, 40, 50, 35, 70, 45}[seed%6])
			r := solve(t, day, &pb.Options{Chains: 1, TargetCost: new(planted.TotalCost + 1e-6)})
			missed.wantAtMost(t, r, planted.TotalCost+1e-6)
		})
	}
}

func TestRuinsImproveALargeDayOfRoutingAlone(t *testing.T) {
	day := ordinaryDay(0, 1600)
	day.Dock.Handling, day.Travel = &pb.Dock_IShape{IShape: &pb.IShape{}}, nil
	for _, o := range day.Origins {
		o.ReadyTime = 0
	}
	onEveryStop(func(d *pb.Destination) { d.ServiceTime = 0 })(day, nil, nil)
	first := solve(t, day, &pb.Options{Chains: 1, Iterations: new(int64(1))})
	later := solve(t, day, &pb.Options{Chains: 1, Iterations: new(int64(300_000))})
	if wantFeasible(t, later); later.Plan.TotalCost > 0.995*first.Plan.TotalCost {
		t.Errorf("the first plan costs %v, and the search ends at %v", first.Plan.TotalCost, later.Plan.TotalCost)
	}
}
