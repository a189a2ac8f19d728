package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestHeavyAndLightFreightShareTheirTrucks(t *testing.T) {
	day := roadDay(200, at(30, 40))
	day.Destinations[0].MaxVisits = new(int32(2))
	day.Fleet = []*pb.Vehicle{{Id: "artic", Capacity: new(24.0), ExtraCapacities: map[string]float64{"kg": 12_000}, FixedCost: 100}}
	day.Shipments = []*pb.Shipment{
		{Origin: "S", Destination: "A", Quantity: 22, ExtraLoads: map[string]float64{"kg": 19_800}},
		{Origin: "S", Destination: "A", Quantity: 22, ExtraLoads: map[string]float64{"kg": 2200}},
	}
	for _, iterations := range []int64{1, 20_000} {
		wantCost(t, solve(t, day, &pb.Options{Chains: 1, Iterations: &iterations}), 400)
	}
}

// bulkyDay has one store, whose orders fill a few trucks almost to the brim in up to three further measures.
func bulkyDay(seed uint64) *pb.Instance {
	rng := rand.New(rand.NewPCG(seed, 25))
	day, trucks, measures := roadDay(200, at(30, 40)), 2+rng.IntN(3), []string{"kg", "m3", "value"}[:1+rng.IntN(3)]
	day.Destinations[0].MaxVisits, day.Shipments = new(int32(trucks+rng.IntN(2))), nil
	quantity, totals, orders := 0.0, map[string]float64{}, 2+rng.IntN(3)
	for range orders {
		s := &pb.Shipment{Origin: "S", Destination: "A", Quantity: float64(2 + rng.IntN([]int{28, 9, 5}[orders-2])), ExtraLoads: map[string]float64{}}
		if rng.IntN(5) == 0 {
			s.Quantity -= 0.5
		}
		for _, name := range measures {
			s.ExtraLoads[name] = s.Quantity * float64(50*(1+rng.IntN(20)))
			totals[name] += s.ExtraLoads[name]
		}
		day.Shipments, quantity = append(day.Shipments, s), quantity+s.Quantity
	}
	for v := range 1 + rng.IntN(2) {
		room := func(total float64) float64 {
			return math.Ceil(total / float64(trucks) * (1 + 0.15*rng.Float64() + float64(v)*(rng.Float64()-0.5)))
		}
		truck := &pb.Vehicle{Id: fmt.Sprint("T", v), Capacity: new(room(quantity)), ExtraCapacities: map[string]float64{}, FixedCost: float64(50 + rng.IntN(100))}
		for _, name := range measures {
			truck.ExtraCapacities[name] = room(totals[name])
		}
		day.Fleet = append(day.Fleet, truck)
	}
	return day
}

// cheapestCut tries every way to cut a bulkyDay's orders. A load is a number with one digit for each order's
// whole units and one for its remainder. The cost is +Inf if there is no way.
func cheapestCut(day *pb.Instance) float64 {
	type digit struct {
		order      *pb.Shipment
		unit       float64
		most, step int
	}
	var digits []digit
	loads := 1
	for _, s := range day.Shipments {
		whole, rest := math.Modf(s.Quantity)
		for _, d := range []digit{{s, 1, int(whole), 0}, {s, rest, int(math.Ceil(rest)), 0}} {
			d.step, loads = loads, loads*(d.most+1)
			digits = append(digits, d)
		}
	}
	trip := slices.Repeat([]float64{math.Inf(1)}, loads)
	for load := range trip {
		quantity, extra := 0.0, map[string]float64{}
		for _, d := range digits {
			part := d.unit * float64(load/d.step%(d.most+1))
			quantity += part
			for name, amount := range d.order.ExtraLoads {
				extra[name] += amount / d.order.Quantity * part
			}
		}
		for _, v := range day.Fleet {
			fits := quantity <= *v.Capacity
			for name, limit := range v.ExtraCapacities {
				fits = fits && extra[name] <= limit
			}
			if fits {
				trip[load] = min(trip[load], v.FixedCost+100)
			}
		}
	}
	best := slices.Clone(trip)
	var cut func(load, part, k int) float64
	cut = func(load, part, k int) float64 {
		if k == len(digits) || math.IsInf(trip[part], 1) {
			return trip[part] + best[load-part]
		}
		least := math.Inf(1)
		for count := range load/digits[k].step%(digits[k].most+1) + 1 {
			least = min(least, cut(load, part+count*digits[k].step, k+1))
		}
		return least
	}
	for range day.Destinations[0].GetMaxVisits() - 1 {
		for load := loads - 1; load > 0; load-- { // downwards, so that each round adds one visit
			best[load] = min(best[load], cut(load, 0, 0))
		}
	}
	return best[loads-1]
}

// The search is random, and may find a dearer plan on one day in fifty, and none on one in five hundred.
func TestSplitOrdersEqualEnumeration(t *testing.T) {
	t.Parallel()
	var dearer, missed []string
	possible := 0
	for seed := range seeds(100) {
		day := bulkyDay(seed)
		best, options := cheapestCut(day), &pb.Options{Chains: 1}
		if math.IsInf(best, 1) {
			options.Iterations = new(int64(500))
		} else {
			options.TargetCost = &best
			possible++
		}
		switch r := solve(t, day, options); {
		case feasible(r) && r.Plan.TotalCost < best, r.Status == pb.Status_STATUS_INFEASIBLE && !math.IsInf(best, 1):
			t.Errorf("day %d is %v at %v, and the enumeration finds %v", seed, r.Status, r.Plan.GetTotalCost(), best)
		case !feasible(r) && !math.IsInf(best, 1):
			missed = append(missed, fmt.Sprint("day ", seed))
		case feasible(r) && r.Plan.TotalCost > best:
			dearer = append(dearer, fmt.Sprintf("day %d at %v for %v", seed, r.Plan.TotalCost, best))
		}
	}
	if possible < int(seeds(50)) || len(dearer) > possible/50 || len(missed) > possible/500 {
		t.Errorf("of %d days that have a plan, these got a dearer one: %q; and these none: %q", possible, dearer, missed)
	}
}
