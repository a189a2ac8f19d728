package model

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/work"
)

// A road is missing where a leg has none, or its huge number plainly stands for none. The search may take such a leg at
// a penalty, which grows with its width: about how far the way round is. It is so no short cut to anywhere.

// A leg stands for no road if it is standIn times longer than the way through the dock.
const standIn = 20

type missingRoads struct {
	// out and back have the shortest way from the dock to each place and from there to the dock.
	out, back []float64
	// trip is a typical such way, step a typical leg between neighbours, and pace the time that a distance unit takes.
	trip, step, pace float64
	// widths goes with a table of legs.
	widths []float32
}

// Missing is the width of a leg that has no road, from 1 up, and otherwise 0.
func (d *Day) Missing(from, to int32) float64 {
	switch {
	case !d.MissingRoads:
		return 0
	case d.widths != nil:
		return float64(d.widths[int(from)*d.places+int(to)])
	case d.hasNoRoad(from, to, d.Distance(int(from), int(to))):
		return d.width(from, to)
	}
	return 0
}

// manyMissing samples the legs.
func (d *Day) manyMissing() bool {
	return d.MissingRoads && d.Typical(func(n int32) (share float64) {
		for k := range int32(16) {
			share += min(1, d.Missing(n, (n+1+k*k)%(d.LastDestination+1))) / 16
		}
		return share
	}) > 0.25
}

func (d *Day) hasNoRoad(from, to int32, length float64) bool {
	limit := standIn * (d.back[from] + d.out[to] + d.trip)
	if length > limit || math.IsInf(length, 1) {
		return true
	}
	// A slow leg is a road like any other, unless time rules it out or has a price.
	drive := d.Duration(int(from), int(to), length)
	return drive > limit*d.pace && (d.Uses.TimeCosts || drive > d.Places[to].Latest || drive > d.Places[problem.Dock].Latest || drive > d.longestDay())
}

func (d *Day) longestDay() (longest float64) {
	for i := range d.Fleet {
		longest = max(longest, min(d.Fleet[i].MaxDuration, d.Fleet[i].Shift.Latest))
	}
	return longest
}

// width is rounded as in the table, so that it is the same with and without one.
func (d *Day) width(from, to int32) float64 {
	round := min(d.back[from]+d.out[to], 4*d.trip)
	if from == problem.Dock || to == problem.Dock {
		return float64(float32(1 + round/d.step))
	}
	for _, end := range [2]int32{from, to} {
		for _, by := range d.Near[end][:min(len(d.Near[end]), 6)] {
			round = min(round, d.eitherWay(from, by)+d.eitherWay(by, to))
		}
	}
	return float64(float32(1 + round/d.step))
}

func (d *Day) eitherWay(a, b int32) float64 {
	return min(d.Distance(int(a), int(b)), d.Distance(int(b), int(a)))
}

// findMissing is for a day with a matrix, given the most distance and time of any leg.
func (d *Day) findMissing(longest, slowest float64, meter *work.Meter) {
	var trips, steps, paces []float64
	for n := 1; n < d.places; n++ {
		trips = append(trips, d.eitherWay(problem.Dock, int32(n)))
		for _, m := range d.Near[n][:min(len(d.Near[n]), 3)] {
			length := d.Distance(n, int(m))
			steps, paces = append(steps, length), append(paces, d.Duration(n, int(m), length)/length)
		}
	}
	d.pace = quantile(paces, 0.5)
	if longest <= standIn*quantile(trips, 0.1) && slowest <= longest*d.pace*standIn {
		return
	}
	d.out = d.shortestWays(func(a, b int) float64 { return d.Distance(a, b) }, meter)
	d.back = d.shortestWays(func(a, b int) float64 { return d.Distance(b, a) }, meter)
	d.trip, d.step = quantile(d.out, 0.5), quantile(steps, 0.5)
	if d.legs != nil {
		d.widths = make([]float32, len(d.legs))
	}
	for a := range int32(d.places) {
		for b := range int32(d.places) {
			if a == b || !d.hasNoRoad(a, b, d.Distance(int(a), int(b))) {
				continue
			}
			d.MissingRoads = true
			if d.legs == nil {
				return
			}
			cell := int(a)*d.places + int(b)
			d.legs[cell], d.widths[cell] = 0, float32(d.width(a, b))
		}
		meter.After(10 * d.places)
	}
}

// shortestWays is Dijkstra's search from the dock.
func (d *Day) shortestWays(leg func(a, b int) float64, meter *work.Meter) []float64 {
	ways, open := slices.Repeat([]float64{math.Inf(1)}, d.places), make([]int, d.places-1)
	for k := range open {
		open[k] = k + 1
	}
	ways[problem.Dock] = 0
	for from := problem.Dock; len(open) > 0; {
		nearest := 0
		for k, n := range open {
			ways[n] = min(ways[n], ways[from]+leg(from, n))
			if ways[n] < ways[open[nearest]] {
				nearest = k
			}
		}
		from, open[nearest], open = open[nearest], open[len(open)-1], open[:len(open)-1]
		meter.After(2 * len(open))
	}
	return ways
}
