package stated

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// readQueues orders the trucks with a stated time. At a locked door the others follow them, suppliers first and then by trip.
func (r *startReader) readQueues() {
	r.Queues = make([][]problem.Turn, len(r.Doors))
	lengths := map[problem.Turn]float64{}
	add := func(door int, turn problem.Turn, start *float64, length float64, late bool) {
		if late && door != problem.None && !r.Locked[door] {
			return // in its old turn it would hold up all behind it
		}
		if turn.Start = math.Inf(1); start != nil {
			turn.Start = *start
		} else if length = 0; door == problem.None || !r.Locked[door] {
			return
		}
		if door != problem.None {
			r.Queues[door], lengths[turn] = append(r.Queues[door], turn), length
		}
	}
	for i, u := range r.Unloads {
		add(u.Door, problem.Turn{Index: i, Fixed: u.Stage != problem.Planned}, u.Start, r.Origins[u.Origin].UnloadTime, r.lateOrigin[u.Origin])
	}
	for i, route := range r.Routes {
		add(route.Door, problem.Turn{Loads: true, Index: i, Fixed: route.Stage != problem.Planned}, route.LoadStart, r.Timetable.Loading.Of(r.Load(&route)), r.lateRoute[route.ID])
	}
	trip := func(turn problem.Turn) int {
		if !turn.Loads {
			return 0
		}
		return max(1, r.Routes[turn.Index].Trip)
	}
	for _, queue := range r.Queues {
		// A stay that takes no time may share its start with the next.
		slices.SortStableFunc(queue, func(a, b problem.Turn) int {
			if a.Fixed && !b.Fixed {
				return -1
			} else if b.Fixed && !a.Fixed {
				return 1
			}
			return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(lengths[a], lengths[b]), trip(a)-trip(b))
		})
		last := 0.0
		for k := range queue {
			if math.IsInf(queue[k].Start, 1) {
				queue[k].Start = last
			}
			if !queue[k].Fixed {
				queue[k].Start = max(queue[k].Start, r.Now)
			}
			last = queue[k].Start
		}
	}
	if slices.Contains(r.Locked, true) {
		r.checkLockedOrder()
	}
}

// node numbers the stays at doors: first the origins, then the start's routes.
func (r *startReader) node(turn problem.Turn) int {
	if turn.Loads {
		return len(r.Origins) + turn.Index
	}
	return r.Unloads[turn.Index].Origin
}

// waits lists for each node those that must come before it: a route's origins, then its truck's
// trip before, and last the stay ahead of it at a locked door.
func (r *startReader) waits() [][]int {
	waits := make([][]int, len(r.Origins)+len(r.Routes))
	trips := map[[3]int]int{}
	for i, route := range r.Routes {
		trips[[3]int{route.Vehicle, route.Truck, route.Trip}] = len(r.Origins) + i
	}
	for i := range r.Routes {
		route, node := &r.Routes[i], len(r.Origins)+i
		for k := range route.Stops {
			for _, f := range r.Flows(route, k) {
				waits[node] = append(waits[node], f.To)
			}
		}
		if route.Trip > 1 {
			waits[node] = append(waits[node], trips[[3]int{route.Vehicle, route.Truck, route.Trip - 1}])
		}
	}
	for d, queue := range r.Queues {
		for k := 1; k < len(queue) && r.Locked[d]; k++ {
			node := r.node(queue[k])
			waits[node] = append(waits[node], r.node(queue[k-1]))
		}
	}
	return waits
}

// stuck marks the nodes that wait, directly or not, for a circle of waits.
func stuck(waits [][]int) []bool {
	left, followers := make([]int, len(waits)), make([][]int, len(waits))
	var free []int
	for node, before := range waits {
		if left[node] = len(before); len(before) == 0 {
			free = append(free, node)
		}
		for _, other := range before {
			followers[other] = append(followers[other], node)
		}
	}
	marks := slices.Repeat([]bool{true}, len(waits))
	for ; len(free) > 0; free = free[1:] {
		marks[free[0]] = false
		for _, node := range followers[free[0]] {
			if left[node]--; left[node] == 0 {
				free = append(free, node)
			}
		}
	}
	return marks
}

// checkLockedOrder refuses locks under which a route would wait for freight, or for its truck, that is queued behind it.
func (r *startReader) checkLockedOrder() {
	waits := r.waits()
	marks := stuck(waits)
	for d, queue := range r.Queues {
		k := slices.IndexFunc(queue, func(turn problem.Turn) bool { return marks[r.node(turn)] })
		if k < 0 || !r.Locked[d] {
			continue
		}
		// The first that is stuck is a route, as an origin waits only for the stay ahead of it.
		before, route := waits[r.node(queue[k])], &r.Routes[queue[k].Index]
		cause := fmt.Sprintf("trip %d of its truck, which cannot be loaded", route.Trip-1)
		if node := before[slices.IndexFunc(before, func(node int) bool { return marks[node] })]; node < len(r.Origins) {
			cause = fmt.Sprintf("origin %q, which cannot be unloaded", r.Origins[node].ID)
		}
		r.faults.Add(problem.At("options"), "lockedDoors", "door %q is locked, but in the start's order its route to %q waits for %s before it; unlock the door",
			r.Doors[d].ID, r.Places[route.Stops[0]].ID, cause)
	}
}
