package joint

import (
	"cmp"
	"math"
	"slices"
)

// nearDoorCount bounds each door's list of neighbours.
const nearDoorCount = 40

// floor holds the handling costs and the dock's shape, as far as they reveal it.
type floor struct {
	// nowhere is one more door, at which all is free: that of whatever has no door.
	nowhere int32
	// toStop[a*stride+b] is the cost of a unit from door a to door b; toOrigin is its transpose.
	toStop, toOrigin []float64
	stride           int
	capacity         []float64
	// cheapestRate is the least that any unit can cost, and priced whether any costs something.
	cheapestRate float64
	priced       bool
	// open lists the doors that are not closed, and nearDoors the nearest of them to each.
	open      []int32
	nearDoors [][]int32
	// walls has the open doors of each side in a row, both from the same end.
	walls [2][]int32
}

func (f *floor) rate(from, to int32) float64 { return f.toStop[int(from)*f.stride+int(to)] }

func (d *day) layFloor(stop *watch) bool {
	d.nowhere, d.stride = int32(len(d.Doors)), len(d.Doors)+1
	d.capacity = slices.Repeat([]float64{math.Inf(1)}, d.stride)
	for a, door := range d.Doors {
		if d.capacity[a] = padded(door.Capacity); door.CanReceive || door.CanShip {
			d.open = append(d.open, int32(a))
		}
	}
	d.toStop, d.nearDoors = make([]float64, d.stride*d.stride), make([][]int32, d.stride)
	least := math.Inf(1)
	nearest := newShortlist(nearDoorCount)
	for k, a := range d.open {
		row := d.toStop[int(a)*d.stride:]
		for i := 1; i < len(d.open); i++ {
			b := d.open[outward(k, i, len(d.open))]
			row[b] = d.Handling(int(a), int(b))
			nearest.offer(b, row[b])
			if d.Doors[a].CanReceive && d.Doors[b].CanShip {
				least, d.priced = min(least, row[b]), d.priced || row[b] > 0
			}
		}
		if d.nearDoors[a] = nearest.take(); stop.after(4 * len(d.open)) {
			return false
		}
	}
	if d.priced {
		d.cheapestRate = least
	}
	d.nearDoors[d.nowhere] = d.open
	if d.toOrigin = d.toStop; !d.SymmetricFloor {
		if d.toOrigin = transposed(d.toStop, d.stride, stop); d.toOrigin == nil {
			return false
		}
	}
	d.findWalls()
	return true
}

func transposed(table []float64, size int, stop *watch) []float64 {
	t := make([]float64, len(table))
	for a := range size {
		for b := range size {
			t[a*size+b] = table[b*size+a]
		}
		if stop.after(4 * size) {
			return nil
		}
	}
	return t
}

func (d *day) findWalls() {
	for _, a := range d.open {
		side := 0
		if d.Doors[a].Right {
			side = 1
		}
		d.walls[side] = append(d.walls[side], a)
	}
	from := func(a int32) func(x, y int32) int {
		return func(x, y int32) int { return cmp.Compare(d.rate(a, x), d.rate(a, y)) }
	}
	for _, wall := range d.walls {
		if len(wall) > 0 {
			slices.SortStableFunc(wall, from(slices.MaxFunc(wall, from(wall[0]))))
		}
	}
	if left, right := d.walls[0], d.walls[1]; len(left) > 0 && len(right) > 0 && from(left[0])(right[0], right[len(right)-1]) > 0 {
		slices.Reverse(right)
	}
}
