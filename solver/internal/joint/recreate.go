package joint

import (
	"cmp"
	"math"
	"slices"
)

// lift takes an item out of the plan for recreate to put back, unless it is pinned.
func (s *state) lift(x int32) {
	if s.pinned[x] || s.isLifted[x] {
		return
	}
	s.take(x)
	s.enlist(x)
}

// take removes an item from wherever it is. The caller must find it a place.
func (s *state) take(x int32) {
	switch r := s.nodes.now[x].route; {
	case s.isOut(x):
		s.chargeLeftOut(x, -1)
	case s.isStop(x):
		s.takeStop(x)
		s.closeIfEmpty(r)
	default:
		s.takeOrigin(x)
	}
}

func (s *state) enlist(x int32) {
	if s.isLifted[x] = true; s.isStop(x) {
		s.liftedStops = append(s.liftedStops, x)
	} else {
		s.liftedOrigins = append(s.liftedOrigins, x)
	}
}

// delist leaves a lifted item for the caller to place.
func (s *state) delist(x int32) {
	list := &s.liftedOrigins
	if s.isLifted[x] = false; s.isStop(x) {
		list = &s.liftedStops
	}
	i := slices.Index(*list, x)
	*list = slices.Delete(*list, i, i+1)
}

func (s *state) forgetLifted() {
	for _, x := range s.liftedStops {
		s.isLifted[x] = false
	}
	for _, x := range s.liftedOrigins {
		s.isLifted[x] = false
	}
	s.liftedStops, s.liftedOrigins = s.liftedStops[:0], s.liftedOrigins[:0]
}

// recreate puts the lifted items back one by one, each where it costs least.
// It gives up as soon as the move can no longer be accepted.
func (s *state) recreate() bool {
	s.liftLeftOut()
	s.shuffle(s.liftedOrigins)
	if s.rng.oneIn(2) {
		s.sortDescending(s.liftedOrigins, byLoad)
	}
	for _, o := range s.liftedOrigins {
		s.placeOrigin(o, true)
	}
	s.shuffle(s.liftedStops)
	if key := stopOrders[s.rng.below(len(stopOrders))]; key != nil {
		s.sortDescending(s.liftedStops, key)
	}
	owed := 0.0
	for _, n := range s.liftedStops {
		owed += s.items[n].least
	}
	// Greed alone never sends a truck that pays only once it has several stops.
	how := placing{blink: true, alone: s.rng.oneIn(10), everywhere: s.rng.oneIn(32)}
	served := 0
	if s.rng.oneIn(2) {
		served = s.rng.below(len(s.liftedStops) + 1)
	}
	for i, n := range s.liftedStops {
		s.settle()
		owed -= s.items[n].least
		budget := math.Inf(1)
		if s.prune && s.before.stranded == 0 {
			budget = s.threshold - s.delta() - owed
		}
		if how.serve = i < served; !s.placeStop(n, budget, how) {
			return false
		}
		how.alone = false
	}
	s.forgetLifted()
	s.fitTrucks()
	return true
}

// liftLeftOut gives an item that has no place another chance, wherever the move is at work.
func (s *state) liftLeftOut() {
	if s.leftOut == 0 || s.stranded == 0 && !s.rng.oneIn(3) {
		return
	}
	x := int32(s.rng.below(len(s.items)))
	for range min(len(s.items), 200) {
		if x = x%int32(len(s.items)-1) + 1; s.isOut(x) && !s.isLifted[x] {
			s.lift(x)
			return
		}
		s.work++
	}
}

// fitTrucks gives each route that the move has touched the best type that is to be had.
func (s *state) fitTrucks() {
	if len(s.vehicles) == 1 {
		return
	}
	s.settle()
	for k := range s.routes.log {
		if r := s.routes.log[k].index; s.owns(r) {
			s.fitTruck(r)
		}
	}
}

func (s *state) fitTruck(r int32) {
	current := s.routes.now[r].vehicle
	best, least := current, math.Inf(1)
	for v := range int32(len(s.vehicles)) {
		if s.hasSpare(v) || v == current && int(s.trucks.now[v]) <= s.vehicles[v].Count {
			var b bill
			if s.billFor(r, &s.vehicles[v], &b); b.cost+s.fine(&b) < least {
				best, least = v, b.cost+s.fine(&b)
			}
			s.work += 8
		}
	}
	s.setVehicle(r, best)
}

func byLoad(d *day, x int32) float64     { return d.items[x].size }
func byFarness(d *day, n int32) float64  { return d.items[n].far }
func byNearness(d *day, n int32) float64 { return -d.items[n].far }

// stopOrders is drawn from evenly; nil keeps the random order.
var stopOrders = []func(*day, int32) float64{nil, nil, nil, nil, byLoad, byLoad, byLoad, byLoad, byFarness, byFarness, byNearness}

func (s *state) shuffle(items []int32) {
	for i := 1; i < len(items); i++ {
		j := s.rng.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

func (s *state) sortDescending(items []int32, key func(*day, int32) float64) {
	keys := s.keys
	for _, x := range items {
		keys[x] = key(s.day, x)
	}
	s.work += 8 * int64(len(items))
	if len(items) > 32 {
		slices.SortFunc(items, func(x, y int32) int { return cmp.Compare(keys[y], keys[x]) })
		return
	}
	for i, x := range items { // most lists are short, and this saves a call for each comparison
		for ; i > 0 && keys[items[i-1]] < keys[x]; i-- {
			items[i] = items[i-1]
		}
		items[i] = x
	}
}
