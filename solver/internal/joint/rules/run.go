package rules

import "github.com/dockroute/dockroute/solver/internal/problem"

// Run sums up some stops in a row, so that two runs join in constant time. Every route is priced from one: a route of the
// plan (route.go), a route with one more stop (insertion.go), and one that the first plan is putting together (below).
//
// Each rule keeps its part of a run in its own file. A part for a rule that the day does not have is not worked out.
type Run struct {
	path
	cargo
}

// path is the part that depends on the order of the stops. A route keeps one up to each stop, and one from each stop on.
type path struct {
	First, Last int32
	clock       segment
	// ready is when the last of its freight can be in.
	ready float64
	// distance, driving and missing are those of the legs between its stops.
	distance, driving, missing float64
	load                       aboard
	// irregular is whether a stop's windows are more than its clock can say.
	irregular bool
}

// cargo is the part that does not.
type cargo struct {
	extra [problem.MaxMeasures]float64
	types typeSet
}

// pathOf is that of one place.
func (s *Set) pathOf(n int32) path {
	place := &s.day.Places[n]
	return path{First: n, Last: n, clock: visit(place), ready: s.day.Ready[n], load: s.aboardFor(n), irregular: isIrregular(place)}
}

// joinPaths makes out, which may be either of the two, the path of a, a leg of some length, and b.
func (s *Set) joinPaths(out, a *path, leg float64, b *path) {
	from, to := a.Last, b.First
	if s.day.Clocked {
		drive := s.day.Drive(from, to, leg)
		out.clock, out.driving, out.irregular = a.clock.then(drive, b.clock), a.driving+drive+b.driving, a.irregular || b.irregular
		out.ready = later(a.ready, b.ready)
	}
	if s.day.MissingRoads {
		out.missing = a.missing + s.day.Missing(from, to) + b.missing
	}
	out.load = a.load.then(b.load, s.day.Uses.Pickups)
	out.First, out.Last, out.distance = a.First, b.Last, a.distance+leg+b.distance
}

// join makes c, which may be a, the cargo of a and of more.
func (c *cargo) join(a *cargo, extra []float64, types problem.Set) {
	for m, amount := range extra {
		c.extra[m] = a.extra[m] + amount
	}
	c.types = a.types.within(types)
}

// RunOf is that of one stop.
func (s *Set) RunOf(n int32) Run {
	run := Run{s.pathOf(n), cargo{types: allTypes}}
	run.join(&run.cargo, s.day.Extra[n], s.day.Places[n].Vehicles)
	return run
}

// Join makes out the run of a and then b.
func (s *Set) Join(out, a, b *Run) {
	s.joinPaths(&out.path, &a.path, s.day.Leg(a.Last, b.First), &b.path)
	out.join(&a.cargo, b.extra[:len(s.day.Measures)], b.types[:])
}

// Reversible reports whether a run is as good either way round.
func (s *Set) Reversible() bool {
	d := &s.day
	return d.Symmetric && !d.Clocked && !d.Uses.Pickups && !d.Uses.Open
}

// Reverse turns round a run that is reversible.
func (run *Run) Reverse() { run.First, run.Last = run.Last, run.First }

// Fits reports whether a run could be a truck's only trip, through a door with some room, as far as a run can tell. It may
// yet grow at both ends, so it needs no road to the dock.
func (s *Set) Fits(run *Run, room float64) bool {
	v := &s.day.Vehicles[s.bestTypeFor(run.types)]
	if run.load.delivered > room || loadExcess(v, run.load.peak) > 0 || s.extraExcess(v, &run.cargo) > 0 || run.missing > 0 {
		return false
	}
	if !s.ordered {
		return true
	}
	var trip path
	var f frame
	t := s.newTerms(v, run.ready, run.load.delivered)
	t.ready += s.day.MeanStay // for the queues, if there are any
	s.joinPaths(&trip, &s.stops[problem.Dock], s.day.Leg(problem.Dock, run.First), &run.path)
	s.frame(&f, v, Gap{}, t)
	var day span
	s.framed(&day, &f, &trip)
	duty := day.cost(v)
	return !duty.Breaches()
}
