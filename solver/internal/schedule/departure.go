package schedule

import "github.com/dockroute/dockroute/solver/internal/problem"

// finish gives a whole day's label its best first departure. A later one shortens the day until no wait is
// left, and may make service later. The cost is convex, so its least is at an end or at a kink.
func (t *Truck) finish(index int32, earliest float64) Outcome {
	l := &t.labels[index]
	last := max(earliest, min(l.latest, l.time-l.span))
	t.kinks = t.kinks[:0]
	if l.free >= last {
		return t.outcome(index, last)
	}
	for i := index; i >= 0; i = t.labels[i].parent {
		if k := t.labels[i].kink; k.slope > 0 && k.from < last {
			t.kinks = append(t.kinks, k)
		}
	}
	best, end := t.outcome(index, last), l.time+l.warp
	try := func(departure float64) {
		if o := t.outcome(index, min(max(departure, earliest), last)); o.before(&best) {
			best = o
		}
	}
	try(end - t.vehicle.MaxDuration)
	try(end - t.vehicle.OvertimeAfter)
	for _, k := range t.kinks {
		try(k.from)
	}
	return best
}

func (t *Truck) outcome(index int32, departure float64) Outcome {
	l, v := &t.labels[index], t.vehicle
	o := Outcome{Excess: l.warp, Departure: departure, Duration: max(l.span, l.time-departure) + l.warp, label: index}
	o.Cost = l.late + v.TimeCost(o.Duration)
	for _, k := range t.kinks {
		o.Cost += k.slope * max(0, departure-k.from)
	}
	if o.Duration > v.MaxDuration*(1+problem.Tolerance/2)+l.time*problem.ClockTolerance/2 {
		o.Excess += o.Duration - v.MaxDuration
	}
	return o
}
