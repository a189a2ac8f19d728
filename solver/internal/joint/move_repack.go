package joint

import "math/bits"

const (
	// packSize is the most items that a repacking takes from one door.
	packSize = 3
	// maxPack leaves room for two doors, and lets a byte index the sets without a bounds check.
	maxPack = 8
)

// pack is some items of two doors, each of which might change to the other.
type pack struct {
	count int
	items [maxPack]int32
	// What each would change by crossing: its handling, and the first door's load.
	handling, load [maxPack]float64
}

// repackOrigins deals some origins of two doors out anew between them.
func repackOrigins(s *state) bool {
	s.work += 16
	a := s.nodes.now[s.rng.pick(s.freeOrigins)].door
	b := s.otherDoor(a)
	if a == b || a == s.nowhere || !s.receives[b] || s.doors.now[b].trucks > 0 {
		return false
	}
	var p pack
	s.gather(&p, s.doors.now[a].firstOrigin, s.doors.now[a].origins, b, -1)
	s.gather(&p, s.doors.now[b].firstOrigin, s.doors.now[b].origins, a, 1)
	crossing := s.deal(&p, a, b, inboundLoad)
	for i, o := range p.items[:p.count] {
		if crossing&(1<<i) != 0 {
			to := a + b - s.nodes.now[o].door
			s.takeOrigin(o)
			s.putOrigin(o, to)
		}
	}
	return crossing != 0
}

// repackStops does the same for two routes, on a day when the order of stops costs nothing.
func repackStops(s *state) bool {
	s.work += 16
	at := s.nodes.now[s.rng.pick(s.freeStops)]
	a, b := at.door, s.otherDoor(at.door)
	if a == b || a == s.nowhere || !s.ships[b] || s.doors.now[b].trucks == 0 {
		return false
	}
	here, there := at.route, s.anyRoute(b)
	var p pack
	s.gather(&p, s.routes.now[here].first, s.routes.now[here].size, b, -1)
	s.gather(&p, s.routes.now[there].first, s.routes.now[there].size, a, 1)
	crossing := s.deal(&p, a, b, outboundLoad)
	if crossing == 0 {
		return false
	}
	for i, n := range p.items[:p.count] {
		if crossing&(1<<i) != 0 {
			to := here + there - s.nodes.now[n].route
			s.takeStop(n)
			s.putStop(n, to, 0)
		}
	}
	s.closeIfEmpty(here)
	s.closeIfEmpty(there)
	return true
}

// gather adds a run of items, from a random place in a list, that could move to a door.
func (s *state) gather(p *pack, first, length, to int32, sign float64) {
	x := first
	if int(length) > packSize {
		x = s.skip(first, s.rng.below(int(length)))
	}
	for range min(int(length), packSize) {
		at := &s.nodes.now[x]
		if !s.pinned[x] && s.allows(to, x) {
			p.items[p.count], p.handling[p.count], p.load[p.count] = x, s.rehandling(x, at.door, to), sign*s.items[x].size
			p.count++
		}
		if x = at.next; x == 0 {
			x = first
		}
	}
}

// deal draws the set of items that cross, as bits. Every set, the empty one too, has the
// chance that its cost gives it at this temperature. One look at each item so prices
// dozens of exchanges, among them the few that fit two full doors.
func (s *state) deal(p *pack, a, b int32, rule rule) uint {
	roomA, roomB := s.capacity[a]-s.doors.now[a].load, s.capacity[b]-s.doors.now[b].load
	price := s.price[rule]
	handling, load := &s.setHandling, &s.setLoad
	handling[0] = -price * (over(0, roomA) + over(0, roomB))
	best, cost, least := uint(0), 0.0, -s.temperature*s.rng.gumbel()
	hopeless := least + maxGumbel*s.temperature
	for set := uint(1); set < 1<<p.count; set++ {
		i, rest := bits.TrailingZeros(set)&7, uint8(set&(set-1))
		h, l := handling[rest]+p.handling[i], load[rest]+p.load[i]
		handling[uint8(set)], load[uint8(set)] = h, l
		if c := h + price*(over(l, roomA)+over(-l, roomB)); c < hopeless {
			if drawn := c - s.temperature*s.rng.gumbel(); drawn < least {
				best, cost, least, hopeless = set, c, drawn, drawn+maxGumbel*s.temperature
			}
		}
	}
	s.work += 4*int64(p.count) + 1<<p.count
	// The draw has decided, unless the change turns out dearer for a reason that it did not see.
	s.estimate, s.threshold = cost, max(s.threshold, cost+s.temperature/100)
	return best
}
