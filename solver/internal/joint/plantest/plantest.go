// Package plantest has what the tests of the joint engine's packages share.
package plantest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/testday"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// NeverStop is for work that runs to its end.
func NeverStop() bool { return false }

// Day lays an instance out.
func Day(t testing.TB, instance *pb.Instance) *model.Day {
	t.Helper()
	var faults problem.Faults
	p := problem.Build(instance, &faults)
	if p == nil {
		t.Fatal(faults.List())
	}
	return model.New(p, nil, NeverStop)
}

// RandomDay gives days of every kind over a hundred seeds, timed ones from seed 120 on, and from 300 on
// days with the rules of fleets and stops, every other one timed. From 600 on, their orders are heavy and must be split.
func RandomDay(t testing.TB, seed uint64) *model.Day { return Day(t, RandomInstance(seed)) }

// RandomInstance is that of RandomDay.
func RandomInstance(seed uint64) *pb.Instance {
	rng := rand.New(rand.NewPCG(seed, 1))
	size := testday.Size{Doors: 3 + rng.IntN(8), Origins: 1 + rng.IntN(8), Destinations: 1 + rng.IntN(25), Core: seed%3 == 0}
	size.Fleets = seed >= 300
	if size.Fleets {
		size.Core = false
	}
	size.Timed = seed >= 120 && (!size.Fleets || seed/20%2 == seed%2)
	if size.Timed {
		size.Core, size.Doors = false, size.Doors-2
	}
	if seed%20 == 19 {
		size.Doors, size.Origins, size.Destinations = 70, 40, 160 // large enough for the neighbour lists
	}
	instance := testday.Random(rng, size)
	if seed%15 == 6 || seed%15 == 12 {
		testday.AtOneAddress(instance)
	}
	if seed%10 == 3 { // dense enough for the table of handling
		testday.SupplyAll(rng, instance)
	}
	if seed >= 600 {
		testday.Overfill(rng, instance)
	}
	return instance
}

// NewPlan returns an empty plan, with the weights that a search begins with.
func NewPlan(d *model.Day) *plan.Plan {
	p := plan.New(d)
	for kind, unit := range rules.Units(d) {
		p.Weights()[kind] = d.FirstPenalty / unit
	}
	return p
}

// Near reports whether two amounts are equal but for the rounding of a plan's sums.
func Near(p *plan.Plan, a, b float64) bool {
	return near(a, b, p.Total().Amount+p.Weights().Penalty(&p.Total().Cost))
}

func near(a, b, scale float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(scale)) }

var kinds = map[pb.ViolationKind]rules.Kind{
	pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY:      rules.ExtraLoad,
	pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW:         rules.Lateness,
	pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS:          rules.Lateness,
	pb.ViolationKind_VIOLATION_KIND_DUE_TIME:            rules.Lateness,
	pb.ViolationKind_VIOLATION_KIND_MAX_DURATION:        rules.Lateness,
	pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE:        rules.OverDistance,
	pb.ViolationKind_VIOLATION_KIND_NO_ROAD:             rules.Barred,
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_NOT_ALLOWED: rules.Barred,
	pb.ViolationKind_VIOLATION_KIND_SHIFT:               rules.Lateness,
}

// Check saves a plan, and holds its running total against the plain evaluator.
func Check(t testing.TB, d *model.Day, p *plan.Plan, after string) {
	t.Helper()
	p.Save()
	total := p.Total()
	judged, violations := evaluate.Plan(d.Stated, p.Saved())
	// The engine sets a late truck back to the end of the window, so the times that it pays for are not the evaluator's.
	paysForTime := d.Uses.TimeCosts || d.Uses.LateCosts
	if (!paysForTime || total.Breaches[rules.Lateness] == 0) && !near(judged.TotalCost+p.ChangesPrice(), total.Amount, total.Amount) {
		t.Fatalf("after %s the engine's cost is %v and the evaluator's %v", after, total.Amount, judged.TotalCost)
	}
	var broken [rules.Kinds]bool
	var overload float64
	stranded, notBack := 0, ""
	for _, v := range violations {
		switch kind, hasPenalty := kinds[v.Kind]; {
		case hasPenalty:
			broken[kind] = true
		case v.Kind == pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY || v.Kind == pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY:
			overload += v.Amount - v.Limit*(1+problem.Tolerance/2)
		case v.Kind == pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT || v.Kind == pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS:
			stranded++
		case v.Kind == pb.ViolationKind_VIOLATION_KIND_TOO_EARLY && d.Uses.Trips:
			notBack = v.Message
		default:
			t.Fatalf("%s broke a rule that has no penalty: %s", after, v.Message)
		}
	}
	if notBack != "" && !broken[rules.Lateness] { // only a truck that is late anyway may be back later than the engine has it
		t.Fatalf("after %s: %s", after, notBack)
	}
	units := rules.Units(d)
	got, gotStranded := total.Excess[rules.InboundLoad]+total.Excess[rules.OutboundLoad], int(p.Score(&units).Violation)
	if !near(got, overload, overload) || stranded != gotStranded {
		t.Fatalf("after %s overload is %v and %d are stranded; the evaluator has %v and %d", after, got, gotStranded, overload, stranded)
	}
	for kind := rules.ExtraLoad; kind < rules.Kinds; kind++ {
		if broken[kind] != (total.Breaches[kind] > 0) {
			t.Fatalf("after %s rule %d has %d breaches; the evaluator has %v", after, kind, total.Breaches[kind], violations)
		}
	}
	if p.Feasible() != (len(violations) == 0) {
		t.Fatalf("after %s feasible is %v; the evaluator has %v", after, p.Feasible(), violations)
	}
}
