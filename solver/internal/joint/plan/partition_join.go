package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Assign gives a chain's plan the common one, and its own part as its scope.
func (pt *Partition) Assign(p *Plan, chain int) {
	p.load(pt.common)
	sc, part := &p.scope, chain%pt.parts
	sc.admit(pt.day, func(x int32) bool { return pt.whole.pinned[x] || pt.itemPart[x] != part })
	sc.freeDoors = sc.freeDoors[:0]
	for _, a := range pt.whole.freeDoors {
		sc.free[a] = pt.doorPart[a] == part
		sc.receives[a] = sc.free[a] && pt.whole.receives[a]
		sc.ships[a] = sc.free[a] && pt.whole.ships[a] || pt.doorPart[a] == shared
		if sc.receives[a] || sc.ships[a] {
			sc.freeDoors = append(sc.freeDoors, a)
		}
	}
	for r := range pt.common.Routes {
		sc.foreign[r] = pt.common.Routes[r].Size > 0 && pt.routePart[r] != part
	}
}

// ForeignBreaches counts those of the total that lie in other chains' parts.
func (p *Plan) ForeignBreaches() (counts [rules.Kinds]int32) {
	for r, foreign := range p.scope.foreign {
		excess, duty := p.routes.Now[r].Excess, &p.trips.Now[r].Duty
		excess[rules.Lateness], excess[rules.OverDistance] = duty.Lateness, duty.OverDistance
		for kind := range rules.Kinds {
			if foreign && excess[kind] > 0 {
				counts[kind]++
			}
		}
	}
	for a := range p.day.Nowhere {
		if at := &p.doors.Now[a]; !p.Receives(a) && !p.Ships(a) && p.rules.DoorExcess(a, at.Load) > 0 {
			counts[p.rules.LoadKind(at)]++
		}
	}
	return counts
}

// Join makes the common plan from the chain that did best on each part. Two parts may
// each have taken the last truck or the last room at a shared door; then only one counts.
func (pt *Partition) Join(plans []*Plan) {
	value := func(p *Plan) float64 { return p.now.Amount + plans[0].Weights().Penalty(&p.now.Cost) }
	clear(pt.common.Routes)
	clear(pt.common.Doors)
	clear(pt.trucks)
	slot := int32(1)
	for part := range pt.parts {
		best := plans[part]
		for i := part + pt.parts; i < len(plans); i += pt.parts {
			if value(plans[i]) < value(best) {
				best = plans[i]
			}
		}
		slot = pt.take(best, part, slot)
		if slot == 0 {
			pt.set(best.view())
			return
		}
	}
}

// take copies a part into the common plan, its routes into the slots from the given one on.
// It returns the next slot, or 0 if the part does not fit.
func (pt *Partition) take(p *Plan, part int, slot int32) int32 {
	for x := 1; x < len(pt.day.Items); x++ {
		if pt.itemPart[x] == part {
			pt.common.Nodes[x] = p.nodes.Now[x]
		}
	}
	for a, owner := range pt.doorPart {
		if owner == part {
			pt.common.Doors[a].Origins, pt.common.Doors[a].FirstOrigin = p.doors.Now[a].Origins, p.doors.Now[a].FirstOrigin
		}
	}
	for r := int32(1); r <= p.now.slotsUsed; r++ {
		at := p.routes.Now[r]
		if at.Size == 0 || p.scope.foreign[r] {
			continue
		}
		door := &pt.common.Doors[at.Door]
		door.Trucks++
		pt.trucks[at.Vehicle]++
		if int(slot) == len(pt.common.Routes) || int(door.Trucks) > pt.day.Doors[at.Door].MaxTrucks || pt.trucks[at.Vehicle] > pt.day.Vehicles[at.Vehicle].Count {
			return 0
		}
		at.Next, door.FirstRoute = door.FirstRoute, slot
		pt.common.Routes[slot] = at
		for n := at.First; n != 0; n = pt.common.Nodes[n].Next {
			pt.common.Nodes[n].Route = slot
		}
		slot++
	}
	return slot
}
