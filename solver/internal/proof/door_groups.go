package proof

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxDoorPairs bounds the search for the fastest crossing of one flow, of which a day may have a million.
const maxDoorPairs = 16

// doorGroup is the doors at which some trucks may stand. Equal groups are one value.
type doorGroup struct {
	set   problem.Set
	doors []int
	// crossing is the least time between these, used in a direction, and any door of the other.
	crossing [2]float64
}

func (g *doorGroup) within(other *doorGroup) bool { return subset(g.set, other.set) }

// subset is for sets of one length, neither of them nil.
func subset(some, all problem.Set) bool {
	for w, word := range some {
		if word&^all[w] != 0 {
			return false
		}
	}
	return true
}

// doorGroups finds the group of each origin and destination of a timed day, when it is first asked for.
type doorGroups struct {
	day              *problem.Problem
	known            map[string]*doorGroup
	origins, places  []*doorGroup
	open             *doorGroup
	whole            [2]*doorGroup
	crossingFromDoor [2][]float64
}

func newDoorGroups(p *problem.Problem) *doorGroups {
	g := &doorGroups{day: p, known: map[string]*doorGroup{}, origins: make([]*doorGroup, len(p.Origins)), places: make([]*doorGroup, len(p.Places))}
	for way := range g.crossingFromDoor {
		g.crossingFromDoor[way] = slices.Repeat([]float64{math.Inf(1)}, len(p.Doors))
	}
	for a := 0; a < len(p.Doors) && !p.Timetable.UniformCrossing; a++ {
		for b := range p.Doors {
			if p.Doors[a].CanReceive && p.Doors[b].CanShip {
				time, from, to := p.Timetable.Crossing(a, b), &g.crossingFromDoor[inbound][a], &g.crossingFromDoor[outbound][b]
				*from, *to = min(*from, time), min(*to, time)
			}
		}
	}
	g.whole[inbound] = g.where(func(d *problem.Door) bool { return d.CanReceive })
	g.whole[outbound] = g.where(func(d *problem.Door) bool { return d.CanShip })
	g.open = g.where(func(d *problem.Door) bool { return d.CanReceive || d.CanShip })
	return g
}

func (g *doorGroups) where(holds func(*problem.Door) bool) *doorGroup {
	set := make(problem.Set, len(g.day.Doors)/64+1)
	for d := range g.day.Doors {
		if holds(&g.day.Doors[d]) {
			set[d/64] |= 1 << (d % 64)
		}
	}
	return g.of(set)
}

func (g *doorGroups) of(set problem.Set) *doorGroup {
	key := make([]byte, 0, 8*len(set))
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if group, ok := g.known[string(key)]; ok {
		return group
	}
	group := &doorGroup{set: set, crossing: [2]float64{math.Inf(1), math.Inf(1)}}
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			d := 64*w + bits.TrailingZeros64(word)
			group.doors = append(group.doors, d)
			for way, times := range g.crossingFromDoor {
				group.crossing[way] = min(group.crossing[way], times[d])
			}
		}
	}
	g.known[string(key)] = group
	return group
}

func (g *doorGroups) narrowed(way direction, allowed problem.Set) *doorGroup {
	if allowed == nil {
		return g.whole[way]
	}
	set := slices.Clone(allowed)
	for w := range set {
		set[w] &= g.whole[way].set[w]
	}
	return g.of(set)
}

func (g *doorGroups) ofOrigin(o int) *doorGroup {
	if g.origins[o] == nil {
		g.origins[o] = g.narrowed(inbound, g.day.Origins[o].Allowed)
	}
	return g.origins[o]
}

func (g *doorGroups) ofPlace(n int) *doorGroup {
	if g.places[n] == nil {
		g.places[n] = g.narrowed(outbound, g.day.Places[n].Allowed)
	}
	return g.places[n]
}

// leastCrossing is a lower bound on the time that an origin's freight takes to a destination's door.
func (g *doorGroups) leastCrossing(o, n int) float64 {
	if g.day.Timetable.UniformCrossing {
		return g.day.Timetable.Crossing(0, 0)
	}
	from, to := g.ofOrigin(o), g.ofPlace(n)
	pairs := len(from.doors) * len(to.doors)
	if pairs == 0 { // which has a proof of its own
		return 0
	}
	if pairs > maxDoorPairs {
		return max(from.crossing[inbound], to.crossing[outbound])
	}
	least := math.Inf(1)
	for _, a := range from.doors {
		for _, b := range to.doors {
			least = min(least, g.day.Timetable.Crossing(a, b))
		}
	}
	return least
}
