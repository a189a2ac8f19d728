package moves

import (
	"math/bits"

	"github.com/dockroute/dockroute/solver/internal/joint/random"
)

const (
	// packSize is the most items that a repacking takes from one door.
	packSize = 3
	// maxPack leaves room for two doors, and lets a byte index the subsets without a bounds check.
	maxPack = 8
)

// pack is some items of two doors, each of which might change to the other.
type pack struct {
	count int
	items [maxPack]int32
	// What each would change by crossing: its handling, and the first door's load.
	handling, load [maxPack]float64
}

// subsets is room for the sums of each subset of a pack's items.
type subsets struct{ handling, load [1 << maxPack]float64 }

// repackOrigins deals some origins of two doors out anew between them.
func repackOrigins(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	a := p.DoorOf(m.rng.Pick(p.FreeOrigins()))
	b := m.otherDoor(a)
	if a == b || a == m.day.Nowhere || !p.Receives(b) || p.Trucks(b) > 0 {
		return false
	}
	var k pack
	m.gather(&k, p.FirstOrigin(a), p.Origins(a), b, 0, -1)
	m.gather(&k, p.FirstOrigin(b), p.Origins(b), a, 0, 1)
	crossing := m.drawSubset(&k, a, b)
	for i, o := range k.items[:k.count] {
		if crossing&(1<<i) != 0 {
			to := a + b - p.DoorOf(o)
			p.TakeOrigin(o)
			p.PutOrigin(o, to)
		}
	}
	return crossing != 0
}

// repackStops does the same for two routes, on a day when the order of stops costs nothing.
func repackStops(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	first := m.rng.Pick(p.FreeStops())
	a := p.DoorOf(first)
	b := m.otherDoor(a)
	if a == b || a == m.day.Nowhere || !p.Ships(b) || p.Trucks(b) == 0 {
		return false
	}
	here, there := p.RouteOf(first), m.anyRoute(b)
	var k pack
	m.gather(&k, p.First(here), p.Size(here), b, there, -1)
	m.gather(&k, p.First(there), p.Size(there), a, here, 1)
	crossing := m.drawSubset(&k, a, b)
	if crossing == 0 {
		return false
	}
	for i, n := range k.items[:k.count] {
		if crossing&(1<<i) != 0 {
			to := here + there - p.RouteOf(n)
			p.TakeStop(n)
			p.PutStop(n, to, 0)
		}
	}
	p.CloseIfEmpty(here)
	p.CloseIfEmpty(there)
	return true
}

// gather adds a run of items, from a random place in a list, that could move to a door, and if they are stops to a route.
func (m *Mover) gather(k *pack, first, length, to, r int32, sign float64) {
	p, x := m.plan, first
	if int(length) > packSize {
		x = p.Skip(first, m.rng.Below(int(length)))
	}
	for range min(int(length), packSize) {
		if !p.Pinned(x) && m.day.Allows(to, x) && (r == 0 || p.TakesStop(r, x)) {
			k.items[k.count], k.handling[k.count], k.load[k.count] = x, p.HandlingChange(x, p.DoorOf(x), to), sign*m.day.Items[x].Size
			k.count++
		}
		x = p.Next(x)
		if x == 0 {
			x = first
		}
	}
}

// drawSubset draws the items that cross, as bits. Every subset, the empty one too, has the
// chance that its cost gives it at this temperature. One look at each item so prices
// dozens of exchanges, among them the few that fit two full doors.
func (m *Mover) drawSubset(k *pack, a, b int32) uint {
	doors, handling, load := m.rules.DoorPair(a, b), &m.subsets.handling, &m.subsets.load
	handling[0] = -doors.Penalty(0)
	best, cost, least := uint(0), 0.0, -m.temperature*m.rng.Gumbel()
	hopeless := least + random.MaxGumbel*m.temperature
	for set := uint(1); set < 1<<k.count; set++ {
		i, rest := bits.TrailingZeros(set)&7, uint8(set&(set-1))
		h, l := handling[rest]+k.handling[i], load[rest]+k.load[i]
		handling[uint8(set)], load[uint8(set)] = h, l
		if c := h + doors.Penalty(l); c < hopeless {
			if drawn := c - m.temperature*m.rng.Gumbel(); drawn < least {
				best, cost, least, hopeless = set, c, drawn, drawn+random.MaxGumbel*m.temperature
			}
		}
	}
	m.plan.Spend(4*int64(k.count) + 1<<k.count)
	// The draw has decided, unless the change turns out dearer for a reason that it did not see.
	m.estimate, m.threshold = cost, max(m.threshold, cost+m.temperature/100)
	return best
}
