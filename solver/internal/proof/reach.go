package proof

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// maxPathPlaces bounds the quadratic search for detours where no matrix of that
// size has been read anyway.
const maxPathPlaces = 1500

// leg is a way between the dock and a destination. Of its time, driving is spent at the wheel.
type leg struct{ distance, time, driving float64 }

// journey is the way from the dock to a destination and back.
type journey struct{ out, back leg }

// outOfReach proves that such a truck cannot get to a destination and back within the rules.
// A direct leg that fails proves nothing by itself, as a detour may be shorter or faster.
func (pr *prover) outOfReach(n int, truck *problem.Vehicle, soonest earliest) violation.List {
	direct := pr.judge(n, truck, soonest, pr.direct(n))
	if direct == nil || pr.Metric() {
		return direct
	}
	return pr.judge(n, truck, soonest, pr.byDetours(n))
}

func (pr *prover) road(from, to int) leg {
	distance := pr.Distance(from, to)
	time := pr.Duration(from, to, distance)
	return leg{distance, time, time}
}

func (pr *prover) direct(n int) journey {
	return journey{pr.road(problem.Dock, n), pr.road(n, problem.Dock)}
}

// byDetours is a lower bound on each figure of every way to a destination and back.
func (pr *prover) byDetours(n int) journey {
	if !pr.Tabulated() && len(pr.Places) > maxPathPlaces {
		return journey{}
	}
	if pr.paths[0] == nil {
		pr.paths = [2][]leg{pr.findPaths(pr.road), pr.findPaths(func(near, far int) leg { return pr.road(far, near) })}
	}
	return journey{pr.paths[0][n], pr.paths[1][n]}
}

func (pr *prover) judge(n int, truck *problem.Vehicle, soonest earliest, j journey) violation.List {
	var proofs violation.List
	dock, place := &pr.Places[problem.Dock], &pr.Places[n]
	site := violation.AtDestination(place.ID)
	extent, subject := "there and back", "no truck"+ThatItAllows(place)
	if truck.Open {
		j.back, extent = leg{}, "one way"
	}
	call := soleCall{pr, place, truck, j, soonest}
	best, distance := call.at(call.soonest.leaves), j.out.distance+j.back.distance
	switch {
	case math.IsInf(j.out.time, 1):
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, site, 1, 0, "no road leads to destination %s", place.Label())
	case math.IsInf(j.back.time, 1):
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, site, 1, 0,
			"no road leads back from destination %s", place.Label())
	case !problem.OnTime(best.arrives, place.Latest):
		at, window := pr.Clock.Apart(best.arrives, place.Latest), "window"
		if len(place.Windows) > 1 {
			window = "last window"
		}
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, site, best.arrives, place.Latest,
			"destination %s cannot be reached before %v, and its %s closes at %v%s", place.Label(), at(best.arrives), window, at(place.Latest),
			call.cause(func(t callTimes) float64 { return t.arrives }, place.Latest, j.out.driving))
	case truck.Open && !problem.OnTime(best.leaves, dock.Latest):
		at := pr.Clock.Apart(best.leaves, dock.Latest)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, site, best.leaves, dock.Latest,
			"%s can leave for destination %s before %v, and the dock closes at %v%s", subject, place.Label(), at(best.leaves), at(dock.Latest),
			call.cause(func(t callTimes) float64 { return t.leaves }, dock.Latest, 0))
	case !truck.Open && !problem.OnTime(best.ends, dock.Latest):
		at := pr.Clock.Apart(best.ends, dock.Latest)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, site, best.ends, dock.Latest,
			"%s can be back from destination %s before %v, and the dock closes at %v%s", subject, place.Label(), at(best.ends), at(dock.Latest),
			call.cause(func(t callTimes) float64 { return t.ends }, dock.Latest, call.driving()))
	case !problem.OnTime(best.ends, truck.Shift.Latest):
		at := pr.Clock.Apart(best.ends, truck.Shift.Latest)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_SHIFT, site, best.ends, truck.Shift.Latest,
			"%s can end a trip to destination %s before %v, and the last shift ends at %v%s", subject, place.Label(), at(best.ends), at(truck.Shift.Latest),
			call.cause(func(t callTimes) float64 { return t.ends }, truck.Shift.Latest, call.driving()))
	case !problem.Fits(distance, truck.MaxDistance):
		number := clock.Numbers(distance, truck.MaxDistance)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE, site, distance, truck.MaxDistance,
			"destination %s is %v %s; %s may drive over %v", place.Label(), pr.Length(number(distance)), extent, subject, pr.Length(number(truck.MaxDistance)))
	case !problem.Fits(best.duration-best.ends*problem.ClockTolerance, truck.MaxDuration):
		lasting := pr.Clock.Lengths(best.duration, truck.MaxDuration)
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_MAX_DURATION, site, best.duration, truck.MaxDuration,
			"destination %s takes %v %s; %s may be out over %v%s",
			place.Label(), lasting(best.duration), extent, subject, lasting(truck.MaxDuration), call.breaksText(call.driving()))
	}
	return proofs
}

// findPaths bounds the way between the dock and each place, in the direction of road.
func (pr *prover) findPaths(road func(near, far int) leg) []leg {
	distance := pr.shortest(func(near, far int) float64 { return road(near, far).distance })
	// Going by way of a destination means serving it.
	time := pr.shortest(func(near, far int) float64 { return road(near, far).time + pr.Places[near].Service })
	driving := make([]float64, len(pr.Places))
	if pr.Uses.Breaks {
		driving = pr.shortest(func(near, far int) float64 { return road(near, far).driving })
	}
	legs := make([]leg, len(pr.Places))
	for n := range legs {
		legs[n] = leg{distance[n], time[n], driving[n]}
	}
	return legs
}

// shortest is Dijkstra's algorithm from the dock, for a dense graph.
func (pr *prover) shortest(step func(near, far int) float64) []float64 {
	length := slices.Repeat([]float64{math.Inf(1)}, len(pr.Places))
	settled := make([]bool, len(pr.Places))
	length[problem.Dock] = 0
	for near := problem.Dock; near != problem.None; {
		if len(length) > maxPathPlaces && pr.Abandoned() {
			return make([]float64, len(length)) // 0 is a true bound too, and proves nothing of the roads
		}
		settled[near] = true
		next := problem.None
		for far := range length {
			if settled[far] {
				continue
			}
			length[far] = min(length[far], length[near]+step(near, far))
			if next == problem.None || length[far] < length[next] {
				next = far
			}
		}
		near = next
	}
	return length
}
