package timetable

import (
	"slices"
	"sort"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Bookings holds when the doors and the resources are taken. A stay that is booked never moves.
type Bookings struct {
	dock
	// doors has the stays at each, by start.
	doors     [][]Stay
	resources []resource
}

// NewBookings makes an empty book for a timed day.
func NewBookings(p *problem.Problem) *Bookings {
	return &Bookings{newDock(p.Timetable), make([][]Stay, len(p.Doors)), resourcesOf(p, 0)}
}

// Book takes a door and the resources from some time on, whether or not they are free.
func (b *Bookings) Book(door int, start, length float64) {
	s, stays := Stay{Door: int32(door), Length: length, Start: start, End: start + length}, b.doors[door]
	b.doors[door] = slices.Insert(stays, sort.Search(len(stays), func(k int) bool { return stays[k].Start > start }), s)
	for _, r := range b.resources {
		r.book(&s)
	}
}

// FirstFree is the first time, from ready on, at which a door and the resources are free for long enough.
func (b *Bookings) FirstFree(door int, ready, length float64) float64 {
	s, start, later := Stay{Door: int32(door), Length: length}, ready, b.doors[door]
	for {
		for len(later) > 0 && !problem.OnTime(start+length+b.changeover, later[0].Start) {
			start, later = max(start, later[0].End+b.changeover), later[1:]
		}
		doorFree := start
		for _, r := range b.resources {
			start = r.firstFree(&s, start)
		}
		switch {
		case start > doorFree:
		case len(later) > 0:
			return min(start, later[0].Start) // rounding must not put a stay of no length inside the next
		default:
			return start
		}
	}
}
