package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// shortlist keeps the nearest few of all that it is offered, in order.
// Of equals, it keeps the first.
type shortlist struct {
	ids       []int32
	distances []float64
}

func newShortlist(size int) *shortlist {
	return &shortlist{make([]int32, 0, size), make([]float64, 0, size)}
}

func (l *shortlist) wants(distance float64) bool {
	return len(l.ids) < cap(l.ids) || distance < l.distances[len(l.ids)-1]
}

func (l *shortlist) offer(id int32, distance float64) {
	if !l.wants(distance) {
		return
	}
	i := min(len(l.ids), cap(l.ids)-1)
	l.ids, l.distances = l.ids[:i+1], l.distances[:i+1]
	for ; i > 0 && l.distances[i-1] > distance; i-- {
		l.ids[i], l.distances[i] = l.ids[i-1], l.distances[i-1]
	}
	l.ids[i], l.distances[i] = id, distance
}

// take returns the list and starts a new one.
func (l *shortlist) take() []int32 {
	ids := slices.Clone(l.ids)
	l.ids, l.distances = l.ids[:0], l.distances[:0]
	return ids
}

// outward is the i-th index of k+1, k-1, k+2, k-2, ... around a ring. In this
// order equally near things are not the same ones for everybody, and as lists
// tend to be in a natural order, a shortlist soon has little to change.
func outward(k, i, size int) int {
	to := k - i/2
	if i&1 == 1 {
		to = k + (i+1)/2
	}
	switch {
	case to >= size:
		return to - size
	case to < 0:
		return to + size
	}
	return to
}

// tree is a k-d tree of the destinations. Each part of order has its median in the
// middle, which splits it along that median's axis.
type tree struct {
	points []problem.Point
	order  []int32
	axis   []uint8
	// admits, if set, says which two can be neighbours.
	admits func(n, m int32) bool
}

const leafSize = 12

func newTree(points []problem.Point) *tree {
	t := &tree{points: points, axis: make([]uint8, len(points))}
	for n := 1; n < len(points); n++ {
		t.order = append(t.order, int32(n))
	}
	t.split(t.order)
	return t
}

func (t *tree) split(part []int32) {
	if len(part) <= leafSize {
		return
	}
	axis, widest := 0, 0.0
	for a := range len(problem.Point{}) {
		low, high := math.Inf(1), math.Inf(-1)
		for _, n := range part {
			low, high = min(low, t.points[n][a]), max(high, t.points[n][a])
		}
		if high-low > widest {
			axis, widest = a, high-low
		}
	}
	slices.SortFunc(part, func(x, y int32) int { return cmp.Compare(t.points[x][axis], t.points[y][axis]) })
	middle := len(part) / 2
	t.axis[part[middle]] = uint8(axis)
	t.split(part[:middle])
	t.split(part[middle+1:])
}

// search offers n's neighbours in a part whose squared distance from n is at least a bound.
func (t *tree) search(part []int32, bound float64, n int32, nearest *shortlist) {
	if !nearest.wants(bound) {
		return
	}
	if len(part) > leafSize {
		middle := len(part) / 2
		axis := t.axis[part[middle]]
		offset := t.points[n][axis] - t.points[part[middle]][axis]
		nearer, further := part[:middle], part[middle+1:]
		if offset > 0 || offset == 0 && n&1 == 1 {
			nearer, further = further, nearer
		}
		t.search(nearer, bound, n, nearest)
		t.search(further, max(bound, offset*offset), n, nearest)
		part = part[middle : middle+1]
	}
	for _, m := range part {
		a, b := &t.points[n], &t.points[m]
		if dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]; m != n && (t.admits == nil || t.admits(n, m)) {
			nearest.offer(m, dx*dx+dy*dy+dz*dz)
		}
	}
}
