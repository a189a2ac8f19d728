package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func tinyTimedDay(seed uint64) *pb.Instance {
	return randomDay(seed, testday.Size{Doors: 1 + int(seed%3), Origins: 1 + int(seed/3%3), Destinations: 1 + int(seed%4), Timed: true})
}

// slowed is the day with its work at the doors taking longer by a factor.
func slowed(day *pb.Instance, factor float64) *pb.Instance {
	day = proto.CloneOf(day)
	table := day.Dock.Timetable
	for _, time := range []*float64{&table.Changeover, &table.Loading.Fixed, &table.Loading.PerUnit, &table.Unloading.Fixed, &table.Unloading.PerUnit} {
		*time *= factor
	}
	for _, o := range day.Origins {
		if o.UnloadTime != nil {
			*o.UnloadTime *= factor
		}
	}
	return day
}

// A wrong proof would show first where a day has only just become impossible, so each is slowed down to there.
func TestNoProofAgainstAFeasibleTimedDay(t *testing.T) {
	t.Parallel()
	proved := map[pb.ViolationKind]int{}
	for seed := range uint64(2500) {
		day, low, high := tinyTimedDay(seed), 0.0, 16.0
		if len(validate(t, slowed(day, high)).Violations) == 0 {
			continue
		}
		for range 12 {
			if middle := (low + high) / 2; len(validate(t, slowed(day, middle)).Violations) > 0 {
				high = middle
			} else {
				low = middle
			}
		}
		day = slowed(day, high)
		proofs := validate(t, day).Violations
		if proved[proofs[0].Kind]++; !math.IsInf(enumerate(t, day), 1) {
			t.Errorf("seed %d, slowed by %v, is feasible, against %v", seed, high, proofs)
		}
	}
	for _, kind := range timeKinds {
		if proved[kind] < 25 {
			t.Errorf("only %d days had a proof of %v to check", proved[kind], kind)
		}
	}
}

var timeKinds = []pb.ViolationKind{
	pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH, pb.ViolationKind_VIOLATION_KIND_CREWS, pb.ViolationKind_VIOLATION_KIND_DUE_TIME,
	pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS,
}

// dropDeadlines lets any plan be on time.
func dropDeadlines(day *pb.Instance) {
	day.Dock.TimeWindow = nil
	for _, o := range day.Origins {
		o.DueTime = nil
	}
	for _, n := range day.Destinations {
		n.TimeWindow = nil
	}
}

// tighten takes from a day all the time, doors and room that its plan does not use.
func tighten(rng *rand.Rand, day *pb.Instance, plan *pb.Plan) {
	var closes, load float64
	pinned := rng.IntN(2) == 0
	for _, u := range plan.Unloadings {
		o := day.Origins[slices.IndexFunc(day.Origins, func(o *pb.Origin) bool { return o.Id == u.Origin })]
		if o.DueTime = u.End; pinned {
			o.ReadyTime, o.AllowedDoors = u.GetStart(), []string{u.Door}
		}
	}
	for _, r := range plan.Routes {
		closes, load = max(closes, r.GetReturnTime()), max(load, r.Load)
		for _, stop := range r.Stops {
			n := day.Destinations[slices.IndexFunc(day.Destinations, func(n *pb.Destination) bool { return n.Id == stop.Destination })]
			earliest := n.GetTimeWindow().GetEarliest()
			if n.TimeWindow, n.DropCost = window(earliest, max(earliest, stop.GetArrival())), nil; pinned {
				n.AllowedDoors = []string{r.Door}
			}
		}
	}
	opens := day.Dock.GetTimeWindow().GetEarliest()
	day.Dock.TimeWindow = window(opens, max(opens, closes))
	for _, v := range day.Fleet {
		v.Capacity = &load
	}
}

func TestNoProofAgainstAPlanThatJustFits(t *testing.T) {
	t.Parallel()
	checked := 0
	for seed := range uint64(300) {
		day := randomDay(seed, testday.Size{Doors: 1 + int(seed%7), Origins: 1 + int(seed%11), Destinations: 1 + int(seed%23), Timed: true})
		dropDeadlines(day)
		day.Dock.TimeWindow = &pb.TimeWindow{Earliest: float64(seed%2) * 1.9e9} // in Unix time, rounding is at its worst
		r := solve(t, day, &pb.Options{Iterations: new(int64(500)), Chains: 1})
		if !feasible(r) {
			continue
		}
		checked++
		tighten(rand.New(rand.NewPCG(seed, 1)), day, r.Plan)
		if got, proofs := evaluate(t, day, r.Plan), validate(t, day).Violations; !got.Feasible || len(proofs) > 0 {
			t.Errorf("seed %d: the plan breaks %v, and the proofs are %v", seed, got.Violations, proofs)
		}
	}
	if checked < 150 {
		t.Errorf("only %d days had a plan to check", checked)
	}
}
