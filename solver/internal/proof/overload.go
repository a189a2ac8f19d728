package proof

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// resource is some doors, or the crews, with the work that nothing else can do.
//
// Its proof is energetic reasoning: however a piece of work is placed between its release and its
// deadline, some of it falls into a given span, and all that must fit into the units' time there.
type resource struct {
	units int
	// changeover is added to the end of each stay. Crews have none.
	changeover float64
	// perTruck is what a delivery truck takes whatever its load, the changeover included.
	perTruck float64
	// work is in order of release.
	work []*work
}

// overload is a span in which a resource has less time than its work needs.
type overload struct{ from, to, need, have float64 }

func (o overload) excess() float64 { return o.need - o.have }

// worst is the greatest overload that is found. Of the times at which one may begin, it tries
// the busiest, and an even sample of the others that is at most the given size.
func (r *resource) worst(sample int, abandoned func() bool) (worst overload, found bool) {
	var starts []float64
	for _, w := range r.work {
		starts = append(starts, w.release, w.deadline-w.length)
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	worst = r.worstFrom(r.busiestStart())
	sample = min(sample, len(starts))
	for k := 0; k < sample && !abandoned(); k++ {
		if o := r.worstFrom(starts[k*len(starts)/sample]); o.excess() > worst.excess() {
			worst = o
		}
	}
	return worst, worst.excess() > 0
}

// after is how much of the work must be done after a time, and the latest at which that part can begin.
func (r *resource) after(w *work, from float64) (begins, length float64) {
	if length = w.length; w.unloads() {
		length += r.changeover
	}
	return max(from, w.deadline-w.length), min(length, w.release-from+length)
}

// worstFrom sweeps over the ends of the spans that begin at a time.
func (r *resource) worstFrom(from float64) (worst overload) {
	type event struct {
		at float64
		// working is the change in the work under way. At 0, the last truck of this loading has left.
		working int
		loaded  *work
	}
	events := make([]event, 0, 3*len(r.work))
	for _, w := range r.work {
		if begins, length := r.after(w, from); length > 0 {
			events = append(events, event{at: begins, working: 1}, event{at: begins + length, working: -1})
		}
		if !w.unloads() && w.release >= from {
			events = append(events, event{at: w.deadline + r.changeover, loaded: w})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.at, b.at) })
	var trucks truckCount
	done, working, last := 0.0, 0, from
	for k, e := range events {
		done += float64(working) * (e.at - last)
		if working, last = working+e.working, e.at; e.working == 0 {
			trucks.add(e.loaded)
			done += e.loaded.divided
		}
		o := overload{from, e.at, done + trucks.least()*r.perTruck, float64(r.units) * (e.at - from)}
		// A plan may gain the clock's tolerance at each step of each truck.
		forgiven := 4 * float64(k+1) * e.at * problem.ClockTolerance
		if o.excess() > worst.excess() && !problem.Fits(o.need-forgiven, o.have) {
			worst = o
		}
	}
	return worst
}

// truckCount bounds the trucks that some destinations need.
type truckCount struct{ destinations, overHalf, shares float64 }

func (t *truckCount) add(w *work) {
	if t.destinations, t.shares = t.destinations+1, t.shares+w.share; w.share > 0.5 && !w.splits {
		t.overHalf++
	}
}

func (t *truckCount) least() float64 {
	return max(min(1, t.destinations), t.overHalf, math.Ceil(t.shares))
}

// busiestStart is the beginning of the span that is most overloaded by work that lies wholly within it.
// Work enters a tree by deadline, and each node knows the release that is worst for its part of the work.
func (r *resource) busiestStart() float64 {
	type node struct{ length, reach, start float64 }
	leaves, units := 1<<bits.Len(uint(len(r.work))), float64(r.units)
	tree, order := slices.Repeat([]node{{reach: math.Inf(-1)}}, 2*leaves), make([]int, len(r.work))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(r.work[a].deadline, r.work[b].deadline) })
	most, start := math.Inf(-1), 0.0
	for _, i := range order {
		w := r.work[i]
		_, length := r.after(w, w.release)
		length += w.share*r.perTruck + w.divided
		tree[leaves+i] = node{length, units*w.release + length, w.release}
		for k := (leaves + i) / 2; k > 0; k /= 2 {
			early, late := tree[2*k], tree[2*k+1]
			if tree[k] = (node{early.length + late.length, early.reach + late.length, early.start}); late.reach > tree[k].reach {
				tree[k].reach, tree[k].start = late.reach, late.start
			}
		}
		if excess := tree[1].reach - units*w.deadline; excess > most {
			most, start = excess, tree[1].start
		}
	}
	return start
}

// within lists the work that counts in an overload.
func (r *resource) within(o overload) (counted []*work) {
	for _, w := range r.work {
		begins, length := r.after(w, o.from)
		if length > 0 && begins < o.to || !w.unloads() && w.release >= o.from && w.deadline+r.changeover <= o.to {
			counted = append(counted, w)
		}
	}
	return counted
}
