package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Save makes the current plan the saved one.
func (p *Plan) Save() {
	p.nodes.Save()
	p.routes.Save()
	p.doors.Save()
	p.trucks.Save()
	p.queues.Save()
	p.trips.Save()
	p.cargo.Save()
	p.saved = p.now
}

func (p *Plan) savedView() rules.View {
	return rules.View{Nodes: p.nodes.Saved, Routes: p.routes.Saved, Doors: p.doors.Saved, Trips: p.trips.Saved, Cargo: p.cargo.Saved}
}

// Restore goes on from what another plan, or this one, has saved.
func (p *Plan) Restore(from *Plan) {
	p.queues.Restore(from.queues)
	p.load(from.savedView())
}

func (p *Plan) load(from rules.View) {
	p.nodes.Load(from.Nodes)
	p.routes.Load(from.Routes)
	p.doors.Load(from.Doors)
	p.trips.Load(from.Trips)
	p.cargo.Load(from.Cargo)
	p.stowAll()
	p.Recount()
}

// IsSaved reports whether the plan is in every bit the saved one, as tests of undoing ask.
func (p *Plan) IsSaved() bool {
	return p.nodes.IsSaved() && p.routes.IsSaved() && p.doors.IsSaved() && p.trucks.IsSaved() && p.queues.IsSaved() &&
		p.trips.IsSaved() && p.cargo.IsSaved() && p.now == p.saved
}
