package timetable

import "github.com/dockroute/dockroute/solver/internal/problem"

// A resource is something that stays at different doors share. It keeps what has been taken of it.
type resource interface {
	// firstFree is the first time, from start on, at which a stay fits among those taken.
	firstFree(s *Stay, start float64) float64
	// nextFree is the first at which it fits if all of those go before it. It is quicker to find.
	nextFree(s *Stay, start float64) float64
	take(s *Stay)
	// release gives all of it back.
	release()
}

// resourcesOf lists those of a day that can run short, with room for some number of stays.
func resourcesOf(p *problem.Problem, stays int) (resources []resource) {
	open := 0
	for _, door := range p.Doors {
		if door.CanReceive || door.CanShip {
			open++
		}
	}
	if p.Timetable.Crews < open {
		resources = append(resources, newCrews(p.Timetable.Crews, stays))
	}
	return resources
}
