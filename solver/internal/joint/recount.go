package joint

// recount works out every sum from the links alone, between moves. It follows a
// wholesale change of plan, and now and then clears the drift of the running sums.
func (s *state) recount() {
	s.totals = totals{}
	clear(s.trucks.now)
	for a := range s.doors.now {
		s.doors.now[a].load = 0
	}
	for r := range s.routes.now {
		s.recountRoute(int32(r))
	}
	for x := int32(1); int(x) < len(s.items); x++ {
		switch at := &s.nodes.now[x]; {
		case s.isOut(x):
			s.chargeLeftOut(x, 1)
		case s.isStop(x):
			s.cost += s.handling(x, at.door)
		default:
			s.doors.now[at.door].load += s.items[x].size
		}
	}
	for a := range s.nowhere {
		at := &s.doors.now[a]
		s.shiftExcess(at.rule(), 0, over(at.load, s.capacity[a]))
	}
	s.settle()
	s.nodes.commit()
	s.routes.commit()
	s.trucks.commit()
	s.before = s.totals
	s.fillQuotes()
}

func (s *state) recountRoute(r int32) {
	at := &s.routes.now[r]
	if at.bill, at.load, at.distance = (bill{}), 0, at.firstLeg; at.size == 0 {
		return
	}
	for n := at.first; n != 0; n = s.nodes.now[n].next {
		at.load += s.items[n].size
		at.distance += s.nodes.now[n].leg
	}
	s.doors.now[at.door].load += at.load
	s.slotsUsed = r
	s.countTruck(at.vehicle, 1)
	s.unsettle(r)
	if at.door == s.nowhere {
		s.stranded++
	}
}
