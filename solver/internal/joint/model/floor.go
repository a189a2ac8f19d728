package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/work"
)

// NearDoorCount bounds each door's list of neighbours.
const NearDoorCount = 40

// floor holds the handling costs and the dock's shape, as far as they reveal it.
type floor struct {
	// Nowhere is one more door, at which all is free: that of whatever has no door.
	Nowhere int32
	// toStop[a*Stride+b] is the cost of a unit from door a to door b; toOrigin is its transpose.
	toStop, toOrigin []float64
	Stride           int
	DoorCapacity     []float64
	// LimitedDoors is whether any has a capacity.
	LimitedDoors bool
	// CheapestRate is the least that any unit can cost, and HandlingCosts whether any costs something.
	CheapestRate  float64
	HandlingCosts bool
	// OpenDoors lists those that are not closed, and NearDoors the nearest of them to each.
	OpenDoors []int32
	NearDoors [][]int32
	// Walls has the open doors of each side in a row, both from the same end.
	Walls [2][]int32
}

// RatesFor is a table of Stride columns: a row for each door of an item's partners, and a column for each of its own.
func (d *Day) RatesFor(x int32) []float64 {
	if d.IsStop(x) {
		return d.toStop
	}
	return d.toOrigin
}

func (f *floor) rate(from, to int32) float64 { return f.toStop[int(from)*f.Stride+int(to)] }

func (d *Day) layFloor(meter *work.Meter) {
	d.Nowhere, d.Stride = int32(len(d.Doors)), len(d.Doors)+1
	d.DoorCapacity = slices.Repeat([]float64{math.Inf(1)}, d.Stride)
	for a, door := range d.Doors {
		d.LimitedDoors = d.LimitedDoors || !math.IsInf(door.Capacity, 1)
		d.DoorCapacity[a] = padded(door.Capacity)
		if door.CanReceive || door.CanShip {
			d.OpenDoors = append(d.OpenDoors, int32(a))
		}
	}
	d.toStop, d.NearDoors = make([]float64, d.Stride*d.Stride), make([][]int32, d.Stride)
	least := math.Inf(1)
	nearest := newShortlist(NearDoorCount)
	for k, a := range d.OpenDoors {
		row := d.toStop[int(a)*d.Stride:]
		for i := 1; i < len(d.OpenDoors); i++ {
			b := d.OpenDoors[outward(k, i, len(d.OpenDoors))]
			row[b] = d.Handling(int(a), int(b))
			nearest.offer(b, row[b])
			if d.Doors[a].CanReceive && d.Doors[b].CanShip {
				least, d.HandlingCosts = min(least, row[b]), d.HandlingCosts || row[b] > 0
			}
		}
		if d.Timed() && d.Doors[a].CanReceive && d.Doors[a].CanShip {
			row[a] = d.Handling(int(a), int(a))
			least, d.HandlingCosts = min(least, row[a]), d.HandlingCosts || row[a] > 0
		}
		d.NearDoors[a] = nearest.take()
		meter.After(4 * len(d.OpenDoors))
	}
	if d.HandlingCosts {
		d.CheapestRate = least
	}
	d.NearDoors[d.Nowhere] = d.OpenDoors
	d.toOrigin = d.toStop
	if !d.SymmetricFloor {
		d.toOrigin = transposed(d.toStop, d.Stride, meter)
	}
	d.findWalls()
}

func transposed(table []float64, size int, meter *work.Meter) []float64 {
	t := make([]float64, len(table))
	for a := range size {
		for b := range size {
			t[a*size+b] = table[b*size+a]
		}
		meter.After(4 * size)
	}
	return t
}

func (d *Day) findWalls() {
	for _, a := range d.OpenDoors {
		side := 0
		if d.Doors[a].Right {
			side = 1
		}
		d.Walls[side] = append(d.Walls[side], a)
	}
	from := func(a int32) func(x, y int32) int {
		return func(x, y int32) int { return cmp.Compare(d.rate(a, x), d.rate(a, y)) }
	}
	for _, wall := range d.Walls {
		if len(wall) > 0 {
			slices.SortStableFunc(wall, from(slices.MaxFunc(wall, from(wall[0]))))
		}
	}
	if left, right := d.Walls[0], d.Walls[1]; len(left) > 0 && len(right) > 0 && from(left[0])(right[0], right[len(right)-1]) > 0 {
		slices.Reverse(right)
	}
}
