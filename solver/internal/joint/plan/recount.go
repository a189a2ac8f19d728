package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Recount works out every sum from the links and the turns alone, between moves. It follows a
// wholesale change of plan, and now and then clears the drift of the running sums.
func (p *Plan) Recount() {
	p.now = totals{}
	clear(p.trucks.Now)
	for a := range p.doors.Now {
		p.doors.Now[a].Load = 0
	}
	for r := range p.routes.Now {
		p.recountRoute(int32(r))
	}
	p.Check()
	for x := int32(1); int(x) < len(p.day.Items); x++ {
		switch at := &p.nodes.Now[x]; {
		case p.IsOut(x):
			p.chargeLeftOut(x, 1)
		case p.day.IsStop(x):
			p.now.Amount += p.Handling(x, at.Door)
		default:
			p.doors.Now[at.Door].Load += p.day.Items[x].Size
		}
	}
	for a := range p.day.Nowhere {
		at := &p.doors.Now[a]
		p.now.Shift(p.rules.LoadKind(at), 0, p.rules.DoorExcess(a, at.Load))
	}
	for _, r := range p.unsettled.list {
		p.recost(r)
	}
	p.unsettled.clear()
	p.settleDuties()
	if p.queues != nil {
		p.queues.ChargeAll()
	}
	if p.day.Anchor != nil {
		p.recountChanges()
	}
	p.nodes.Commit()
	p.routes.Commit()
	p.trucks.Commit()
	p.trips.Commit()
	p.before = p.now
	p.fillHandlingTable()
}

func (p *Plan) recountRoute(r int32) {
	at := &p.routes.Now[r]
	if p.trips.Now[r].Duty != (rules.Duty{}) {
		p.trips.Edit(r).Duty = rules.Duty{}
	}
	at.Cost, at.Load, at.Distance = (rules.Cost{}), 0, at.FirstLeg
	if at.Size == 0 {
		return
	}
	for n := at.First; n != 0; n = p.nodes.Now[n].Next {
		at.Load += p.day.Items[n].Size
		at.Distance += p.nodes.Now[n].Leg
	}
	p.doors.Now[at.Door].Load += at.Load
	p.now.slotsUsed = r
	p.now.routes++
	if p.FirstTrip(r) == r {
		p.countTruck(at.Vehicle, 1)
	}
	p.unsettle(r)
	p.unpay(r)
	if at.Door == p.day.Nowhere {
		p.now.stranded++
	}
}
