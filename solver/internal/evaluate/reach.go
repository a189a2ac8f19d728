package evaluate

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxPathPlaces bounds the quadratic search for detours where no matrix of that
// size has been read anyway.
const maxPathPlaces = 1500

// journey is the way from the dock to a destination and back.
type journey struct{ distance, timeOut, timeBack float64 }

// paths holds the shortest and fastest ways between the dock and each place.
type paths struct{ out, back, timeOut, timeBack []float64 }

// outOfReach proves that no truck can get to a destination and back within the rules.
// A direct leg that fails proves nothing by itself, as a detour may be shorter or faster.
func (pr *prover) outOfReach(n int) violations {
	direct := pr.judge(n, pr.direct(n))
	if direct == nil || pr.Metric() {
		return direct
	}
	return pr.judge(n, pr.byDetours(n))
}

func (pr *prover) direct(n int) journey {
	out, back := pr.Distance(problem.Dock, n), pr.Distance(n, problem.Dock)
	return journey{out + back, pr.Duration(problem.Dock, n, out), pr.Duration(n, problem.Dock, back)}
}

// byDetours is a lower bound on every way to a destination and back.
func (pr *prover) byDetours(n int) journey {
	if !pr.Tabulated() && len(pr.Places) > maxPathPlaces {
		return journey{}
	}
	if pr.paths == nil {
		pr.paths = pr.findPaths()
	}
	return journey{pr.paths.out[n] + pr.paths.back[n], pr.paths.timeOut[n], pr.paths.timeBack[n]}
}

func (pr *prover) judge(n int, j journey) violations {
	var proofs violations
	dock, place, truck, soonest := &pr.Places[problem.Dock], &pr.Places[n], &pr.bestTruck, pr.earliest(n)
	back := func(arrival float64) float64 { return max(arrival, place.Earliest) + place.Service + j.timeBack }
	arrival, unhindered := soonest.leaves+j.timeOut, dock.Earliest+soonest.loading+j.timeOut
	home := back(arrival)
	// A supplier is named only if the destination could be served but for the wait for freight.
	cause := func(unhindered, limit float64) string {
		if soonest.origin == problem.None || !problem.OnTime(unhindered, limit) {
			return ""
		}
		return pr.steps(soonest, j.timeOut)
	}
	duration := j.timeOut + place.Service + j.timeBack
	switch {
	case math.IsInf(j.timeOut, 1):
		proofs.add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, place.ID, 1, 0, "no road leads to destination %s", place.Label())
	case math.IsInf(j.timeBack, 1):
		proofs.add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, place.ID, 1, 0,
			"no road leads back from destination %s", place.Label())
	case !problem.OnTime(arrival, place.Latest):
		at := pr.Clock.Apart(arrival, place.Latest)
		proofs.add(pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, place.ID, arrival, place.Latest,
			"destination %s cannot be reached before %v, and its window closes at %v%s",
			place.Label(), at(arrival), at(place.Latest), cause(unhindered, place.Latest))
	case !problem.OnTime(home, dock.Latest):
		at := pr.Clock.Apart(home, dock.Latest)
		proofs.add(pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, place.ID, home, dock.Latest,
			"no truck can be back from destination %s before %v, and the dock closes at %v%s",
			place.Label(), at(home), at(dock.Latest), cause(back(unhindered), dock.Latest))
	case !problem.Fits(j.distance, truck.MaxDistance):
		number := clock.Numbers(j.distance, truck.MaxDistance)
		proofs.add(pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE, place.ID, j.distance, truck.MaxDistance,
			"destination %s is %v there and back; no truck may drive over %v",
			place.Label(), pr.Length(number(j.distance)), pr.Length(number(truck.MaxDistance)))
	case !problem.Fits(duration, truck.MaxDuration):
		lasting := pr.Clock.Lengths(duration, truck.MaxDuration)
		proofs.add(pb.ViolationKind_VIOLATION_KIND_MAX_DURATION, place.ID, duration, truck.MaxDuration,
			"destination %s takes %v there and back; no truck may be out over %v", place.Label(), lasting(duration), lasting(truck.MaxDuration))
	}
	return proofs
}

func (pr *prover) findPaths() *paths {
	// Going by way of a destination means serving it.
	time := func(from, to, via int) float64 {
		return pr.Duration(from, to, pr.Distance(from, to)) + pr.Places[via].Service
	}
	return &paths{
		out:      pr.shortest(pr.Distance),
		back:     pr.shortest(func(near, far int) float64 { return pr.Distance(far, near) }),
		timeOut:  pr.shortest(func(near, far int) float64 { return time(near, far, near) }),
		timeBack: pr.shortest(func(near, far int) float64 { return time(far, near, near) }),
	}
}

// shortest is Dijkstra's algorithm from the dock, for a dense graph.
func (pr *prover) shortest(leg func(near, far int) float64) []float64 {
	length := slices.Repeat([]float64{math.Inf(1)}, len(pr.Places))
	settled := make([]bool, len(pr.Places))
	length[problem.Dock] = 0
	for near := problem.Dock; near != problem.None; {
		if len(length) > maxPathPlaces && pr.abandoned() {
			return make([]float64, len(length)) // 0 is a true bound too, and proves nothing of the roads
		}
		settled[near] = true
		next := problem.None
		for far := range length {
			if settled[far] {
				continue
			}
			length[far] = min(length[far], length[near]+leg(near, far))
			if next == problem.None || length[far] < length[next] {
				next = far
			}
		}
		near = next
	}
	return length
}
