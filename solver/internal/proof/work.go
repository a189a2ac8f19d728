package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// work is time at a door that every plan of a timed day has: an origin's unloading, or the part of
// a loading that is due to the quantity of one required destination.
type work struct {
	// An unloading's place is the destination that sets its deadline, or None. A loading has no origin.
	origin, place             int
	doors                     *doorGroup
	release, length, deadline float64
	// share is the least part of a truck that the destination fills.
	share float64
	// A loading that splits may be shared by several trucks at once. Its time is in divided, and it has no length.
	splits  bool
	divided float64
}

func (w *work) unloads() bool { return w.origin != problem.None }

// listWork lists the work that has a deadline, in order of release, if the roads are as way says.
func (pr *prover) listWork(way func(n int) journey) []*work {
	all := make([]work, len(pr.Origins), len(pr.Origins)+pr.Destinations())
	for o := range all {
		origin := &pr.Origins[o]
		all[o] = work{origin: o, place: problem.None, doors: pr.groups.ofOrigin(o), release: pr.unloadable(o), length: origin.UnloadTime, deadline: origin.Due}
	}
	// The margin is for loads that fit only within their tolerance.
	room := min(pr.bestTruck.Capacity, pr.anyDoor[outbound]) * partsMargin
	for n := 1; n < len(pr.Places); n++ {
		place := &pr.Places[n]
		if !place.Required() {
			continue
		}
		soonest := pr.earliest(n)
		w := work{
			origin: problem.None, place: n, doors: pr.groups.ofPlace(n), release: soonest.firstCrossed,
			length: pr.Timetable.Loading.PerUnit * place.Demand, deadline: max(soonest.leaves, pr.latestDeparture(n, way(n))),
		}
		if w.splits = place.MaxVisits > 1; w.splits {
			w.length, w.divided = 0, w.length
		}
		if place.Demand > 0 {
			w.share = place.Demand / room
		}
		for _, f := range place.Flows {
			if unloading, by := &all[f.To], w.deadline-soonest.loading-pr.groups.leastCrossing(f.To, n); by < unloading.deadline {
				unloading.deadline, unloading.place = by, n
			}
		}
		all = append(all, w)
	}
	var listed []*work
	for i := range all {
		if !math.IsInf(all[i].deadline, 1) {
			listed = append(listed, &all[i])
		}
	}
	slices.SortFunc(listed, func(a, b *work) int {
		return cmp.Or(cmp.Compare(a.release, b.release), a.origin-b.origin, a.place-b.place)
	})
	return listed
}

// latestDeparture is the last moment to leave for a destination. A missing road leaves no time at all.
func (pr *prover) latestDeparture(n int, j journey) float64 {
	place, truck, closes := &pr.Places[n], pr.bestTruckFor(n), pr.Places[problem.Dock].Latest
	ends := min(closes, truck.Shift.Latest)
	if truck.Open {
		j.back, ends = leg{}, truck.Shift.Latest
	}
	if math.IsInf(j.out.time+j.back.time, 1) {
		return 0
	}
	return min(closes, min(place.Latest, ends-j.back.time-place.Service)-j.out.time)
}
