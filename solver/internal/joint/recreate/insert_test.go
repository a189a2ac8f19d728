package recreate

import (
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/plantest"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// tried is the best insertion of a stop, which has been made.
type tried struct {
	seed        uint64
	stop        int32
	price, cost float64
	// starts are those of all stays before it, and wasLate whether anything was.
	starts  []float64
	wasLate bool
}

func startsOf(d *model.Day, p *plan.Plan) (starts []float64) {
	for s := 0; s < len(d.Stays) && d.Timed(); s++ {
		starts = append(starts, p.Turns().Start(timetable.ID(s)))
	}
	return starts
}

func isLate(p *plan.Plan) bool { return p.Total().Breaches[rules.Lateness] > 0 }

// tryInsertions takes each stop of the first plans of random days out, and puts it back at its best price.
func tryInsertions(t *testing.T, timed bool, check func(d *model.Day, p *plan.Plan, in tried)) {
	for seed := range uint64(600) {
		d := plantest.RandomDay(t, seed)
		if d.Timed() != timed {
			continue
		}
		d.Haste = 0 // which is in prices, and in no cost
		p := plantest.NewPlan(d)
		rc := New(d, p, random.New(seed, 0))
		rc.Build()
		for _, n := range p.FreeStops() {
			p.Take(n)
			p.Settle()
			before, in := p.Delta(), tried{seed: seed, stop: n, starts: startsOf(d, p), wasLate: isLate(p)}
			rc.best = insertion{cost: infinity}
			rc.findInsertion(n, true, false)
			if rc.best.found && !p.GivenUp() {
				rc.insertAtBest(n)
				p.Settle()
				in.price, in.cost = rc.best.cost, p.Delta()-before
				check(d, p, in)
			}
			p.Undo()
		}
	}
}

// The constant-time price of an insertion must be what making it and summing the route up gives.
func TestInsertionsCostWhatTheySay(t *testing.T) {
	checked := 0
	tryInsertions(t, false, func(_ *model.Day, p *plan.Plan, in tried) {
		checked++
		if !plantest.Near(p, in.cost, in.price) {
			t.Fatalf("seed %d: stop %d was priced at %v and cost %v", in.seed, in.stop, in.price, in.cost)
		}
	})
	if checked < 1000 {
		t.Errorf("only %d insertions were checked", checked)
	}
}

// On a timed day a price follows a delay along one door, leaves out the crews, and hopes that a truck's other loadings give way.
// It must be exact wherever none of that comes into it.
func TestTimedInsertionsCostWhatTheySay(t *testing.T) {
	var all, alone, delaying, late int
	tryInsertions(t, true, func(d *model.Day, p *plan.Plan, in tried) {
		all++
		r := p.RouteOf(in.stop)
		own, moved := d.LoadingOf(r), false
		for s, start := range startsOf(d, p) {
			stay := timetable.ID(s)
			if start == in.starts[s] || stay == own {
				continue
			}
			if start < in.starts[s] || p.StayDoor(stay) != p.Door(r) || p.Rules().Trips[d.Stays[s].Route].Follows || p.GapOf(d.Stays[s].Route).Trip() != 0 {
				return
			}
			moved = true
		}
		anyLate := in.wasLate || isLate(p)
		follows := slices.ContainsFunc(p.Rules().Trips, func(trip rules.Trip) bool { return trip.Follows })
		switch {
		case p.GivenUp(), d.Timetable.Crews < len(d.OpenDoors), p.GapOf(r).Trip() != 0:
			return
		case anyLate && (moved || follows || p.Size(r) == 1 || d.Uses.Any()):
			return
		case anyLate:
			late++
		case moved:
			delaying++
		default:
			alone++
		}
		if !plantest.Near(p, in.cost, in.price) {
			t.Errorf("seed %d: stop %d was priced at %v and cost %v", in.seed, in.stop, in.price, in.cost)
		}
	})
	if min(alone, delaying, late) < 100 {
		t.Errorf("of %d insertions, %d moved no other stay, %d delayed some, and %d were on a late plan; too few to tell", all, alone, delaying, late)
	}
}
