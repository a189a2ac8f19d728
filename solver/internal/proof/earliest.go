package proof

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// earliest is how soon the truck with the last of a destination's freight can leave, if it has the dock to itself.
type earliest struct {
	// origin is the one whose freight is the last to have crossed, or None if none holds the truck up.
	origin                   int
	crossed, loading, leaves float64
	// firstCrossed is when the loading of any visit can start.
	firstCrossed float64
}

// unloadable is when an origin's unloading can start.
func (pr *prover) unloadable(o int) float64 {
	return max(pr.Places[problem.Dock].Earliest, pr.Origins[o].Ready)
}

func (pr *prover) unloadedBy(o int) float64 { return pr.unloadable(o) + pr.Origins[o].UnloadTime }

func (pr *prover) earliest(n int) earliest {
	place := &pr.Places[n]
	e := earliest{origin: problem.None, crossed: pr.Places[problem.Dock].Earliest}
	first := math.Inf(1)
	for _, f := range place.Flows {
		crossed := pr.unloadedBy(f.To)
		if pr.Timetable != nil {
			crossed += pr.groups.leastCrossing(f.To, n)
		}
		if first = min(first, crossed); crossed > e.crossed {
			e.origin, e.crossed = f.To, crossed
		}
	}
	aboard := place.Demand
	if e.firstCrossed = e.crossed; place.MaxVisits > 1 {
		aboard, e.firstCrossed = 0, min(first, e.crossed)
	}
	if pr.Timetable != nil {
		e.loading = pr.Timetable.Loading.Of(aboard)
	}
	e.leaves = e.crossed + e.loading
	return e
}

// ofFirstVisit is for a truck that takes what has crossed first, and leaves the rest to others.
func (e earliest) ofFirstVisit() earliest {
	return earliest{origin: problem.None, crossed: e.firstCrossed, loading: e.loading, leaves: e.firstCrossed + e.loading}
}

// steps tells, for the end of a message, how a supplier's freight comes to leave no sooner.
func (pr *prover) steps(e earliest, drive float64) mention.Text {
	origin, at := &pr.Origins[e.origin], pr.Clock.Moment
	text := mention.Sprintf(": the freight of origin %s is not in before %s", origin.Label(), at(origin.Ready))
	if pr.Timetable != nil {
		text = mention.Sprintf(": %s; at best it is unloaded by %s, its freight has crossed by %s and is loaded by %s",
			pr.arrival(e.origin), at(pr.unloadedBy(e.origin)), at(e.crossed), at(e.leaves))
	}
	if drive > 0 {
		text = mention.Sprintf("%s, and the drive takes %s", text, pr.Clock.Length(drive))
	}
	return text
}

func (pr *prover) arrival(o int) mention.Text {
	origin := &pr.Origins[o]
	text := mention.Sprintf("origin %s arrives at %s", origin.Label(), pr.Clock.Moment(origin.Ready))
	if opens := pr.unloadable(o); opens > origin.Ready {
		text = mention.Sprintf("%s, before the dock opens at %s", text, pr.Clock.Moment(opens))
	}
	return text
}

func (pr *prover) needDueTime(proofs *violation.List, o int) {
	if origin, end := &pr.Origins[o], pr.unloadedBy(o); pr.Timetable != nil && !problem.OnTime(end, origin.Due) {
		at := pr.Clock.Apart(end, origin.Due)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DUE_TIME, violation.AtOrigin(origin.ID), end, origin.Due,
			"%s, and takes %s to unload: that ends at %s at best, after its due time of %s",
			pr.arrival(o), pr.Clock.Length(origin.UnloadTime), at(end), at(origin.Due))
	}
}
