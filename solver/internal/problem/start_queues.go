package problem

import (
	"cmp"
	"math"
	"slices"
)

// Turn is a truck of a start at its door.
type Turn struct {
	// Index is among the start's routes if Loads, and otherwise among its unloads.
	Loads bool
	Index int
	// Start is as stated, or else that of the truck before it.
	Start float64
}

// readQueues orders the trucks with a stated time. At a locked door the others follow them, suppliers first.
func (r *startReader) readQueues() {
	r.Queues = make([][]Turn, len(r.Doors))
	lengths := map[Turn]float64{}
	add := func(door int, turn Turn, start *float64, length float64) {
		if turn.Start = math.Inf(1); start != nil {
			turn.Start = *start
		} else if length = 0; door == None || !r.Locked[door] {
			return
		}
		if door != None {
			r.Queues[door], lengths[turn] = append(r.Queues[door], turn), length
		}
	}
	for i, u := range r.Unloads {
		add(u.Door, Turn{Index: i}, u.Start, r.Origins[u.Origin].UnloadTime)
	}
	for i, route := range r.Routes {
		load := 0.0
		for _, n := range route.Stops {
			load += r.Places[n].Demand
		}
		add(route.Door, Turn{Loads: true, Index: i}, route.LoadStart, r.Timetable.Loading.Of(load))
	}
	for _, queue := range r.Queues {
		// A stay that takes no time may share its start with the next.
		slices.SortStableFunc(queue, func(a, b Turn) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(lengths[a], lengths[b])) })
		last := 0.0
		for k := range queue {
			if math.IsInf(queue[k].Start, 1) {
				queue[k].Start = last
			}
			last = queue[k].Start
		}
	}
	r.checkLockedOrder()
}

// checkLockedOrder refuses locks under which a truck would wait for freight that is queued behind it.
// It works each locked queue off as far as it can, until none moves.
func (r *startReader) checkLockedOrder() {
	done, stuck := make([]int, len(r.Doors)), make([]bool, len(r.Origins))
	for _, u := range r.Unloads {
		stuck[u.Origin] = r.Locked[u.Door]
	}
	// waiting has the doors whose next truck waits for each origin.
	waiting, ready := map[int][]int{}, []int{}
	for d, locked := range r.Locked {
		if locked {
			ready = append(ready, d)
		}
	}
	for len(ready) > 0 {
		d := ready[0]
		for ready = ready[1:]; done[d] < len(r.Queues[d]); done[d]++ {
			turn := r.Queues[d][done[d]]
			if !turn.Loads {
				o := r.Unloads[turn.Index].Origin
				stuck[o], ready = false, append(ready, waiting[o]...)
			} else if o := r.awaited(turn, stuck); o != None {
				waiting[o] = append(waiting[o], d)
				break
			}
		}
	}
	for d, queue := range r.Queues {
		if r.Locked[d] && done[d] < len(queue) {
			turn := queue[done[d]]
			r.faults.Add(At("options"), "lockedDoors",
				"door %q is locked, but in the start's order its route to %q waits for origin %q, which cannot be unloaded before it; unlock the door",
				r.Doors[d].ID, r.Places[r.Routes[turn.Index].Stops[0]].ID, r.Origins[r.awaited(turn, stuck)].ID)
		}
	}
}

// awaited is a stuck origin that has freight on a route, or None.
func (r *startReader) awaited(turn Turn, stuck []bool) int {
	for _, n := range r.Routes[turn.Index].Stops {
		for _, f := range r.Places[n].Flows {
			if stuck[f.To] {
				return f.To
			}
		}
	}
	return None
}
