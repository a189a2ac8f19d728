package model

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/work"
)

const (
	// maxTabled is the most places whose legs are kept in a table, of 12 MB at most.
	maxTabled = 1250
	// nearStopCount bounds each destination's list of neighbours, and nearestCount those whose distance is kept.
	nearStopCount, nearestCount = 48, 16
	// On a plane, working a leg out is faster than a table that outgrows the cache.
	maxTabledOnPlane = 200
)

// roads holds the legs and each destination's neighbours. As in the evaluator,
// a leg that has no road (missing_roads.go) has no length and no duration.
type roads struct {
	// Legs are in a table, or worked out from points on a plane, or else asked of the problem.
	legs   []float64
	plane  [][2]float64
	places int
	// speed is 0 unless it gives the duration of every leg.
	speed     float64
	Symmetric bool
	// OneAddress is whether every leg has no length.
	OneAddress bool
	// MissingRoads is whether there is any such leg.
	MissingRoads bool
	missingRoads
	// Near lists other destinations, nearest first. With allowed vehicles it may be empty.
	Near [][]int32
	// Tour lists the destinations so that each lies near the last. It is nil where legs are in a table or a matrix.
	Tour []int32
	// Apart has the distance to the first of them, the shorter way.
	Apart [][]float32
}

// Leg is the distance between two places.
func (d *Day) Leg(from, to int32) float64 {
	if d.plane != nil {
		a, b := &d.plane[from], &d.plane[to]
		dx, dy := a[0]-b[0], a[1]-b[1]
		return d.Round(math.Sqrt(dx*dx + dy*dy))
	}
	if d.legs != nil {
		return d.legs[int(from)*d.places+int(to)]
	}
	if length := d.Distance(int(from), int(to)); !d.MissingRoads || !d.hasNoRoad(from, to, length) {
		return length
	}
	return 0
}

// LegsFrom has those from a place to each other, or is nil unless they are in a table.
func (d *Day) LegsFrom(from int32) []float64 {
	if d.legs == nil {
		return nil
	}
	return d.legs[int(from)*d.places:][:d.places]
}

// Drive is the duration of a leg of known length.
func (d *Day) Drive(from, to int32, length float64) float64 {
	if d.speed > 0 {
		return length / d.speed
	}
	return d.drive(from, to, length)
}

func (d *Day) drive(from, to int32, length float64) float64 {
	if duration := d.Duration(int(from), int(to), length); duration <= math.MaxFloat64 && (length > 0 || d.Missing(from, to) == 0) {
		return duration
	}
	return 0
}

// chooseLegs reports whether they are to be in a table, which is then still empty.
func (d *Day) chooseLegs() (tabled bool) {
	if d.Planar() && d.places > maxTabledOnPlane {
		for _, p := range d.Points {
			d.plane = append(d.plane, [2]float64{p[0], p[1]})
		}
	} else if d.places <= maxTabled {
		d.legs = make([]float64, d.places*d.places)
	}
	return d.legs != nil
}

func (d *Day) layRoads(meter *work.Meter) {
	d.places, d.Symmetric = len(d.Places), true
	d.speed = d.Speed()
	d.Near, d.Apart = make([][]int32, d.places), make([][]float32, d.places)
	if !d.chooseLegs() && !d.Tabulated() {
		d.nearByTree(meter)
		return
	}
	d.OneAddress = true
	nearest, longest, slowest := newShortlist(nearStopCount), 0.0, 0.0
	for a := range d.places {
		for i := 1; i < d.places; i++ {
			b := outward(a, i, d.places)
			length := d.Distance(a, b)
			apart := length
			d.OneAddress = d.OneAddress && length == 0
			if d.Tabulated() {
				back := d.Distance(b, a)
				apart, d.Symmetric = min(length, back), d.Symmetric && length == back
				longest, slowest = max(longest, length), max(slowest, d.Duration(a, b, length))
			}
			if b != problem.Dock && (!d.Uses.AllowedVehicles || d.mayShare(int32(a), int32(b))) {
				nearest.offer(int32(b), apart)
			}
			if d.legs != nil {
				d.legs[a*d.places+b] = length
			}
		}
		d.setNear(int32(a), nearest.take())
		meter.After(6 * d.places)
	}
	if d.Tabulated() {
		d.findMissing(longest, slowest, meter)
	}
}

func (d *Day) nearByTree(meter *work.Meter) {
	tree, nearest := newTree(d.Points), newShortlist(nearStopCount)
	if d.Uses.AllowedVehicles {
		tree.admits = d.mayShare
	}
	d.Tour = tree.order
	for _, n := range tree.order {
		tree.search(tree.order, 0, n, nearest)
		d.setNear(n, nearest.take())
		meter.After(50 * nearStopCount)
	}
}

func (d *Day) setNear(n int32, near []int32) {
	d.Near[n], d.Apart[n] = near, make([]float32, min(len(near), nearestCount))
	for k := range d.Apart[n] {
		length := d.Distance(int(n), int(near[k]))
		if d.Tabulated() {
			length = min(length, d.Distance(int(near[k]), int(n)))
		}
		d.Apart[n][k] = float32(length)
	}
}

// copyRoads gives the problem's new copies of some places the legs and the neighbours of those.
func (d *Day) copyRoads(originals []int) {
	old, places := d.places, len(d.Places)
	for _, n := range originals {
		d.Near, d.Apart = append(d.Near, d.Near[n]), append(d.Apart, d.Apart[n])
	}
	original := func(a int) int {
		if a < old {
			return a
		}
		return originals[a-old]
	}
	for _, n := range originals {
		if d.MissingRoads {
			d.out, d.back = append(d.out, d.out[n]), append(d.back, d.back[n])
		}
	}
	legs, widths := d.legs, d.widths
	d.places, d.legs, d.widths, d.plane = places, nil, nil, nil
	if !d.chooseLegs() {
		return
	}
	if widths != nil {
		d.widths = make([]float32, places*places)
	}
	for a := range places {
		for b := range places {
			cell := original(a)*old + original(b)
			d.legs[a*places+b] = legs[cell]
			if widths != nil {
				d.widths[a*places+b] = widths[cell]
			}
		}
	}
}

// mayShare reports whether some type of truck may visit both places. If none may, they are no neighbours.
func (d *Day) mayShare(n, m int32) bool {
	a, b := d.Places[n].Vehicles, d.Places[m].Vehicles
	for k := 0; k < len(a) && k < len(b); k++ {
		if a[k]&b[k] != 0 {
			return true
		}
	}
	return a == nil || b == nil
}
