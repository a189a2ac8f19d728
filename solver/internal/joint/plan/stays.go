package plan

import "github.com/dockroute/dockroute/solver/internal/timetable"

// Moves that give trucks other doors go by stays (model/stays.go), which are s and u here. These say what that means for a route or an origin.

// StayDoor is the door of a stay.
func (p *Plan) StayDoor(s timetable.ID) int32 {
	stay := p.day.Stays[s]
	if stay.Origin != 0 {
		return p.DoorOf(stay.Origin)
	}
	return p.Door(stay.Route)
}

// MayStand reports whether a stay of a timed day may be at a door, were there room.
func (p *Plan) MayStand(a int32, s timetable.ID) bool {
	stay := p.day.Stays[s]
	if stay.Origin != 0 {
		return p.Receives(a) && p.day.Allows(a, stay.Origin)
	}
	return p.Ships(a) && p.AllowsAll(a, p.First(stay.Route))
}

// TakesAlso reports whether a stay of a timed day may join the door as it stands, or remain there.
func (p *Plan) TakesAlso(a int32, s timetable.ID) bool {
	r := p.day.Stays[s].Route
	return p.MayStand(a, s) && (r == 0 || p.Door(r) == a || p.TakesTruck(a))
}

// Send moves a stay to a door, which may be its own, and to the cheapest turn there.
func (p *Plan) Send(s timetable.ID, a int32) {
	switch stay := p.day.Stays[s]; {
	case p.StayDoor(s) == a:
		p.turns.leave(s)
		p.turns.await(s)
	case stay.Origin != 0:
		p.Take(stay.Origin)
		p.PutOrigin(stay.Origin, a)
	default:
		p.Detach(stay.Route)
		p.Attach(stay.Route, a)
		p.Spend(4 * int64(p.Size(stay.Route)))
	}
}
