package recreate

import "slices"

// meanRemoved is about how many stops RemoveStrings takes, in strings of at most longestString.
const meanRemoved, longestString = 10, 10

// Remove takes an item out of the plan for Reinsert to put back, unless it is pinned. The other visits to its destination go with it.
func (rc *Recreator) Remove(x int32) {
	if lead := rc.day.Lead(x); !rc.plan.Pinned(x) && !rc.isRemoved[lead] {
		rc.plan.Take(lead)
		rc.add(lead)
	}
}

// RemoveRoute removes all of a route's stops that are not pinned.
func (rc *Recreator) RemoveRoute(r int32) {
	for n := rc.plan.First(r); n != 0; {
		next := rc.plan.Next(n)
		rc.Remove(n)
		n = next
	}
}

// RemoveAround removes a stop and then, neighbour by neighbour, up to some count of those that are picked.
func (rc *Recreator) RemoveAround(seed int32, count int, picks func(n int32) bool) {
	rc.Remove(seed)
	for k := 0; k < len(rc.stops) && len(rc.stops) < count; k++ {
		near := rc.day.Near[rc.stops[k]]
		for _, n := range near {
			if len(rc.stops) < count && !rc.isRemoved[n] && picks(n) {
				rc.Remove(n)
			}
		}
		rc.plan.Spend(int64(len(near)))
	}
}

// AnyVisit picks one of the stops that serve a destination, or its lead if none does.
func (rc *Recreator) AnyVisit(n int32) int32 {
	for m, seen := rc.day.NextVisit(n), 1; m != 0; m = rc.day.NextVisit(m) {
		if rc.plan.RouteOf(m) != 0 {
			seen++
			if rc.rng.OneIn(seen) {
				n = m
			}
		}
	}
	return n
}

func (rc *Recreator) add(x int32) {
	rc.isRemoved[x] = true
	if rc.day.IsStop(x) {
		rc.stops = append(rc.stops, x)
	} else {
		rc.origins = append(rc.origins, x)
	}
}

// Withhold leaves a removed item for the caller to place.
func (rc *Recreator) Withhold(x int32) {
	list := &rc.origins
	rc.isRemoved[x] = false
	if rc.day.IsStop(x) {
		list = &rc.stops
	}
	i := slices.Index(*list, x)
	*list = slices.Delete(*list, i, i+1)
}

// Empty reports whether no item waits to be put back.
func (rc *Recreator) Empty() bool { return len(rc.stops)+len(rc.origins) == 0 }

// Clear forgets the removed items, as when their removal is undone.
func (rc *Recreator) Clear() {
	for _, x := range rc.stops {
		rc.isRemoved[x] = false
	}
	for _, x := range rc.origins {
		rc.isRemoved[x] = false
	}
	rc.stops, rc.origins = rc.stops[:0], rc.origins[:0]
}

// removeLeftOut gives an item that has no place another chance, wherever the move is at work.
func (rc *Recreator) removeLeftOut() {
	p, items := rc.plan, len(rc.day.Items)
	if !p.AnyLeftOut() || !p.AnyStranded() && !rc.rng.OneIn(3) {
		return
	}
	x := int32(rc.rng.Below(items))
	for range min(items, 200) {
		x = x%int32(items-1) + 1
		if p.IsOut(x) && !rc.isRemoved[x] {
			rc.Remove(x)
			return
		}
		p.Spend(1)
	}
}

// RemoveStrings removes strings of stops from a few routes that pass near one stop.
func (rc *Recreator) RemoveStrings(seed int32) {
	p, near := rc.plan, rc.day.Near[seed]
	longest := min(longestString, max(2, float64(rc.day.LastDestination)/float64(max(1, p.RouteCount()))))
	removed := float64(meanRemoved)
	if rc.day.Splits { // each takes its other visits with it
		removed /= 2
	}
	strings := 1 + int(rc.rng.Unit()*(4*removed/(1+longest)-1))
	rc.visit++
	for i, n := 0, seed; strings > 0; i++ {
		if rc.day.Splits {
			n = rc.AnyVisit(rc.day.Lead(n))
		}
		switch r := p.RouteOf(n); {
		case p.Pinned(n) || rc.isRemoved[n]:
		case r == 0:
			if len(rc.stops) < meanRemoved {
				rc.Remove(n)
			}
		case rc.candidates[r].visit != rc.visit:
			rc.candidates[r].visit = rc.visit
			rc.removeString(n, longest)
			strings--
		}
		p.Spend(1)
		if i == len(near) {
			return
		}
		n = near[i]
	}
}

// removeString removes a string that includes n. Half of the time, some stops in its middle stay.
func (rc *Recreator) removeString(n int32, longest float64) {
	p, rng := rc.plan, rc.rng
	size := int(p.Size(p.RouteOf(n)))
	length, kept := 1+int(rng.Unit()*min(float64(size), longest)), 0
	if length > 1 && length < size && rng.OneIn(2) {
		kept = 1
		for length+kept < size && kept < 100 && !rng.OneIn(10) {
			kept++
		}
	}
	first, last := n, n
	before := rng.Below(length + kept)
	for range length + kept - 1 {
		if prev, next := p.Prev(first), p.Next(last); next == 0 || before > 0 && prev != 0 {
			first, before = prev, before-1
		} else {
			last = next
		}
	}
	keptFrom := 1 + rng.Below(max(1, length-1))
	for i := range length + kept {
		next := p.Next(first)
		if i < keptFrom || i >= keptFrom+kept {
			rc.Remove(first)
		}
		first = next
	}
	p.Spend(2 * int64(length+kept))
}
