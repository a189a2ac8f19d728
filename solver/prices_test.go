package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

var dearPrices = []float64{1e5, 1e9, 1e15, 1e30}

func TestDearLatenessDoesNotOutweighAWindow(t *testing.T) {
	for _, price := range dearPrices {
		for _, closes := range []float64{55, 56.59} { // which the cheaper order misses by a minute or two, or by a second
			day := roadDay(1, at(30, 40), at(31, 40))
			a, b := day.Destinations[0], day.Destinations[1]
			a.ServiceTime, a.TimeWindow = 60, window(0, closes)
			b.ServiceTime, b.TimeWindow, b.LateCost = 5, window(0, 55), &price
			if r := solve(t, day, brief()); !feasible(r) || spell(r.Plan) != "IN < S; OUT > A B" {
				t.Errorf("at a late cost of %v: %v with the plan %q", price, r.Status, spell(r.Plan))
			}
		}
	}
}

func TestADearChangeDoesNotOutweighAWindow(t *testing.T) {
	for _, price := range append(dearPrices, 3000) {
		for _, closes := range []float64{109, 110 - 1e-7} {
			day := roadDay(2, at(30, 40), at(31, 40))
			day.Origins, day.Shipments[1].Origin = append(day.Origins, &pb.Origin{Id: "T", ReadyTime: 60}), "T"
			day.Destinations[0].TimeWindow = window(0, closes)
			options := from("IN < S T; OUT > A B")
			options.ChangeCost = &price
			if r := solve(t, day, options); !feasible(r) || len(r.Changes) != 1 {
				t.Errorf("at a change cost of %v: %v with the plan %q", price, r.Status, spell(r.Plan))
			}
		}
	}
}

func TestADearDropDoesNotOutweighACapacity(t *testing.T) {
	for _, price := range dearPrices {
		for _, capacity := range []float64{1, 2 - 1e-7} {
			day := roadDay(1, at(30, 40), at(31, 40))
			day.Fleet, day.Destinations[1].DropCost = []*pb.Vehicle{{Id: "van", Capacity: &capacity}}, &price
			wantPlan(t, solve(t, day, brief()), 100+price, "IN < S; OUT/van > A")
		}
	}
}

// prices lists the fields of a day and its options that are prices, by name. It goes by the schema, so that a new one is tried too.
func prices(day *pb.Instance, options *pb.Options) map[string][]testday.Number {
	shallow := &pb.Options{}
	found := map[string][]testday.Number{}
	for _, n := range slices.Concat(testday.Numbers(day), testday.Numbers(shallow)) {
		name := string(n.Field.Name())
		if n.In.Interface() == proto.Message(shallow) {
			n.In = options.ProtoReflect()
		}
		if strings.Contains(name, "cost") && name != "target_cost" && (name != "waiting_cost" || day.Dock.Timetable != nil) || name == "spacing" {
			found[string(n.Field.FullName())] = append(found[string(n.Field.FullName())], n)
		}
	}
	return found
}

// temptingDay can keep every rule, but only by paying: it has more freight than room, windows that are soon missed at
// a price, and a start whose routes have been jumbled.
func temptingDay(t *testing.T, seed uint64) (*pb.Instance, *pb.Options) {
	rng := rand.New(rand.NewPCG(seed, 22))
	size := testday.Size{Doors: 3 + rng.IntN(5), Origins: 1 + rng.IntN(6), Destinations: 3 + rng.IntN(30), Timed: seed%2 == 0, Fleets: true}
	day, start := testday.WithPlan(rng, size)
	if !evaluate(t, day, start).Feasible {
		return nil, nil
	}
	for k, d := range day.Destinations {
		if d.TimeWindow == nil && d.TimeWindows == nil {
			d.TimeWindow, d.LateCost = window(0, 60*rng.Float64()), new(1.0)
		}
		if k%3 == 0 {
			more := &pb.Destination{Id: "more " + d.Id, Location: d.Location, DropCost: new(100.0), TimeWindow: window(0, 200), ServiceTime: 20}
			if day.Travel.DistanceMatrix == nil && day.Travel.DurationMatrix == nil {
				day.Destinations = append(day.Destinations, more)
			}
		}
	}
	for _, r := range start.Routes {
		rng.Shuffle(len(r.Stops), func(i, j int) { r.Stops[i], r.Stops[j] = r.Stops[j], r.Stops[i] })
	}
	for k := 1; k < len(start.Routes); k += 2 {
		a, b := start.Routes[k-1].Stops, start.Routes[k].Stops
		a[0], b[0] = b[0], a[0]
	}
	return day, &pb.Options{Start: start, Chains: 1, Iterations: new(int64(30_000)), TargetCost: new(1e30)}
}

// A search is random, so it may miss a plan at one price that it finds at another. That must be rare.
func TestQuality_NoPriceOutweighsARule(t *testing.T) {
	if testing.Short() {
		t.Skip("solves some hundreds of days")
	}
	t.Parallel()
	var missed []string
	tried := 0
	for seed := range seeds(24) {
		day, options := temptingDay(t, seed)
		if day == nil || !feasible(solve(t, day, options)) {
			continue
		}
		for name := range prices(day, options) {
			day, options := proto.CloneOf(day), proto.CloneOf(options)
			price := dearPrices[(int(seed)+len(name))%len(dearPrices)]
			for k, n := range prices(day, options)[name] {
				// Where a price is not given there is a rule in its place, which stays.
				if k%2 == 0 && (n.In.Has(n.Field) || !strings.Contains(name, "Destination")) {
					n.Set(price)
				}
			}
			tried++
			if r := solve(t, day, options); !feasible(r) {
				missed = append(missed, fmt.Sprintf("day %d with a %s of %v", seed, name, price))
			}
		}
	}
	if tried < 100 || len(missed) > tried/50 {
		t.Errorf("%d of %d days got no plan:\n%s", len(missed), tried, strings.Join(missed, "\n"))
	}
}
