package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Recount works out every sum from the links and the turns alone, between moves. It follows a
// wholesale change of plan, and now and then clears the drift of the running sums.
func (p *Plan) Recount() {
	p.now = totals{}
	clear(p.trucks.now)
	for a := range p.doors.now {
		p.doors.now[a].Load = 0
	}
	for r := range p.routes.now {
		p.recountRoute(int32(r))
	}
	p.Check()
	for x := int32(1); int(x) < len(p.day.Items); x++ {
		switch at := &p.nodes.now[x]; {
		case p.IsOut(x):
			p.chargeLeftOut(x, 1)
		case p.day.IsStop(x):
			p.now.Amount += p.Handling(x, at.Door)
		default:
			p.doors.now[at.Door].Load += p.day.Items[x].Size
		}
	}
	for a := range p.day.Nowhere {
		at := &p.doors.now[a]
		p.now.Shift(p.rules.LoadKind(at), 0, p.rules.DoorExcess(a, at.Load))
	}
	for _, r := range p.unsettled.list {
		p.recost(r)
	}
	p.unsettled.clear()
	p.settleDuties()
	for t := int32(1); p.timer != nil && t < p.day.Head(0); t++ {
		if p.turns.now[t].Next != 0 {
			p.chargeTurn(t, 1)
		}
	}
	if p.day.Anchor != nil {
		p.recountChanges()
	}
	p.nodes.commit()
	p.routes.commit()
	p.trucks.commit()
	p.trips.commit()
	p.before = p.now
	p.fillHandlingTable()
}

func (p *Plan) recountRoute(r int32) {
	at := &p.routes.now[r]
	if p.day.Duties {
		p.trips.edit(r).Duty = rules.Duty{}
	}
	if at.Cost, at.Load, at.Distance = (rules.Cost{}), 0, at.FirstLeg; at.Size == 0 {
		return
	}
	for n := at.First; n != 0; n = p.nodes.now[n].Next {
		at.Load += p.day.Items[n].Size
		at.Distance += p.nodes.now[n].Leg
	}
	p.doors.now[at.Door].Load += at.Load
	p.now.slotsUsed = r
	if p.now.routes++; p.FirstTrip(r) == r {
		p.countTruck(at.Vehicle, 1)
	}
	p.unsettle(r)
	if at.Door == p.day.Nowhere {
		p.now.stranded++
	}
}
