// Package recreate removes items from a plan and inserts them again, each where it costs
// least. Moves use it to ruin and recreate, and it builds the first plan.
package recreate

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/estimate"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

var infinity = math.Inf(1)

// Recreator holds the items that have been removed from one plan.
type Recreator struct {
	day       *model.Day
	plan      *plan.Plan
	rules     *rules.Set
	estimator *estimate.Estimator
	rng       *random.Source
	neighbourhood

	stops, origins []int32
	isRemoved      []bool
	keys           []float64
	// candidates[r].visit == visit marks the routes already looked at.
	candidates []candidate
	visit      uint64
	// openings goes with the candidates, and opening is room for one more. A simple day has no use for them.
	openings []rules.Opening
	opening  rules.Opening
	// best is the cheapest so far for the stop being inserted.
	best insertion
	// anyType is whether it is being tried on trucks that it does not allow.
	anyType bool
	// sharers has the routes that could take part of it.
	sharers []sharer
}

// New makes one for a plan.
func New(d *model.Day, p *plan.Plan, rng *random.Source) *Recreator {
	items := len(d.Items)
	rc := &Recreator{
		day: d, plan: p, rules: p.Rules(), estimator: estimate.New(d, p), rng: rng, neighbourhood: newNeighbourhood(d),
		stops: make([]int32, 0, items), origins: make([]int32, 0, items),
		isRemoved: make([]bool, items), keys: make([]float64, items), candidates: make([]candidate, d.Slots+1),
		sharers: make([]sharer, 0, maxSharers+1),
	}
	if !rc.rules.Simple() {
		rc.openings = make([]rules.Opening, d.Slots+1)
	}
	return rc
}

// Reinsert puts the removed items back one by one. It gives up as soon as
// it sees that the plan will be worse than at its last commit by the threshold.
func (rc *Recreator) Reinsert(threshold float64) bool { return rc.reinsert(threshold, false) }

// ReinsertOnRoutes is Reinsert with the routes that there are, as far as they can take the stops at any penalty.
func (rc *Recreator) ReinsertOnRoutes(threshold float64) bool { return rc.reinsert(threshold, true) }

// ReinsertGroup serves the first few of the removed stops whatever they cost, and then those of the others that pay,
// in the order of their removal.
func (rc *Recreator) ReinsertGroup(threshold float64) bool {
	return rc.insertStops(threshold, manner{alone: rc.rng.OneIn(2)}, 1+rc.rng.Below(min(len(rc.stops), 4)))
}

func (rc *Recreator) reinsert(threshold float64, onRoutes bool) bool {
	rng := rc.rng
	rc.removeLeftOut()
	random.Shuffle(rng, rc.origins)
	if rng.OneIn(2) {
		rc.sortDescending(rc.origins, byLoad)
	}
	for _, o := range rc.origins {
		rc.insertOrigin(o, true)
	}
	rc.orderStops()
	// Greed alone never sends a truck that pays only once it has several stops.
	how := manner{blink: true, alone: rng.OneIn(10) && !onRoutes, onRoutes: onRoutes}
	how.everywhere = rng.OneIn(max(32, int(rc.plan.RouteCount())/2)) // the more routes, the dearer it is
	served := 0
	if rng.OneIn(2) {
		served = rng.Below(len(rc.stops) + 1)
	}
	return rc.insertStops(threshold, how, served)
}

func (rc *Recreator) orderStops() {
	random.Shuffle(rc.rng, rc.stops)
	if key := stopOrders[rc.rng.Below(len(stopOrders))]; key != nil {
		rc.sortDescending(rc.stops, key)
	}
}

// insertStops drops none of the first few that has a place.
func (rc *Recreator) insertStops(threshold float64, how manner, served int) bool {
	p, toCome := rc.plan, 0.0
	for _, n := range rc.stops {
		toCome += rc.day.Items[n].LeastCost
	}
	for i, n := range rc.stops {
		p.Settle()
		if p.GivenUp() {
			return false
		}
		toCome -= rc.day.Items[n].LeastCost
		budget := infinity
		if rc.prune && !p.WasStranded() {
			budget = threshold - p.Delta() - toCome + rc.bridgeable()
		}
		how.serve = i < served
		if !rc.insertStop(n, budget, how) {
			return false
		}
		how.alone = false
	}
	rc.Clear()
	rc.fitTrucks()
	return true
}

// bridgeable is the penalty of the legs without a road, which more stops may take away.
func (rc *Recreator) bridgeable() float64 {
	if !rc.day.MissingRoads {
		return 0
	}
	return rc.rules.Weights[rules.Barred] * rc.plan.Total().Excess[rules.Barred]
}

// fitTrucks gives each route that the move has touched the best type that is to be had.
func (rc *Recreator) fitTrucks() {
	if len(rc.day.Vehicles) == 1 {
		return
	}
	rc.plan.Settle()
	for k := range rc.plan.TouchedRoutes() {
		if r := rc.plan.TouchedRoute(k); rc.plan.Owns(r) {
			rc.fitTruck(r)
		}
	}
}

func (rc *Recreator) fitTruck(r int32) {
	p := rc.plan
	current := p.Vehicle(r)
	best, least := current, infinity
	for v := range int32(len(rc.day.Vehicles)) {
		if (p.TrucksLeft(v) > 0 || v == current && p.TrucksLeft(v) == 0) && p.MayBecome(r, v) {
			if cost := rc.rules.CostOn(r, v); cost < least {
				best, least = v, cost
			}
			p.Spend(8)
		}
	}
	p.SetVehicle(r, best)
}

func byLoad(d *model.Day, x int32) float64     { return d.Items[x].Size }
func byFarness(d *model.Day, n int32) float64  { return d.Items[n].FromDock }
func byArrival(d *model.Day, o int32) float64  { return -d.Supplier(o).Ready }
func byNearness(d *model.Day, n int32) float64 { return -d.Items[n].FromDock }

// stopOrders is drawn from evenly; nil keeps the random order.
var stopOrders = []func(*model.Day, int32) float64{nil, nil, nil, nil, byLoad, byLoad, byLoad, byLoad, byFarness, byFarness, byNearness}

func (rc *Recreator) sortDescending(items []int32, key func(*model.Day, int32) float64) {
	keys := rc.keys
	for _, x := range items {
		keys[x] = key(rc.day, x)
	}
	rc.plan.Spend(8 * int64(len(items)))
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
