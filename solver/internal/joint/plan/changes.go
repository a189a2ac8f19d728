package plan

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// The Amount of a re-plan includes the price of its changes (rules/changes.go). They are counted from the undo logs,
// so that no edit knows of them.

// Changes counts those from the anchor, as of the last Settle.
func (p *Plan) Changes() int { return int(p.now.moved + p.now.dropped) }

// ChangesPrice is their part of the Amount.
func (p *Plan) ChangesPrice() float64 {
	if p.day.Anchor == nil {
		return 0
	}
	return p.price(p.now.moved + p.now.dropped)
}

func (p *Plan) price(changes int32) float64 { return float64(changes) * p.day.Anchor.ChangeCost }

func (p *Plan) settleChanges() {
	moved := p.before.moved
	for k := range p.nodes.Log {
		if e := &p.nodes.Log[k]; e.Old.Route != p.RouteOf(e.Index) || e.Old.Door != p.DoorOf(e.Index) {
			moved += p.rules.ItemChange(e.Index, &p.nodes.Now[e.Index]) - p.rules.ItemChange(e.Index, &e.Old)
		}
	}
	for k := range p.routes.Log {
		e := &p.routes.Log[k]
		moved += p.rules.RouteChange(e.Index, &p.routes.Now[e.Index]) - p.rules.RouteChange(e.Index, &e.Old)
	}
	p.Spend(int64(len(p.nodes.Log) + len(p.routes.Log)))
	p.setMoved(moved)
}

func (p *Plan) recountChanges() {
	moved := int32(0)
	for x := int32(1); int(x) < len(p.day.Items); x++ {
		moved += p.rules.ItemChange(x, &p.nodes.Now[x])
	}
	for r := range p.now.slotsUsed + 1 {
		moved += p.rules.RouteChange(r, &p.routes.Now[r])
	}
	p.setMoved(moved)
}

func (p *Plan) setMoved(moved int32) {
	p.now.Amount += p.price(moved - p.now.moved)
	p.now.moved = moved
}

// chargeDropped counts a destination that the anchor serves and the plan does not or, with -1, takes that back.
func (p *Plan) chargeDropped(x, sign int32) {
	if p.day.IsStop(x) && p.day.Home(x) != 0 {
		p.now.dropped += sign
		p.now.Amount += p.price(sign)
	}
}

// OpenRouteFor is OpenRoute for a stop. In a re-plan that brings back the stop's own route, if it has been closed.
func (p *Plan) OpenRouteFor(n, a, vehicle int32) int32 {
	return p.OpenRouteIn(p.closedHome(n), a, vehicle)
}

func (p *Plan) closedHome(n int32) int32 {
	if p.day.Anchor != nil {
		for _, i := range p.day.Anchor.Visitors[p.day.Lead(n)] {
			if p.routes.Now[i+1].Size == 0 {
				return int32(i + 1)
			}
		}
	}
	return 0
}

// firstSpareSlot is the first that no route of the anchor owns.
func (p *Plan) firstSpareSlot() int32 {
	if p.day.Anchor == nil {
		return 1
	}
	return int32(len(p.day.Anchor.RouteDoors)) + 1
}

// The prices of changes, for estimates. They are 0 unless this is a re-plan.

func (p *Plan) joinPrice(n, r int32) float64 {
	if p.day.Anchor == nil {
		return 0
	}
	return p.price(p.rules.StopChange(n, r) - p.rules.StopChange(n, p.RouteOf(n)))
}

// DoorPrice is that of a stay at a door.
func (p *Plan) DoorPrice(s timetable.ID, a int32) float64 {
	if p.day.Anchor == nil {
		return 0
	}
	return p.price(p.rules.DoorChange(s, a))
}

// OpeningPrice is that of a new route to one stop, at a door.
func (p *Plan) OpeningPrice(n, a int32) float64 {
	if p.day.Anchor == nil {
		return 0
	}
	if r := p.closedHome(n); r != 0 {
		return p.DoorPrice(p.day.LoadingOf(r), a)
	}
	return p.price(p.rules.StopChange(n, -1))
}

// relocationPrice is that of sending all that stands at one door to another.
func (p *Plan) relocationPrice(from, to int32) (price float64) {
	if p.day.Anchor == nil {
		return 0
	}
	for o := p.FirstOrigin(from); o != 0; o = p.Next(o) {
		price += p.DoorPrice(p.day.UnloadingOf(o), to) - p.DoorPrice(p.day.UnloadingOf(o), from)
	}
	for r := p.FirstRoute(from); r != 0; r = p.NextRoute(r) {
		price += p.DoorPrice(p.day.LoadingOf(r), to) - p.DoorPrice(p.day.LoadingOf(r), from)
	}
	return price
}

// HomeDoorOf is the door that an origin, or a stop's route, has in the anchor. It is Nowhere if there is none.
func (p *Plan) HomeDoorOf(x int32) int32 {
	home := problem.None
	if d := &p.day; d.Anchor != nil && d.IsStop(x) {
		home = d.HomeDoor(d.LoadingOf(d.Home(x)))
	} else if d.Anchor != nil {
		home = d.HomeDoor(d.UnloadingOf(x))
	}
	if home < 0 {
		return p.day.Nowhere
	}
	return int32(home)
}

// keptNumbers is savedNumbers for a day on which the search has no use for them. A re-plan's routes keep their trucks all the same.
func (p *Plan) keptNumbers() []number {
	d, routes := &p.day, p.routes.Saved
	if d.Anchor == nil {
		return nil
	}
	numbers, taken, last := make([]number, p.saved.slotsUsed+1), map[[2]int]bool{}, make([]int, len(d.Vehicles))
	for i := range d.Start.Routes {
		was := &d.Start.Routes[i]
		if r := d.SlotOf(was); routes[r].Size > 0 && int(routes[r].Vehicle) == was.Vehicle && was.Truck > 0 && was.Truck <= d.Vehicles[was.Vehicle].Count {
			numbers[r], taken[[2]int{was.Vehicle, was.Truck}] = number{was.Truck, 1}, true
		}
	}
	for r := range numbers {
		for v := int(routes[r].Vehicle); routes[r].Size > 0 && numbers[r].truck == 0; {
			if last[v]++; !taken[[2]int{v, last[v]}] {
				numbers[r] = number{last[v], 1}
			}
		}
	}
	return numbers
}
