package solver_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// onTimedStarts gives f random timed days, each with a feasible plan that a short search has left room to improve.
func onTimedStarts(t *testing.T, f func(t *testing.T, day *pb.Instance, start *pb.Plan)) {
	t.Parallel()
	starts := 0
	for seed := range uint64(28) {
		day := randomDay(seed, testday.Size{Doors: 3 + int(seed%4), Origins: 6, Destinations: 14, Timed: true})
		if first := solve(t, day, &pb.Options{Iterations: new(int64(1500)), Chains: 1}); feasible(first) {
			starts++
			t.Run(fmt.Sprint(seed), func(t *testing.T) { f(t, day, first.Plan) })
		}
	}
	if starts < 14 {
		t.Errorf("only %d of 28 days gave a feasible start", starts)
	}
}

func briefFrom(start *pb.Plan, iterations int64) *pb.Options {
	return &pb.Options{Start: start, Iterations: &iterations, Chains: 2, Seed: new(uint64(9))}
}

func TestFeasibleTimedStartIsNeverMadeWorse(t *testing.T) {
	onTimedStarts(t, func(t *testing.T, day *pb.Instance, start *pb.Plan) {
		for _, iterations := range []int64{1, 50, 1000} {
			wantNoWorse(t, solve(t, day, briefFrom(start, iterations)), start)
		}
	})
}

// What a start without times means is what Evaluate makes of it.
func TestFeasibleStartWithoutTimesIsNeverMadeWorse(t *testing.T) {
	onTimedStarts(t, func(t *testing.T, day *pb.Instance, start *pb.Plan) {
		day, bare := proto.CloneOf(day), readPlan(spell(start))
		dropDeadlines(day)
		if got := evaluate(t, day, bare); got.Feasible {
			wantNoWorse(t, solve(t, day, briefFrom(bare, 1)), got.Plan)
		} else {
			t.Errorf("with no deadlines the start breaks %v", got.Violations)
		}
	})
}

func TestKeepRoutesOnTimedDays(t *testing.T) {
	onTimedStarts(t, func(t *testing.T, day *pb.Instance, start *pb.Plan) {
		var routes []string
		routesOnly := &pb.Plan{}
		for _, r := range start.Routes {
			routes, routesOnly.Routes = append(routes, stopsOf(r)), append(routesOnly.Routes, &pb.Route{Stops: r.Stops})
		}
		slices.Sort(routes)
		for _, plan := range []*pb.Plan{start, routesOnly} {
			options := briefFrom(plan, 2000)
			options.KeepRoutes = true
			r := solve(t, day, options)
			if plan == start {
				wantNoWorse(t, r, start)
			}
			// What the start left unserved may be fitted in.
			for _, route := range r.Plan.Routes {
				route.Stops = slices.DeleteFunc(route.Stops, func(stop *pb.Stop) bool {
					return slices.ContainsFunc(start.Unserved, func(u *pb.Unserved) bool { return u.Destination == stop.Destination })
				})
			}
			r.Plan.Routes = slices.DeleteFunc(r.Plan.Routes, func(route *pb.Route) bool { return len(route.Stops) == 0 })
			wantRoutes(t, r, routes...)
		}
	})
}

// queueAt spells a door's trucks in the order of their stays.
func queueAt(plan *pb.Plan, door string) string {
	type stay struct {
		start, end float64
		truck      string
	}
	var queue []stay
	for _, u := range plan.Unloadings {
		if u.Door == door {
			queue = append(queue, stay{u.GetStart(), u.GetEnd(), u.Origin})
		}
	}
	for _, r := range plan.Routes {
		if r.Door == door {
			queue = append(queue, stay{r.GetLoadStart(), r.GetLoadEnd(), strings.TrimSpace(r.Vehicle + " " + stopsOf(r))})
		}
	}
	slices.SortStableFunc(queue, func(a, b stay) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	var trucks []string
	for _, s := range queue {
		trucks = append(trucks, s.truck)
	}
	return strings.Join(trucks, ", ")
}

func TestLockedDoorsKeepTheirQueues(t *testing.T) {
	onTimedStarts(t, func(t *testing.T, day *pb.Instance, start *pb.Plan) {
		// Without a changeover, stays of no length may share an instant, and then show no order.
		if day.Dock.Timetable.Changeover == 0 {
			day = proto.CloneOf(day)
			dropDeadlines(day)
			day.Dock.Timetable.Changeover = 1
			start = evaluate(t, day, readPlan(spell(start))).Plan
		}
		for _, locked := range [][]string{{"D1"}, {"D2", "D3"}} {
			options := briefFrom(start, 2000)
			options.LockedDoors = locked
			r := solve(t, day, options)
			wantNoWorse(t, r, start)
			for _, door := range locked {
				if got, want := queueAt(r.Plan, door), queueAt(start, door); got != want {
					t.Errorf("door %s has %q, want %q", door, got, want)
				}
			}
		}
	})
}

func TestALockedDoorKeepsItsOrderAndNotItsTimes(t *testing.T) {
	// S1 would rather go first, or to another door. It waits 18 behind S2, and the one route costs 18.
	day := timedDay()
	day.Origins[0].WaitingCost, day.Origins[1].WaitingCost = 5, 1
	r := solve(t, day, from("L1 < S2@100 S1@200; L1@300 > B A", "L1"))
	if wantCost(t, r, 5*18+18); stays(r.Plan, 0) != "S2 0-16, S1 18-32, B 35-45" {
		t.Errorf("got %q", stays(r.Plan, 0))
	}
}

func TestStaleTimedStartIsRepaired(t *testing.T) {
	for _, c := range []struct{ name, start, warning string }{
		{"a clash", "L1 < S1@0 S2@0; L1@0 > A B", ""},
		{"loaded before its freight", "L1 < S1@50 S2@70; L1@0 > A B", ""},
		{"each waits for the other", "L1 < S1@30; L1@0 > B; L2 < S2@30; L2@0 > A", ""},
		{"far too late", "L1 < S1@900 S2@950; R1@999 > A B", ""},
		{"some times only", "L1 < S1 S2@3; R1 > A B", ""},
		{"an origin that is gone", "L1 < S9@0 S1@20 S2@40; R1@60 > A B", "origins that are gone"},
		{"a door that is gone", "L9 < S1@0 S2@20; R9@40 > A B", "doors that are gone"},
		{"a closed door", "R2 < S1@0 S2@20; R2@40 > A B", "doors that may not take it"},
		{"a new origin", "L1 < S1@0; L1@20 > A B", "added origins"},
		{"a new destination", "L1 < S1@0 S2@30; L1@17 > A", "added destinations"},
	} {
		t.Run(c.name, func(t *testing.T) {
			// All goes through one door for nothing. S2 goes first, as it is dearer to keep waiting, and S1 waits 18.
			day := timedDay()
			day.Origins[0].WaitingCost, day.Origins[1].WaitingCost, day.Dock.Doors[3].Mode = 0.1, 1, pb.DoorMode_DOOR_MODE_CLOSED
			day.Dock.TimeWindow = window(0, 100)
			options := from(c.start)
			options.Iterations = new(int64(5000))
			r := solve(t, day, options)
			if wantCost(t, r, 18+1.8); c.warning != "" {
				wantWarning(t, r.Warnings, c.warning)
			}
		})
	}
}
