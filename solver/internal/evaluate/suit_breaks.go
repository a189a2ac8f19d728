package evaluate

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxTrialStops bounds the stops that are walked to find the departures of one truck.
const maxTrialStops = 2_000_000

// suitBreaks finds the departure of the i-th trip, which states only its breaks. It tries those at which
// something changes, and takes the one that is lawful, then cheap, then short, then early.
func (c *chooser) suitBreaks(i int) float64 {
	t, proposal, stops := c.trips[i], c.propose(), 0
	for _, other := range c.trips {
		stops += len(other.Stops) + len(other.Breaks)
	}
	// The trips before this one say when the truck is free, and how long its driver has driven.
	earliest, driven := c.earliest(t), 0.0
	departures := []float64{proposal[i].Departure}
	if i > 0 {
		before := chooser{Problem: c.Problem, duty: &duty{vehicle: c.vehicle, trips: c.trips[:i]}, departures: c.departures}
		_, w := before.complete(proposal[:i])
		earliest, driven = max(earliest, w.now+c.vehicle.ReloadTime), w.driven
		departures = append(departures, w.now+c.vehicle.BreakLength)
	}
	departures = append(departures, earliest)
	departures = c.turningPoints(departures, t, driven, maxTrialStops/stops/len(c.trips))
	var best *walk
	var chosen float64
	for _, departure := range departures {
		departure = max(departure, earliest)
		c.departures[i] = &departure
		if _, w := c.complete(proposal); best == nil || w.beats(best, departure < chosen) {
			best, chosen = w, departure
		}
	}
	return chosen
}

// turningPoints adds the departures at which, if the truck never waits, a service begins at the edge of a
// window, or a break starts at an end of a leg or at the limit of the driving before or after it.
func (c *chooser) turningPoints(departures []float64, t *trip, driven float64, most int) []float64 {
	// marks are times from the departure, without breaks.
	var marks []float64
	elapsed, driving, total, after := 0.0, 0.0, 0.0, c.vehicle.BreakAfter
	for _, drive := range t.drives {
		total += drive
	}
	for k, drive := range t.drives {
		marks = append(marks, elapsed, elapsed+drive)
		for _, limit := range []float64{after, after - driven, total - after} {
			if driving < limit && limit < driving+drive {
				marks = append(marks, elapsed+limit-driving)
			}
		}
		if elapsed, driving = elapsed+drive, driving+drive; k == len(t.Stops) {
			break
		}
		place := &c.Places[t.Stops[k]]
		for _, w := range append([]problem.Window{{Earliest: place.Earliest, Latest: place.Latest}}, place.Windows...) {
			if len(departures) < most {
				departures = append(departures, w.Earliest-elapsed-restedBy(t, w.Earliest), w.Latest-elapsed-restedBy(t, w.Latest))
			}
		}
		elapsed += place.Service
	}
	for _, b := range t.Breaks {
		if len(departures) >= most {
			break
		}
		start := b.Start - restedBy(t, b.Start)
		for _, mark := range marks[:min(len(marks), most-len(departures))] {
			departures = append(departures, start-mark)
		}
	}
	return slices.DeleteFunc(departures, func(departure float64) bool { return math.IsInf(departure, 0) })
}

// restedBy is the length of a trip's breaks that are over by some time.
func restedBy(t *trip, time float64) (length float64) {
	for _, b := range t.Breaks {
		if b.End <= time {
			length += b.End - b.Start
		}
	}
	return length
}

// beats ranks two trials of a day. Differences of rounding do not count.
func (w *walk) beats(other *walk, earlier bool) bool {
	differ := func(a, b float64) bool { return !problem.Fits(a, b) || !problem.Fits(b, a) }
	cost, otherCost := w.lateCost+w.vehicle.TimeCost(w.duration), other.lateCost+w.vehicle.TimeCost(other.duration)
	switch {
	case w.faults != other.faults:
		return w.faults < other.faults
	case differ(cost, otherCost):
		return cost < otherCost
	case differ(w.duration, other.duration):
		return w.duration < other.duration
	}
	return earlier
}
