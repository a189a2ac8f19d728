package problem

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Timetable is the pace of work at the dock of a timed day. Each origin has its own UnloadTime.
type Timetable struct {
	Loading    Rate
	Changeover float64
	// Crossing is how long freight takes from one door to another, or to the same.
	Crossing func(from, to int) float64
	// UniformCrossing is whether that is known to be the same for all doors.
	UniformCrossing bool
	// Crews is math.MaxInt32 where there is no limit.
	Crews int
}

// Rate gives a truck's time at a door.
type Rate struct{ Fixed, PerUnit float64 }

// Of is the time that a quantity takes.
func (r Rate) Of(quantity float64) float64 { return r.Fixed + r.PerUnit*quantity }

func (b *builder) buildTimetable() {
	m, at := b.in.GetDock().GetTimetable(), At("dock.timetable")
	if m == nil {
		b.refuseOriginTimes()
		return
	}
	b.Known(at, m)
	t := &Timetable{Loading: b.rate(at.in("loading"), m.Loading), Changeover: b.Amount(at, "changeover", m.Changeover), Crews: math.MaxInt32}
	if matrix := m.GetCrossingMatrix(); matrix != nil {
		t.Crossing = b.doorMatrix("dock.timetable.crossingMatrix", matrix)
	} else {
		crossing := b.Amount(at, "crossingTime", m.GetCrossingTime())
		t.Crossing, t.UniformCrossing = func(int, int) float64 { return crossing }, true
	}
	if m.Crews != nil {
		if t.Crews = int(*m.Crews); t.Crews < 1 {
			b.Add(at, "crews", "is %d; it must be at least 1, or left out for no limit", t.Crews)
		}
	}
	b.Timetable, b.Clocked = t, true
	b.timeOrigins(b.rate(at.in("unloading"), m.Unloading))
}

func (b *builder) rate(at Path, m *pb.WorkRate) Rate {
	b.Known(at, m)
	return Rate{b.Amount(at, "fixed", m.GetFixed()), b.Amount(at, "perUnit", m.GetPerUnit())}
}

func (b *builder) timeOrigins(unloading Rate) {
	for i, m := range b.in.Origins {
		if m == nil {
			continue
		}
		at, origin := Item("origins", i), &b.Origins[i]
		origin.UnloadTime = b.amountOr(at, "unloadTime", m.UnloadTime, unloading.Of(origin.Supply))
		origin.Due, origin.WaitingCost = b.limit(at, "dueTime", m.DueTime), b.Amount(at, "waitingCost", m.WaitingCost)
		if origin.Due >= 0 && origin.Due < origin.Ready {
			reading := b.Clock.Apart(origin.Due, origin.Ready)
			b.Add(at, "dueTime", "is %s, before its readyTime of %s", reading(origin.Due), reading(origin.Ready))
		}
	}
}

func (b *builder) refuseOriginTimes() {
	for i, m := range b.in.Origins {
		refuse := func(field string, given bool) {
			if given {
				b.Add(Item("origins", i), field, "needs dock.timetable, as without one unloading takes no time; add a timetable, or remove the field")
			}
		}
		if m != nil {
			refuse("unloadTime", m.UnloadTime != nil)
			refuse("dueTime", m.DueTime != nil)
			refuse("waitingCost", m.WaitingCost != 0)
		}
	}
}
