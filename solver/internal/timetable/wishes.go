package timetable

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Wish is a stay that should begin at some time, or as soon after as it can.
type Wish struct {
	Door int
	// It cannot begin before Ready.
	Wanted, Ready, Length float64
	// Fixed is whether it begins when it is wanted, whatever is in its way.
	Fixed bool
	// Freight lists the wishes whose freight it waits for, and After others that it follows. They must lead to no circle.
	Freight, After []int
}

// Delay is the start of a wish that cannot be granted.
type Delay struct {
	Wish  int
	Start float64
}

// Grant books the fixed wishes, and then the others one by one, always the one that can go first. It lists the delays in that order.
func Grant(p *problem.Problem, wishes []Wish) (delays []Delay) {
	g := granting{NewBookings(p), slices.Clone(wishes), make([]int, len(wishes)), make([][]follower, len(wishes))}
	open := make([]int, len(wishes))
	for i, w := range wishes {
		open[i] = i
		for k, earlier := range slices.Concat(w.Freight, w.After) {
			g.waits[i]++
			g.followers[earlier] = append(g.followers[earlier], follower{i, k < len(w.Freight)})
		}
		if w.Fixed {
			g.Book(w.Door, w.Wanted, w.Length)
		}
	}
	slices.SortStableFunc(open, func(i, j int) int {
		return cmp.Or(cmp.Compare(wishes[i].Wanted, wishes[j].Wanted), cmp.Compare(wishes[i].Length, wishes[j].Length))
	})
	for len(open) > 0 {
		k, start := g.first(open)
		g.begin(open[k], start)
		if start > wishes[open[k]].Wanted {
			delays = append(delays, Delay{open[k], start})
		}
		open = slices.Delete(open, k, k+1)
	}
	return delays
}

type granting struct {
	*Bookings
	wishes []Wish
	// waits counts those that each wish still waits for.
	waits     []int
	followers [][]follower
}

type follower struct {
	wish    int
	freight bool
}

// first finds which of some wishes, in the order in which they are wanted, can begin first.
func (g *granting) first(open []int) (k int, start float64) {
	start = math.Inf(1)
	for at := 0; at < len(open) && g.wishes[open[at]].Wanted < start; at++ {
		if g.waits[open[at]] > 0 {
			continue
		}
		if free := g.earliest(&g.wishes[open[at]]); free < start {
			k, start = at, free
		}
	}
	return k, start
}

func (g *granting) earliest(w *Wish) float64 {
	if w.Fixed {
		return w.Wanted
	}
	start := g.FirstFree(w.Door, max(w.Wanted, w.Ready), w.Length)
	if problem.OnTime(start, w.Wanted) {
		return w.Wanted
	}
	return start
}

func (g *granting) begin(i int, start float64) {
	w := &g.wishes[i]
	if !w.Fixed {
		g.Book(w.Door, start, w.Length)
	}
	for _, f := range g.followers[i] {
		g.waits[f.wish]--
		if later := &g.wishes[f.wish]; f.freight {
			later.Ready = max(later.Ready, start+w.Length+g.crossing(int32(w.Door), int32(later.Door)))
		}
	}
}
