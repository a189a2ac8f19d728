package joint

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func never() bool { return false }

func newTestChain(t testing.TB, instance *pb.Instance, seed uint64) *chain {
	t.Helper()
	var faults problem.Faults
	p := problem.Build(instance, &faults)
	if p == nil {
		t.Fatal(faults.List())
	}
	stop := &watch{stopped: never}
	d := newDay(p, nil, stop)
	c := newChain(d, newScope(d, nil), newRandom(seed, 0))
	c.build(nil, stop)
	c.begin()
	return c
}

func randomChain(t testing.TB, seed uint64) *chain {
	rng := rand.New(rand.NewPCG(seed, 1))
	size := testday.Size{Doors: 3 + rng.IntN(8), Origins: 1 + rng.IntN(8), Destinations: 1 + rng.IntN(25), Core: seed%3 == 0}
	if seed%20 == 19 {
		size.Doors, size.Origins, size.Destinations = 70, 40, 160 // large enough for the neighbour lists
	}
	instance := testday.Random(rng, size)
	if seed%15 == 6 || seed%15 == 12 { // door assignment alone
		instance.Travel = nil
		for _, n := range instance.Destinations {
			n.Location = instance.Dock.Location
		}
	}
	if seed%10 == 3 { // dense enough for the table of quotes
		for _, o := range instance.Origins {
			for _, n := range instance.Destinations {
				instance.Shipments = append(instance.Shipments, &pb.Shipment{Origin: o.Id, Destination: n.Id, Quantity: rng.Float64() / 10})
			}
		}
	}
	return newTestChain(t, instance, seed)
}

func near(a, b, scale float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(scale)) }

// checkAgainstEvaluator holds the running totals against the plain evaluator.
func checkAgainstEvaluator(t *testing.T, c *chain, name string) {
	t.Helper()
	c.save()
	plan, violations := evaluate.Plan(c.Problem, c.savedPlan())
	if !near(plan.TotalCost, c.cost, plan.TotalCost) {
		t.Fatalf("after %s the engine's cost is %v and the evaluator's %v", name, c.cost, plan.TotalCost)
	}
	var broken [rules]bool
	var overload float64
	var stranded int32
	for _, v := range violations {
		switch v.Kind {
		case pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY, pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY:
			overload += v.Amount - padded(v.Limit)
		case pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY:
			broken[extraLoad] = true
		case pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, pb.ViolationKind_VIOLATION_KIND_MAX_DURATION:
			broken[lateness] = true
		case pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE:
			broken[overDistance] = true
		case pb.ViolationKind_VIOLATION_KIND_NO_ROAD:
			broken[missingRoads] = true
		case pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT, pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS:
			stranded++
		default:
			t.Fatalf("%s broke a rule that has no price: %s", name, v.Message)
		}
	}
	if got := c.excess[inboundLoad] + c.excess[outboundLoad]; !near(got, overload, overload) || stranded != c.stranded {
		t.Fatalf("after %s overload is %v and %d are stranded; the evaluator has %v and %d", name, got, c.stranded, overload, stranded)
	}
	for rule := extraLoad; rule < rules; rule++ {
		if broken[rule] != (c.breaches[rule] > 0) {
			t.Fatalf("after %s rule %d has %d breaches; the evaluator has %v", name, rule, c.breaches[rule], violations)
		}
	}
	if c.feasible() != (len(violations) == 0) {
		t.Fatalf("after %s feasible is %v; the evaluator has %v", name, c.feasible(), violations)
	}
}

func TestEveryMoveIsCostedAndUndoneExactly(t *testing.T) {
	kept, undone := map[string]int{}, map[string]int{}
	for seed := range uint64(120) {
		c := randomChain(t, seed)
		checkAgainstEvaluator(t, c, "the first plan")
		for range 400 * min(1, len(c.mix)) {
			m := &c.mix[c.rng.below(len(c.mix))]
			nodes, routes, doors := slices.Clone(c.nodes.now), slices.Clone(c.routes.now), slices.Clone(c.doors.now)
			trucks, totals := slices.Clone(c.trucks.now), c.totals
			c.threshold, c.estimate = c.usual*c.rng.exponential(), math.NaN()
			done := m.try(c.state)
			if done {
				c.settle()
			}
			if done && c.plain && !math.IsNaN(c.estimate) && !near(c.estimate, c.delta(), c.cost+c.fine(&c.bill)) {
				t.Fatalf("seed %d: %s expected a change of %v and made one of %v", seed, m.name, c.estimate, c.delta())
			}
			if done && c.rng.oneIn(2) {
				c.commit()
				checkAgainstEvaluator(t, c, m.name)
				kept[m.name]++
				continue
			}
			c.undo()
			if !slices.Equal(nodes, c.nodes.now) || !slices.Equal(routes, c.routes.now) || !slices.Equal(doors, c.doors.now) ||
				!slices.Equal(trucks, c.trucks.now) || totals != c.totals {
				t.Fatalf("seed %d: %s was not undone", seed, m.name)
			}
			if done {
				undone[m.name]++
			}
		}
		c.recount()
		checkAgainstEvaluator(t, c, "a recount")
	}
	for _, m := range moves {
		if kept[m.name] < 20 || undone[m.name] < 20 {
			t.Errorf("%s was kept %d times and undone %d times, too few to tell", m.name, kept[m.name], undone[m.name])
		}
	}
}

// The constant-time price of an insertion must be what making it and surveying the route gives.
func TestSpotsCostWhatTheySay(t *testing.T) {
	checked := 0
	for seed := range uint64(120) {
		c := randomChain(t, seed)
		for _, n := range c.freeStops {
			c.take(n)
			c.settle()
			before := c.delta()
			c.spot = spot{cost: infinity}
			if c.findSpot(n, true); c.spot.found {
				c.putAtSpot(n)
				c.settle()
				if got := c.delta() - before; !near(got, c.spot.cost, c.cost+c.fine(&c.bill)) {
					t.Fatalf("seed %d: stop %d was priced at %v and cost %v", seed, n, c.spot.cost, got)
				}
				checked++
			}
			c.undo()
		}
	}
	if checked < 1000 {
		t.Errorf("only %d spots were checked", checked)
	}
}

func TestAnnealingDoesNotAllocate(t *testing.T) {
	for seed := range uint64(20) {
		c := randomChain(t, seed)
		if len(c.mix) == 0 {
			continue
		}
		st := stretch{from: c.hot, to: c.cold, work: 200_000}
		if allocations := testing.AllocsPerRun(2, func() { c.anneal(st, math.MaxInt64, never) }); allocations > 0 {
			t.Errorf("seed %d: %v allocations", seed, allocations)
		}
	}
}
