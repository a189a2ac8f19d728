package model

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

func TestTreeFindsTheNearest(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	points := make([]problem.Point, 400)
	for i := range points {
		points[i] = problem.Point{float64(rng.IntN(30)), float64(rng.IntN(30)), float64(rng.IntN(2))} // many ties
	}
	tree, nearest := newTree(points), newShortlist(10)
	for n := int32(1); int(n) < len(points); n++ {
		var want []float64
		for m := 1; m < len(points); m++ {
			if dx, dy, dz := points[n][0]-points[m][0], points[n][1]-points[m][1], points[n][2]-points[m][2]; m != int(n) {
				want = append(want, dx*dx+dy*dy+dz*dz)
			}
		}
		slices.Sort(want)
		tree.search(tree.order, 0, n, nearest)
		if !slices.Equal(nearest.distances, want[:10]) {
			t.Fatalf("point %d has neighbours at %v, want %v", n, nearest.distances, want[:10])
		}
		nearest.take()
	}
}

func TestOutwardVisitsEveryOtherIndexOnce(t *testing.T) {
	for size := 1; size < 8; size++ {
		for k := range size {
			seen := map[int]bool{k: true}
			for i := 1; i < size; i++ {
				if j := outward(k, i, size); j >= 0 && j < size {
					seen[j] = true
				}
			}
			if len(seen) != size {
				t.Errorf("from %d of %d it visits %v", k, size, seen)
			}
		}
	}
}
