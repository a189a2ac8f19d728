package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Turns keeps the queues of a timed day in step with its plan. An edit that takes a stay from its door takes it from the
// queue. One that gives it a door leaves Settle to find it the cheapest turn there, unless the move chooses one with QueueAt.
//
// A day without a timetable has nil Turns, which the plan's own edits need not mind.
type Turns struct {
	plan   *Plan
	queues *timetable.Queues
	// awaiting lists the stays that have a door and are to be given a turn.
	awaiting []timetable.ID
	awaits   []bool
	// followers is room for the list of them.
	followers []timetable.ID
}

func newTurns(p *Plan) *Turns {
	d := &p.day
	if !d.Timed() {
		return nil
	}
	stays, never, most := make([]timetable.Stay, len(d.Stays)), math.Inf(-1), 0
	for s, stay := range d.Stays {
		if stay.Origin == 0 {
			stays[s].Loads = true
			continue
		}
		o := d.Supplier(stay.Origin)
		stays[s] = timetable.Stay{
			Ready: d.Unloadable(stay.Origin), Length: o.UnloadTime, Start: never, End: never,
			Due: rules.PaddedTime(o.Due), Arrives: o.Ready, WaitingCost: o.WaitingCost,
		}
		most = max(most, len(d.Items[stay.Origin].Flows))
	}
	t := &Turns{plan: p, awaiting: make([]timetable.ID, 0, 2*len(stays)), awaits: make([]bool, len(stays)), followers: make([]timetable.ID, most)}
	t.queues = timetable.NewQueues(d.Problem, stays, (*owner)(t), &p.rules.Meter)
	return t
}

// Turns is nil unless the day is timed.
func (p *Plan) Turns() *Turns { return p.turns }

// Start is when a stay begins, as of the last Settle.
func (t *Turns) Start(s timetable.ID) float64 { return t.queues.At(s).Start }

// Ready is when it could begin, with a door and a crew of its own.
func (t *Turns) Ready(s timetable.ID) float64 { return t.queues.At(s).Ready }

// First is the first stay at a door, or 0.
func (t *Turns) First(a int32) timetable.ID { return t.queues.First(a) }

// Behind is the next stay at the same door, or 0.
func (t *Turns) Behind(s timetable.ID) timetable.ID { return t.queues.Behind(s) }

// Unqueue takes a stay from its queue and leaves it its door. Send or QueueAt must follow.
func (t *Turns) Unqueue(s timetable.ID) { t.leave(s) }

// Hold keeps a trip from being loaded before some time, as far as that makes it no later. A later trip that is loaded late lets the first leave late.
func (t *Turns) Hold(r int32, until float64) {
	t.queues.Hold(t.plan.day.LoadingOf(r), min(until, t.plan.day.Horizon))
	t.plan.unsettle(r)
}

// QueueAt puts a stay that is in no queue behind those at its door that start by some time. It reports false for a
// loading whose freight is not being unloaded by then. Those that wait for the stay and start by then lose their turns.
func (t *Turns) QueueAt(s timetable.ID, time float64) bool {
	p, a := t.plan, t.plan.StayDoor(s)
	if p.day.Now > 0 {
		time = max(time, p.day.Now)
	}
	if r := p.day.Stays[s].Route; r != 0 {
		q := p.rules.Loading(r, a)
		t.queues.SetReady(s, q.Ready)
		if q.Ahead >= time {
			return false
		}
		t.requeueBy(p.day.LoadingOf(p.NextTrip(r)), time)
	}
	for _, follower := range (*owner)(t).Followers(s) {
		if !t.queues.At(follower).Fixed {
			t.requeueBy(follower, time)
		}
	}
	t.queues.JoinAt(s, a, time)
	return true
}

// requeueBy has a stay await another turn if it starts by some time, and might so wait for itself.
func (t *Turns) requeueBy(s timetable.ID, time float64) (done bool) {
	at := t.queues.At(s)
	done = at.Queued() && at.Start <= time && t.plan.IsFree(at.Door)
	if done {
		t.leave(s)
		t.await(s)
	}
	return done
}

// Cost estimates that of the best turn at a door for a stay that is in no queue. It is +Inf if that reaches
// the bound, and 0 on a day without turns.
func (t *Turns) Cost(s timetable.ID, a int32, bound float64) float64 {
	if t == nil {
		return 0
	}
	q := t.request(s, a)
	return t.queues.BestTurn(&q, a, t.plan.rules.TurnPrices(), bound).Cost
}

func (t *Turns) request(s timetable.ID, a int32) timetable.Request {
	if r := t.plan.day.Stays[s].Route; r != 0 {
		return t.plan.rules.Loading(r, a)
	}
	return t.queues.Unloading(s, a, t.plan.day.Past)
}

// Follow gives the stays the order that a start has for them at the doors that it picks, and the others their
// cheapest turns. slots has the start's routes. It reports false, and must be undone, if stays wait for each other.
func (t *Turns) Follow(slots []int32, picks func(a int32) bool) bool {
	if t == nil {
		return true
	}
	p, start := t.plan, t.plan.day.Start
	for a := range p.day.Nowhere {
		for t.First(a) != 0 {
			p.Send(t.First(a), a)
		}
	}
	for a := range p.day.Nowhere {
		for _, turn := range start.Queues[a] {
			switch {
			case !picks(a) && !turn.Fixed:
			case !turn.Loads:
				t.queues.JoinLast(p.day.UnloadingOf(p.day.OriginItem(start.Unloads[turn.Index].Origin)), a, turn.Start, turn.Fixed)
			case p.Size(slots[turn.Index]) > 0:
				r := slots[turn.Index]
				t.queues.JoinLast(p.day.LoadingOf(r), a, turn.Start, turn.Fixed)
				if p.GapOf(r).Before != 0 && p.day.Vehicles[p.Vehicle(r)].MindsDuration() {
					t.queues.Hold(p.day.LoadingOf(r), min(turn.Start, p.day.Horizon))
				}
			}
		}
	}
	p.Settle()
	return !p.GivenUp()
}
