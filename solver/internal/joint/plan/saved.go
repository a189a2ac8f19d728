package plan

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Save makes the current plan the saved one.
func (p *Plan) Save() {
	p.nodes.save()
	p.routes.save()
	p.doors.save()
	p.trucks.save()
	p.turns.save()
	p.saved = p.now
}

func (p *Plan) savedView() rules.View {
	return rules.View{Nodes: p.nodes.saved, Routes: p.routes.saved, Doors: p.doors.saved, Turns: p.turns.saved}
}

// Restore goes on from what another plan, or this one, has saved.
func (p *Plan) Restore(from *Plan) { p.load(from.savedView()) }

func (p *Plan) load(from rules.View) {
	p.nodes.load(from.Nodes)
	p.routes.load(from.Routes)
	p.doors.load(from.Doors)
	p.turns.load(from.Turns)
	p.Recount()
}

// Saved writes out the saved plan. A route without a door is left out.
func (p *Plan) Saved() *problem.Plan {
	d, nodes := &p.day, p.nodes.saved
	plan := &problem.Plan{Unloads: make([]problem.Unload, 0, len(d.Origins))}
	for o := range d.Origins {
		if a := nodes[d.OriginItem(o)].Door; a != d.Nowhere {
			plan.Unloads = append(plan.Unloads, problem.Unload{Origin: o, Door: int(a), Start: p.savedStart(d.TruckOf(d.OriginItem(o)))})
		}
	}
	stops := make([]int, 0, d.LastStop)
	for r := range p.routes.saved[:p.saved.slotsUsed+1] {
		if at := &p.routes.saved[r]; at.Size > 0 && at.Door != d.Nowhere {
			from := len(stops)
			for n := at.First; n != 0; n = nodes[n].Next {
				stops = append(stops, int(n))
			}
			plan.Routes = append(plan.Routes, problem.Route{Door: int(at.Door), Vehicle: int(at.Vehicle), Stops: stops[from:], LoadStart: p.savedStart(int32(r))})
		}
	}
	return plan
}

func (p *Plan) savedStart(t int32) *float64 {
	if p.timer == nil {
		return nil
	}
	return new(p.turns.saved[t].Start)
}

// IsSaved reports whether the plan is in every bit the saved one, as tests of undoing ask.
func (p *Plan) IsSaved() bool {
	return slices.Equal(p.nodes.now, p.nodes.saved) && slices.Equal(p.routes.now, p.routes.saved) && slices.Equal(p.doors.now, p.doors.saved) &&
		slices.Equal(p.trucks.now, p.trucks.saved) && slices.Equal(p.turns.now, p.turns.saved) && p.now == p.saved
}
