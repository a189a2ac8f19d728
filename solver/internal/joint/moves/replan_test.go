package moves

import (
	"fmt"
	"math"
	"slices"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/changes"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/plantest"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/recreate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

// randomReplan lays out a day to be re-planned from its first plan, or gives nil if that breaks a rule.
// Two in three have begun, and in every other one a truck is late.
func randomReplan(t *testing.T, seed uint64, rng *random.Source) (*model.Day, *pb.Plan) {
	instance := plantest.RandomInstance(seed)
	d := plantest.Day(t, instance)
	p := plantest.NewPlan(d)
	recreate.New(d, p, rng).Build()
	p.Save()
	first, violations := evaluate.Plan(d.Stated, p.Saved())
	if len(violations) > 0 || len(first.Routes) == 0 {
		return nil, nil
	}
	changes.Name(nil, first)
	options := &pb.Options{Start: first, ChangeCost: new(d.FirstPenalty * rng.Exponential() / 4)}
	if now := 0.99 * first.Routes[rng.Below(len(first.Routes))].GetDeparture(); now > 0 {
		if !rng.OneIn(3) {
			options.Now = &now
		}
		if o := instance.Origins[rng.Below(len(instance.Origins))]; rng.OneIn(2) {
			o.ReadyTime, o.DueTime = max(o.ReadyTime, now), nil
		}
	}
	var faults problem.Faults
	day := problem.Build(instance, &faults)
	start := stated.Start(day, options, &faults)
	start.Anchor = stated.Anchor(day, options, &faults)
	if faults.List() != nil {
		t.Fatal(faults.List())
	}
	return model.New(day, start, plantest.NeverStop), first
}

// begunWork lists all that a plan does before a time.
func begunWork(plan *pb.Plan, now float64) (work []string) {
	before := func(time *float64) bool { return time != nil && !problem.OnTime(now, *time) }
	for _, u := range plan.Unloadings {
		if before(u.Start) {
			work = append(work, fmt.Sprint(u.Origin, u.Door, *u.Start))
		}
	}
	for _, r := range plan.Routes {
		if before(r.LoadStart) || before(r.Departure) {
			for k, stop := range r.Stops {
				work = append(work, fmt.Sprint(r.Id, r.Door, r.Vehicle, r.Trip, r.GetLoadStart(), k, stop.Destination, float32(stop.Quantity)))
			}
		}
	}
	slices.Sort(work)
	return work
}

// published is the saved plan as a caller gets it.
func published(d *model.Day, p *plan.Plan, start *pb.Plan) *pb.Plan {
	judged, _ := evaluate.Plan(d.Stated, p.Saved())
	changes.Name(start, judged)
	return judged
}

func TestMovesCountChangesAndKeepWhatHasBegun(t *testing.T) {
	var checked, same, begun int
	for seed := range uint64(600) {
		rng := random.New(seed, 0)
		d, start := randomReplan(t, seed, rng)
		if d == nil {
			continue
		}
		p := plantest.NewPlan(d)
		ruin := recreate.New(d, p, rng)
		ruin.Build()
		plantest.Check(t, d, p, fmt.Sprint("the start with seed ", seed))
		fixed := begunWork(published(d, p, start), d.Now)
		m := NewMover(d, p, ruin, rng)
		suited := slices.DeleteFunc(slices.Clone(All), func(move Move) bool { return !move.Suits(m) })
		for range 100 * min(1, len(suited)) {
			move := suited[rng.Below(len(suited))]
			m.temperature, m.threshold, m.estimate = d.Hot, d.FirstPenalty*rng.Exponential(), math.NaN()
			if !move.try(m) || !p.Acceptable(math.Inf(1)) || rng.OneIn(2) {
				m.undo()
				if !p.IsSaved() {
					t.Fatalf("seed %d: %s was not undone", seed, move.Name)
				}
				continue
			}
			p.Commit()
			after := fmt.Sprint(move.Name, " with seed ", seed)
			plantest.Check(t, d, p, after)
			judged, counted := published(d, p, start), p.Changes()
			if work := begunWork(judged, d.Now); !slices.Equal(work, fixed) {
				t.Fatalf("after %s the work before now is\n%q, not\n%q", after, work, fixed)
			}
			// The engine keeps each route's id, while naming may find a better match.
			listed, _ := changes.Between(d.Stated, start, judged)
			if len(listed) > counted {
				t.Fatalf("after %s the engine counts %d changes, and there are %v", after, counted, listed)
			}
			checked, begun = checked+1, begun+min(1, len(fixed))
			if len(listed) == counted {
				same++
			}
		}
		counted := p.Changes()
		p.Recount()
		if p.Changes() != counted {
			t.Fatalf("seed %d: the engine has %d changes, and recounts %d", seed, counted, p.Changes())
		}
	}
	if checked < 2000 || begun < 300 || same < checked/4 {
		t.Errorf("%d moves were checked, %d on days that had begun, and %d had just the changes counted", checked, begun, same)
	}
}
