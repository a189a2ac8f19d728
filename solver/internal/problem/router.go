package problem

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// awaitRouter checks what a router needs of a day. The speed and matrices that it will replace are not read.
func (b *builder) awaitRouter() {
	b.Unrouted, b.speed = true, 1
	b.Points = b.points(false)
	var off []string
	first := At("dock")
	for n := range b.Places {
		at, location, label := At("dock"), b.in.GetDock().GetLocation(), "the dock"
		if n != Dock {
			at, location, label = Item("destinations", n-1), b.in.Destinations[n-1].GetLocation(), b.Places[n].Label().String()
		}
		if location == nil || location.Lat == nil && location.Lng == nil {
			if off = append(off, label); len(off) == 1 {
				first = at
			}
		}
	}
	if off != nil {
		more := ""
		if len(off) > 1 {
			more = fmt.Sprintf("; %d places lack them", len(off))
		}
		b.Add(first.in("location"), "", "needs lat and lng, for the router to find the roads of %s%s", off[0], more)
	}
}

// checkRouterTime runs once all of the day's times have been read.
func (b *builder) checkRouterTime() {
	if b.Unrouted && b.Clocked && b.in.GetTimeUnit() == pb.TimeUnit_TIME_UNIT_UNSPECIFIED {
		b.Add(At(""), "timeUnit", "is missing; the day has times, so say whether the router's driving times are to be hours, minutes or seconds")
	}
}

// RefuseUnrouted adds a fault if the day still waits for its roads.
func (p *Problem) RefuseUnrouted(faults *Faults) (refused bool) {
	if p.Unrouted {
		faults.Add(At("travel"), "roads", "asks for a router, and none was asked; give --osrm or --valhalla, use a server that has one, or fill the day with package roads")
	}
	return p.Unrouted
}
