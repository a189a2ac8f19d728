package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// owner is Turns as the queues see them.
type owner Turns

func (o *owner) StaysInUse() timetable.ID {
	return max(timetable.ID(len(o.plan.day.Origins)), o.plan.day.LoadingOf(o.plan.now.slotsUsed))
}

func (o *owner) Ready(s timetable.ID) float64 {
	stay := o.plan.day.Stays[s]
	if stay.Origin != 0 {
		return o.plan.day.Unloadable(stay.Origin)
	}
	return o.plan.rules.Loading(stay.Route, o.queues.At(s).Door).Ready
}

func (o *owner) Followers(s timetable.ID) []timetable.ID {
	d, nodes := &o.plan.day, o.plan.nodes.Now
	flows := d.Items[d.Stays[s].Origin].Flows
	followers := o.followers[:len(flows)]
	for k, f := range flows {
		followers[k] = d.LoadingOf(nodes[f.To].Route)
	}
	return followers
}

func (o *owner) Charge(cost, wasLate, isLate float64) {
	o.plan.now.Amount += cost
	o.plan.now.Shift(rules.Lateness, wasLate, isLate)
}

// Moved passes a change of a loading on to the rest of its truck's day.
func (o *owner) Moved(s timetable.ID) {
	r := o.plan.day.Stays[s].Route
	if trip := &o.plan.trips.Now[r]; trip.Follows || trip.Trip() != 0 {
		o.plan.unpay(r)
		(*Turns)(o).reviewLaterTrips(r)
	}
}

func (o *owner) Delta() float64 { return o.plan.Delta() }

// reviewLaterTrips has the loadings of the trips after one re-timed, as it may be back at another time.
func (t *Turns) reviewLaterTrips(r int32) {
	p := t.plan
	for later := p.NextTrip(r); later != 0; later = p.NextTrip(later) {
		t.queues.Review(p.day.LoadingOf(later))
		if !rules.TiesTrips(&p.day.Vehicles[p.Vehicle(r)]) {
			return
		}
	}
}

func (t *Turns) leave(s timetable.ID) {
	if t != nil {
		t.queues.Leave(s)
	}
}

func (t *Turns) await(s timetable.ID) {
	if t != nil && !t.awaits[s] {
		t.awaits[s], t.awaiting = true, append(t.awaiting, s)
	}
}

func (t *Turns) forgetAwaiting() {
	if t == nil {
		return
	}
	for _, s := range t.awaiting {
		t.awaits[s] = false
	}
	t.awaiting = t.awaiting[:0]
}

// update takes in a route that has changed. If its freight now comes after its turn, it gets another.
func (t *Turns) update(r int32) {
	p := t.plan
	if p.Size(r) == 0 {
		return
	}
	s := p.day.LoadingOf(r)
	t.queues.SetDue(s, p.rules.LastDeparture(r))
	if p.Door(r) == p.day.Nowhere {
		return
	}
	q, at := p.rules.Loading(r, p.Door(r)), t.queues.At(s)
	if at.Queued() && (q.Ready > at.Start || q.Ahead >= at.End) && p.IsFree(at.Door) && !at.Fixed {
		p.Send(s, at.Door)
	}
	t.reviewLaterTrips(r)
	t.queues.Update(&q, p.GapOf(r).Before != 0)
}

// settle re-times the queues, and gives turns to the stays that await one, unloadings first.
// It may give up if the plan is sure to be worse by the threshold than at its last commit.
func (t *Turns) settle(threshold float64) {
	for _, loads := range [2]bool{false, true} {
		for k := 0; k < len(t.awaiting); k++ { // a trip may send the next to the end of the list
			if s := t.awaiting[k]; t.queues.At(s).Loads == loads {
				t.find(s)
			}
		}
	}
	t.awaiting = t.awaiting[:0]
	if u := t.plan.day.Uses; u.Trips || u.Breaks || u.Windows || u.LateCosts {
		threshold = math.Inf(1) // a duty that follows its loadings is costed later, and may fall
	} else {
		t.plan.settleDuties()
	}
	t.queues.Retime(threshold)
}

// find gives a stay its cheapest turn, if it still needs one.
func (t *Turns) find(s timetable.ID) {
	p := t.plan
	t.awaits[s] = false
	a, r := p.StayDoor(s), p.day.Stays[s].Route
	if t.queues.At(s).Queued() || a == p.day.Nowhere || r != 0 && p.Size(r) == 0 {
		return
	}
	gap := p.GapOf(r)
	if before := p.day.LoadingOf(gap.Before); t.awaits[before] {
		t.find(before)
	}
	t.queues.Retime(math.Inf(1))
	if t.queues.Failed() {
		return
	}
	q := t.request(s, a)
	turn, ahead := t.queues.SureTurn(&q, a, p.rules.TurnPrices())
	if t.requeueBy(p.day.LoadingOf(gap.After), max(q.Ahead, ahead, turn.Start)) {
		t.find(s)
		return
	}
	t.queues.Join(&q, a, turn)
}
