package joint

// The edits in this file are all that moves are made of. Each keeps the links,
// loads and totals right, except for the routes' bills, which wait for settle.

func (s *state) putOrigin(o, a int32) {
	at := s.doors.edit(a)
	*s.nodes.edit(o) = node{next: at.firstOrigin, door: a}
	if at.firstOrigin != 0 {
		s.nodes.edit(at.firstOrigin).prev = o
	}
	at.firstOrigin = o
	at.origins++
	s.addLoad(a, inboundLoad, s.items[o].size)
	s.cost += s.handling(o, a)
}

func (s *state) takeOrigin(o int32) {
	old := s.nodes.now[o]
	at := s.doors.edit(old.door)
	if old.prev == 0 {
		at.firstOrigin = old.next
	} else {
		s.nodes.edit(old.prev).next = old.next
	}
	if old.next != 0 {
		s.nodes.edit(old.next).prev = old.prev
	}
	at.origins--
	s.addLoad(old.door, inboundLoad, -s.items[o].size)
	s.cost -= s.handling(o, old.door)
	*s.nodes.edit(o) = node{door: s.nowhere}
}

// putStop adds a stop to an open route, after another stop or, with 0, first.
func (s *state) putStop(n, r, after int32) {
	at := s.routes.edit(r)
	next := at.first
	if after != 0 {
		next = s.nodes.now[after].next
	}
	*s.nodes.edit(n) = node{route: r, door: at.door}
	s.link(at, after, n)
	s.link(at, n, next)
	at.size++
	s.addFreight(n, r, 1)
}

// takeStop removes a stop. Its route stays open even if it is now empty.
func (s *state) takeStop(n int32) {
	old := s.nodes.now[n]
	at := s.routes.edit(old.route)
	at.distance -= old.leg
	s.link(at, old.prev, old.next)
	at.size--
	s.addFreight(n, old.route, -1)
	*s.nodes.edit(n) = node{door: s.nowhere}
}

// link makes b follow a on a route.
func (s *state) link(at *route, a, b int32) {
	leg := s.leg(a, b)
	if a == 0 {
		at.distance += leg - at.firstLeg
		at.first, at.firstLeg = b, leg
	} else {
		from := s.nodes.edit(a)
		at.distance += leg - from.leg
		from.next, from.leg = b, leg
	}
	if b == 0 {
		at.last = a
	} else {
		s.nodes.edit(b).prev = a
	}
}

func (s *state) addFreight(n, r int32, sign float64) {
	at, size := &s.routes.now[r], sign*s.items[n].size
	at.load += size
	s.addLoad(at.door, outboundLoad, size)
	s.cost += sign * s.handling(n, at.door)
	s.unsettle(r)
	s.work += 14
}

// openRoute starts an empty route, which must get a stop before the move ends.
func (s *state) openRoute(a, vehicle int32) int32 {
	r := int32(1)
	for s.routes.now[r].size > 0 {
		r++
	}
	s.work += int64(r / 2)
	s.slotsUsed = max(s.slotsUsed, r)
	s.routes.edit(r).vehicle = vehicle
	s.countTruck(vehicle, 1)
	s.attach(r, a)
	return r
}

// closeIfEmpty gives back the truck and the door of a route that has lost its last stop.
func (s *state) closeIfEmpty(r int32) {
	if at := &s.routes.now[r]; at.size == 0 {
		at.load, at.distance = 0, 0
		s.countTruck(at.vehicle, -1)
		s.detach(r)
	}
}

// attach puts a route, with all its stops, at a door.
func (s *state) attach(r, a int32) {
	at, door := s.routes.edit(r), s.doors.edit(a)
	at.door, at.next, door.firstRoute = a, door.firstRoute, r
	door.trucks++
	s.addLoad(a, outboundLoad, at.load)
	for n := at.first; n != 0; n = s.nodes.now[n].next {
		s.nodes.edit(n).door = a
		s.cost += s.handling(n, a)
	}
	if a == s.nowhere {
		s.stranded++
	}
}

// detach takes a route from its door. Unless it is empty, attach must follow.
func (s *state) detach(r int32) {
	at := &s.routes.now[r]
	door := s.doors.edit(at.door)
	if door.firstRoute == r {
		door.firstRoute = at.next
	} else {
		before := door.firstRoute
		for s.routes.now[before].next != r {
			before = s.routes.now[before].next
		}
		s.routes.edit(before).next = at.next
	}
	s.work += int64(door.trucks)
	door.trucks--
	s.addLoad(at.door, outboundLoad, -at.load)
	for n := at.first; n != 0; n = s.nodes.now[n].next {
		s.cost -= s.handling(n, at.door)
	}
	if at.door == s.nowhere {
		s.stranded--
	}
}

func (s *state) setVehicle(r, vehicle int32) {
	if old := s.routes.now[r].vehicle; old != vehicle {
		s.countTruck(old, -1)
		s.countTruck(vehicle, 1)
		s.routes.edit(r).vehicle = vehicle
		s.unsettle(r)
	}
}

// countTruck strands each truck beyond its type's count, which only a start can bring.
func (s *state) countTruck(vehicle, change int32) {
	used, count := s.trucks.edit(vehicle), int32(s.vehicles[vehicle].Count)
	s.stranded += max(0, *used+change-count) - max(0, *used-count)
	*used += change
}

func (s *state) hasSpare(vehicle int32) bool {
	return int(s.trucks.now[vehicle]) < s.vehicles[vehicle].Count
}

// isOut reports whether an item has no place.
func (s *state) isOut(x int32) bool {
	return s.nodes.now[x].door == s.nowhere && s.nodes.now[x].route == 0
}

// chargeLeftOut charges for an item that has no place or, with -1, takes the charge back.
func (s *state) chargeLeftOut(x, sign int32) {
	s.nodes.edit(x) // so that undo sees that there is something to undo
	if s.leftOut += sign; s.isStop(x) && !s.Places[x].Required() {
		s.cost += float64(sign) * s.Places[x].DropCost
	} else {
		s.stranded += sign
	}
}
