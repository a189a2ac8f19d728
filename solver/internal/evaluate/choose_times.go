package evaluate

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

// plainDeparture is for a day without the rules of fleets and stops. It is the stated one, or else the earliest
// time at which leaving makes the route as short as it can be: the truck stays at the dock for as much of its
// waiting as it can without making a stop late, or a late stop later.
func plainDeparture(p *problem.Problem, t *trip) float64 {
	if t.Departure != nil {
		return *t.Departure
	}
	ready := max(p.Places[problem.Dock].Earliest, t.out.GetLoadEnd(), t.ready, t.now)
	now, waited, slack := ready, 0.0, math.Inf(1)
	for k, n := range t.Stops {
		place := &p.Places[n]
		now += t.drives[k]
		slack = min(slack, waited+max(0, place.Latest-now))
		waited += max(0, place.Earliest-now)
		now = max(now, place.Earliest) + place.Service
	}
	return ready + min(waited, slack)
}

// chooser completes the departures and breaks that a plan states for one truck.
type chooser struct {
	*problem.Problem
	*duty
	schedule *schedule.Truck
	// departures has those that are settled.
	departures []*float64
}

// chooseTimes decides a truck's day. With soon, it begins as soon as it can.
func chooseTimes(p *problem.Problem, d *duty, truck *schedule.Truck, soon bool) []schedule.Trip {
	c := chooser{p, d, truck, make([]*float64, len(d.trips))}
	for i, t := range d.trips {
		c.departures[i] = t.Departure
	}
	if first := d.trips[0]; soon && first.Departure == nil && first.Breaks == nil {
		c.departures[0] = new(c.earliest(first))
	}
	for i, t := range d.trips {
		if t.Departure == nil && t.Breaks != nil {
			c.departures[i] = new(c.suitBreaks(i))
		}
	}
	times, _ := c.complete(c.propose())
	return times
}

// earliest is when a trip could leave if its truck were there.
func (c *chooser) earliest(t *trip) float64 {
	ready := t.ready
	if c.Timetable != nil {
		ready = *t.LoadStart + t.loadingTime(c.Problem)
	}
	return max(ready, t.now, c.Places[problem.Dock].Earliest, c.vehicle.Shift.Earliest)
}

// propose asks for the best day with the settled departures, as if no breaks were stated.
func (c *chooser) propose() []schedule.Trip {
	c.schedule.Begin(c.vehicle, &c.Places[problem.Dock])
	for i, t := range c.trips {
		if departure := c.departures[i]; departure != nil {
			c.schedule.LeaveAt(*departure, c.vehicle.ReloadTime)
		} else {
			c.schedule.Leave(c.earliest(t), c.vehicle.ReloadTime)
		}
		for k, n := range t.Stops {
			c.schedule.Visit(t.drives[k], &c.Places[n])
		}
		by := math.Inf(1)
		if c.Timetable != nil && i+1 < len(c.trips) {
			by = *c.trips[i+1].LoadStart
		}
		c.schedule.Return(t.drives[len(t.Stops)], by)
	}
	return c.schedule.Times()
}

// filling is what a trip gets that lists no breaks.
type filling int

const (
	noBreaks filling = iota
	proposedBreaks
	improvisedBreaks
)

// complete adds breaks only if the day needs them. The proposed ones may not suit those that other trips
// state, and then the driver rests whenever the driving runs out.
func (c *chooser) complete(proposal []schedule.Trip) ([]schedule.Trip, *walk) {
	times, w := c.try(proposal, noBreaks)
	if !w.overdriven {
		return times, w
	}
	times, w = c.try(proposal, proposedBreaks)
	if w.faults > 0 && slices.ContainsFunc(c.trips, func(t *trip) bool { return t.Breaks != nil }) {
		if other, trial := c.try(proposal, improvisedBreaks); trial.faults < w.faults || w.overdriven && !trial.overdriven {
			return other, trial
		}
	}
	return times, w
}

// try walks the day. A departure that is not settled waits for a truck that is back later than proposed.
func (c *chooser) try(proposal []schedule.Trip, fill filling) ([]schedule.Trip, *walk) {
	w, times := &walk{Problem: c.Problem, duty: c.duty}, slices.Clone(proposal)
	for i, t := range c.trips {
		chosen := &times[i]
		if settled := c.departures[i]; settled != nil {
			chosen.Departure = *settled
		} else if free := w.now + c.vehicle.ReloadTime; i > 0 && !problem.OnTime(free, chosen.Departure) {
			chosen.Departure = free
		}
		if t.Breaks != nil || fill != proposedBreaks {
			chosen.Breaks = t.Breaks
		}
		w.improvises, w.taken = t.Breaks == nil && fill == improvisedBreaks, nil
		w.leave(i, chosen.Departure)
		if w.tour(chosen.Breaks); w.improvises {
			chosen.Breaks = w.taken
		}
	}
	w.end()
	return times, w
}
