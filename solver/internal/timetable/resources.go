package timetable

import "github.com/dockroute/dockroute/solver/internal/problem"

// A resource is something that stays at different doors share. It keeps what has been taken of it.
type resource interface {
	// For bookings, firstFree is the first time, from start on, at which a stay fits among those that are booked.
	firstFree(s *Stay, start float64) float64
	book(s *Stay)

	// Queues have each stay go after all that have taken the resource since its release, which needs less to be kept.
	nextFree(s *Stay, start float64) float64
	take(stays []Stay, ids []ID)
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
