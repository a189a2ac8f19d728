package plan

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Save makes the current plan the saved one.
func (p *Plan) Save() {
	p.nodes.save()
	p.routes.save()
	p.doors.save()
	p.trucks.save()
	p.turns.save()
	p.trips.save()
	p.cargo.save()
	p.saved = p.now
}

func (p *Plan) savedView() rules.View {
	return rules.View{Nodes: p.nodes.saved, Routes: p.routes.saved, Doors: p.doors.saved, Turns: p.turns.saved, Trips: p.trips.saved, Cargo: p.cargo.saved}
}

// Restore goes on from what another plan, or this one, has saved.
func (p *Plan) Restore(from *Plan) { p.load(from.savedView()) }

func (p *Plan) load(from rules.View) {
	p.nodes.load(from.Nodes)
	p.routes.load(from.Routes)
	p.doors.load(from.Doors)
	p.turns.load(from.Turns)
	p.trips.load(from.Trips)
	p.cargo.load(from.Cargo)
	p.day.StowAll(p.cargo.now)
	p.Recount()
}

// IsSaved reports whether the plan is in every bit the saved one, as tests of undoing ask.
func (p *Plan) IsSaved() bool {
	return slices.Equal(p.nodes.now, p.nodes.saved) && slices.Equal(p.routes.now, p.routes.saved) && slices.Equal(p.doors.now, p.doors.saved) &&
		slices.Equal(p.trucks.now, p.trucks.saved) && slices.Equal(p.turns.now, p.turns.saved) &&
		slices.Equal(p.trips.now, p.trips.saved) && slices.Equal(p.cargo.now, p.cargo.saved) && p.now == p.saved
}
