package plan

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// The Amount of a re-plan includes the price of its changes (rules/changes.go). They are counted from the undo logs,
// so that no edit knows of them.

// Changes counts those from the anchor, as of the last Settle.
func (p *Plan) Changes() int { return int(p.now.moved + p.now.dropped) }

// ChangesPrice is their part of the Amount.
func (p *Plan) ChangesPrice() float64 { return p.rules.Price(p.now.moved + p.now.dropped) }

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
	p.now.Amount += p.rules.Price(moved - p.now.moved)
	p.now.moved = moved
}

// chargeDropped counts a destination that the anchor serves and the plan does not or, with -1, takes that back.
func (p *Plan) chargeDropped(x, sign int32) {
	if p.day.IsStop(x) && p.day.Home(x) != 0 {
		p.now.dropped += sign
		p.now.Amount += p.rules.Price(sign)
	}
}

// OpenRouteFor is OpenRoute for a stop. In a re-plan that brings back the stop's own route, if it has been closed.
func (p *Plan) OpenRouteFor(n, a, vehicle int32) int32 {
	return p.OpenRouteIn(p.rules.ClosedHome(n), a, vehicle)
}

// firstUnownedSlot is the first that no route of the anchor owns.
func (p *Plan) firstUnownedSlot() int32 {
	if p.day.Anchor == nil {
		return 1
	}
	return int32(len(p.day.Anchor.RouteDoors)) + 1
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
