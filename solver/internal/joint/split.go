package joint

import (
	"cmp"
	"slices"
)

const (
	// stopsPerPart is the fewest stops worth giving a chain of their own.
	stopsPerPart = 200
	// One division in alongDockRate keeps routes with their doors.
	alongDockRate = 4
	// shared is the part of a door whose routes are in several parts.
	shared = -1
)

// split lets several chains anneal one plan. For each stretch it divides the routes and
// doors into parts, each chain changes only its own, and the parts are joined again.
// Handling between parts is priced on where the other end stood when the stretch began.
type split struct {
	*day
	whole *scope
	parts int
	rng   random

	// The common plan.
	nodes  []node
	routes []route
	doors  []door

	itemPart, routePart, doorPart []int
	order                         []int32
	keys                          []float64
	trucks                        []int
}

// newSplit returns nil if the day is better served by chains that each have a plan of their own.
func newSplit(s *state, whole *scope, chains int, rng random) *split {
	parts := min(chains, len(whole.freeStops)/stopsPerPart, int(s.slotsUsed)/4)
	if parts < 2 || s.oneAddress || s.stranded > 0 {
		return nil
	}
	slots := len(s.routes.now)
	return &split{
		day: s.day, whole: whole, parts: parts, rng: rng,
		nodes: slices.Clone(s.nodes.now), routes: slices.Clone(s.routes.now), doors: slices.Clone(s.doors.now),
		itemPart: make([]int, len(s.items)), routePart: make([]int, slots), doorPart: make([]int, s.stride),
		keys: make([]float64, slots), trucks: make([]int, len(s.vehicles)),
	}
}

func (sp *split) set(nodes []node, routes []route, doors []door) {
	copy(sp.nodes, nodes)
	copy(sp.routes, routes)
	copy(sp.doors, doors)
}

// divide draws new parts. Doors are divided along the dock. Routes are mostly divided
// across the map, but at times go with their doors, so that whole blocks can move.
func (sp *split) divide() {
	offset := sp.rng.unit()
	for _, wall := range sp.walls {
		for i, a := range wall {
			sp.doorPart[a] = int(float64(sp.parts)*(float64(i)/float64(len(wall))+offset)) % sp.parts
		}
	}
	if sp.priced && len(sp.whole.freeDoors) >= 8*sp.parts && sp.rng.oneIn(alongDockRate) {
		for r := range sp.routes {
			sp.routePart[r] = sp.doorPart[sp.routes[r].door]
		}
	} else {
		sp.divideMap()
	}
	for x := int32(1); int(x) < len(sp.items); x++ {
		switch at := &sp.nodes[x]; {
		case !sp.isStop(x):
			sp.itemPart[x] = sp.doorPart[at.door]
		case at.route != 0:
			sp.itemPart[x] = sp.routePart[at.route]
		default: // a dropped stop goes with one of its neighbours
			sp.itemPart[x] = sp.routePart[sp.nodes[sp.rng.early(sp.near[x])].route]
		}
	}
}

// divideMap cuts the routes into bands of equally many stops, between two random stops.
func (sp *split) divideMap() {
	p, q := sp.rng.pick(sp.whole.freeStops), sp.rng.pick(sp.whole.freeStops)
	sp.order = sp.order[:0]
	stops := 0
	for r := range sp.routes {
		if at := &sp.routes[r]; at.size > 0 {
			n := at.first
			for range at.size / 2 {
				n = sp.nodes[n].next
			}
			sp.order, sp.keys[r] = append(sp.order, int32(r)), sp.leg(p, n)-sp.leg(q, n)
			stops += int(at.size)
		}
	}
	slices.SortFunc(sp.order, func(a, b int32) int { return cmp.Compare(sp.keys[a], sp.keys[b]) })
	before := 0
	for _, r := range sp.order {
		at := &sp.routes[r]
		sp.routePart[r], before = before*sp.parts/stops, before+int(at.size)
		sp.doorPart[at.door] = sp.routePart[r]
	}
	for _, r := range sp.order {
		if a := sp.routes[r].door; sp.doorPart[a] != sp.routePart[r] {
			sp.doorPart[a] = shared
		}
	}
}

// assign gives a chain the common plan, and its own part as its scope.
func (sp *split) assign(c *chain, part int) {
	c.load(sp.nodes, sp.routes, sp.doors)
	c.freeStops, c.freeOrigins, c.freeDoors = c.freeStops[:0], c.freeOrigins[:0], c.freeDoors[:0]
	for x := int32(1); int(x) < len(sp.items); x++ {
		c.admit(x, sp.isStop(x), sp.whole.pinned[x] || sp.itemPart[x] != part)
	}
	for _, a := range sp.whole.freeDoors {
		c.free[a] = sp.doorPart[a] == part
		c.receives[a] = c.free[a] && sp.whole.receives[a]
		c.ships[a] = c.free[a] && sp.whole.ships[a] || sp.doorPart[a] == shared
		if c.receives[a] || c.ships[a] {
			c.freeDoors = append(c.freeDoors, a)
		}
	}
	for r := range sp.routes {
		c.foreign[r] = sp.routes[r].size > 0 && sp.routePart[r] != part
	}
	c.tariff.excuse(c.state, sp.parts)
	c.mix.review(c.state)
}

// join makes the common plan from the chain that did best on each part. Two parts may
// each have taken the last truck or the last room at a shared door; then only one counts.
func (sp *split) join(chains []*chain) {
	first := chains[0]
	clear(sp.routes)
	clear(sp.doors)
	clear(sp.trucks)
	slot := int32(1)
	for part := range sp.parts {
		best := chains[part]
		for i := part + sp.parts; i < len(chains); i += sp.parts {
			if c := chains[i]; c.cost+first.fine(&c.bill) < best.cost+first.fine(&best.bill) {
				best = c
			}
		}
		if slot = sp.take(best.state, part, slot); slot == 0 {
			sp.set(best.nodes.now, best.routes.now, best.doors.now)
			return
		}
	}
}

// take copies a part into the common plan, its routes into the slots from the given one on.
// It returns the next slot, or 0 if the part does not fit.
func (sp *split) take(s *state, part int, slot int32) int32 {
	for x := 1; x < len(sp.items); x++ {
		if sp.itemPart[x] == part {
			sp.nodes[x] = s.nodes.now[x]
		}
	}
	for a, p := range sp.doorPart {
		if p == part {
			sp.doors[a].origins, sp.doors[a].firstOrigin = s.doors.now[a].origins, s.doors.now[a].firstOrigin
		}
	}
	for r := int32(1); r <= s.slotsUsed; r++ {
		at := s.routes.now[r]
		if at.size == 0 || s.foreign[r] {
			continue
		}
		door := &sp.doors[at.door]
		door.trucks++
		sp.trucks[at.vehicle]++
		if int(slot) == len(sp.routes) || int(door.trucks) > sp.Doors[at.door].MaxTrucks || sp.trucks[at.vehicle] > sp.vehicles[at.vehicle].Count {
			return 0
		}
		at.next, door.firstRoute = door.firstRoute, slot
		sp.routes[slot] = at
		for n := at.first; n != 0; n = sp.nodes[n].next {
			sp.nodes[n].route = slot
		}
		slot++
	}
	return slot
}
