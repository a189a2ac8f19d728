package moves

import "github.com/dockroute/dockroute/solver/internal/timetable"

// otherDoor picks a door, most often one near a. It may be a itself, or not free.
func (m *Mover) otherDoor(a int32) int32 {
	if near := m.day.NearDoors[a]; len(near) > 0 && !m.rng.OneIn(8) {
		return m.rng.Early(near)
	}
	return m.rng.Pick(m.plan.FreeDoors())
}

// anyOrigin picks one of the origins at a door that has some.
func (m *Mover) anyOrigin(a int32) int32 {
	return m.plan.Skip(m.plan.FirstOrigin(a), m.rng.Below(int(m.plan.Origins(a))))
}

// anyRoute picks one of the routes at a door that has some.
func (m *Mover) anyRoute(a int32) int32 {
	r := m.plan.FirstRoute(a)
	if trucks := int(m.plan.Trucks(a)); trucks > 1 {
		for range m.rng.Below(trucks) {
			r = m.plan.NextRoute(r)
		}
	}
	return r
}

// anyStop picks one of the stops at a door that has some.
func (m *Mover) anyStop(a int32) int32 {
	r := m.anyRoute(a)
	return m.plan.Skip(m.plan.First(r), m.rng.Below(int(m.plan.Size(r))))
}

// anyDestination picks a visit to one of the day's, pinned or not.
func (m *Mover) anyDestination() int32 {
	return m.ruin.AnyVisit(int32(1 + m.rng.Below(int(m.day.LastDestination))))
}

// anyFreeStop picks a visit to one that is not pinned. If it has several, that visit may be.
func (m *Mover) anyFreeStop() int32 { return m.ruin.AnyVisit(m.anyLead()) }

// twoVisits picks two visits to one destination whose cargo may change, or gives 0.
func (m *Mover) twoVisits() (n, other int32) {
	p := m.plan
	n = m.ruin.AnyVisit(m.rng.Pick(p.FreeStops()))
	other = n
	for tries := 0; other == n && tries < 4; tries++ {
		other = m.ruin.AnyVisit(m.day.Lead(n))
	}
	if n == other || p.Pinned(n) || p.Pinned(other) || !p.Owns(p.RouteOf(n)) || !p.Owns(p.RouteOf(other)) {
		return 0, 0
	}
	return n, other
}

// From sweptStops on, a day does not fit the processor's cache. The sweep moves on by a stop after picksPerStop picks.
const sweptStops, picksPerStop = 1500, 16

// anyLead picks a destination that is not pinned. On a large day the picks sweep the map, so that
// each move finds much of what it reads in the cache.
func (m *Mover) anyLead() int32 {
	free := m.plan.FreeStops()
	if len(free) < sweptStops {
		return m.rng.Pick(free)
	}
	m.sweep = (m.sweep + 1) % (len(free) * picksPerStop)
	return free[(m.sweep/picksPerStop+m.rng.Below(32))%len(free)]
}

// anyStay picks one that may be given another turn, or 0.
func (m *Mover) anyStay() timetable.ID {
	p, origins := m.plan, m.plan.FreeOrigins()
	k := m.rng.Below(len(origins) + int(p.LastSlot()))
	if k < len(origins) {
		return m.day.UnloadingOf(origins[k])
	}
	if r := int32(1 + k - len(origins)); r <= p.LastSlot() && p.Size(r) > 0 && !p.HasBegun(r) && (p.IsFree(p.Door(r)) || p.Door(r) == m.day.Nowhere) {
		return m.day.LoadingOf(r)
	}
	return 0
}

// doorForTruck is otherDoor, but more often a itself.
func (m *Mover) doorForTruck(a int32) int32 {
	if a != m.day.Nowhere && m.rng.OneIn(5) {
		return a
	}
	return m.otherDoor(a)
}

// timeNear picks a time, most often within a stay of the given one.
func (m *Mover) timeNear(time float64) float64 {
	u := m.rng.Exponential()
	if m.rng.OneIn(8) {
		u *= 4 * u
	}
	return max(time, 0) + m.day.MeanStay*u*(2*m.rng.Unit()-1)
}

// stayAt is the one at a door that starts nearest to a time, or 0.
func (m *Mover) stayAt(a int32, time float64) timetable.ID {
	turns := m.turns
	s := turns.First(a)
	for s != 0 && turns.Behind(s) != 0 && turns.Start(turns.Behind(s))-time < time-turns.Start(s) {
		s = turns.Behind(s)
		m.plan.Spend(1)
	}
	return s
}
