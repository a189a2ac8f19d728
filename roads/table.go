package roads

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// table is the tile of a whole day, with each point once.
type table struct {
	*tile
	index map[point]int
	// missing counts the legs that are unasked.
	missing int
}

func newTable(places []point) *table {
	// From south to north, so that a tile's places are not much farther apart than they must be.
	points := slices.Compact(slices.SortedFunc(slices.Values(places), func(a, b point) int {
		return cmp.Or(cmp.Compare(a.lat, b.lat), cmp.Compare(a.lng, b.lng))
	}))
	t := &table{newTile(points, points), make(map[point]int, len(points)), len(points) * len(points)}
	for i := range t.legs {
		t.legs[i] = unasked
	}
	for i, p := range points {
		t.index[p], t.snaps[i] = i, unsnapped
	}
	return t
}

// isNear reports whether a place is known to lie by a road.
func (t *table) isNear(place int) bool { return t.snaps[place] <= farSnap }

// hasRoad reports whether a leg is known to have one. Some routers give none from a place to itself.
func (t *table) hasRoad(from, to int) bool {
	l := t.row(from)[to]
	return from == to || l != noRoad && l != unasked
}

// reachedFrom lists the other places to which a road is known.
func (t *table) reachedFrom(place int) []int {
	return slices.DeleteFunc(upTo(len(t.targets)), func(other int) bool { return other == place || !t.hasRoad(place, other) })
}

// positions gives each point's row and column, or -1. It is nil if the day has none of them.
func (t *table) positions(points []point) []int {
	at, some := make([]int, len(points)), false
	for i, p := range points {
		at[i] = -1
		if k, ours := t.index[p]; ours {
			at[i], some = k, true
		}
	}
	if !some {
		return nil
	}
	return at
}

// take copies those of a tile's legs that the table lacks, and reports whether there were any.
func (t *table) take(from *tile) bool {
	before, columns := t.missing, t.positions(from.targets)
	for i, row := range t.positions(from.sources) {
		if row < 0 {
			continue
		}
		ours, theirs := t.row(row), from.row(i)
		for j, column := range columns {
			if column >= 0 && ours[column] == unasked && theirs[j] != unasked {
				ours[column], t.snaps[row] = theirs[j], from.snaps[i]
				t.missing--
			}
		}
	}
	return t.missing < before
}

func (t *table) matrix(places []point, value func(leg) float64) *pb.Matrix {
	m, at := &pb.Matrix{Rows: make([]*pb.Row, len(places))}, t.positions(places)
	for i, from := range at {
		values, legs := make([]float64, len(at)), t.row(from)
		for j, to := range at {
			switch {
			case from == to:
			case legs[to] == noRoad:
				values[j] = math.Inf(1)
			default:
				values[j] = value(legs[to])
			}
		}
		m.Rows[i] = &pb.Row{Values: values}
	}
	return m
}
