package recreate

// insertOrigin puts an origin at its cheapest door, or strands it if none takes it.
// In haste it looks only nearby, and overlooks some doors.
func (rc *Recreator) insertOrigin(o int32, hasty bool) {
	p, nowhere := rc.plan, rc.day.Nowhere
	best, least, size := nowhere, infinity, rc.day.Items[o].Size
	p.Check()
	if rc.day.Timed() {
		p.Settle()
	}
	try := func(a int32) {
		if !p.TakesOrigin(a, o) {
			return
		}
		if cost := rc.rules.ReceivingPenalty(a, size) + rc.rules.DoorPrice(rc.day.UnloadingOf(o), a); cost < least {
			cost += p.Handling(o, a)
			if cost < least {
				cost += p.Turns().Cost(rc.day.UnloadingOf(o), a, least-cost)
			}
			if cost < least && (!hasty || !rc.rng.OneIn(20)) {
				best, least = a, cost
			}
		}
	}
	rc.forDoors(o, !hasty, try)
	if best == nowhere && hasty {
		hasty = false
		rc.forDoors(o, true, try)
	}
	if best == nowhere {
		p.LeaveOut(o)
	} else {
		p.PutOrigin(o, best)
	}
}
