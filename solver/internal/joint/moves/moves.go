// Package moves has the ways to change a plan, one a file. A move chooses a change, may ask
// the plan what it would cost, and makes it with the plan's edits. It may look at a rule
// to choose well, but costing the change, checking it and undoing it are not its concern.
package moves

import (
	"github.com/dockroute/dockroute/solver/internal/joint/estimate"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/recreate"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Move is one of them.
type Move struct {
	Name string
	// try makes the change, or returns false to give up at any point.
	try func(*Mover) bool
	// Suits reports whether the move can do anything on the mover's plan.
	Suits func(*Mover) bool
	// Its part of the work before anything is learnt is base, plus more as far as the
	// road decides where a stop belongs, or as far as its origin does.
	base, onRoad, onOrigin float64
	// timed multiplies that on a timed day, where a door is a whole queue of trucks.
	timed float64
}

// All lists them.
var All = []Move{
	{"ruin-strings", ruinStrings, hasStops, 0.1, 6, 0, 1},
	{"swap-stops", swapStops, hasStops, 0.1, 0.7, 0, 1},
	{"cross-routes", crossRoutes, hasRoads, 0.1, 0.3, 0, 1},
	{"repack-stops", repackStops, hasOneAddress, 1.5, 0, 0, 1},
	{"repack-origins", repackOrigins, hasInboundDoors, 1.5, -0.85, -1.2, 1},
	{"carry-origin", carryOrigin, hasOriginsAndStops, 0.02, 0, 8, 0.3},
	{"ruin-doors", ruinDoors, hasDoors, 0.1, 0, 0.5, 0.3},
	{"swap-doors", swapDoors, hasDoors, 0.7, -0.38, -0.42, 0.55},
	{"shift-block", shiftBlock, hasWalls, 0.3, -0.16, 0, 0.55},
	{"move-route", moveRoute, hasLooseRoutes, 0.5, -0.27, 0, 1},
	{"change-truck", changeTruck, hasFleet, 0.5, 0, 0, 1},
	{"move-truck", moveTruck, hasTurns, 0.28, 0, 0, 1},
	{"swap-trucks", swapTrucks, hasTurns, 0.2, 0, 0, 1},
	{"swap-queues", swapQueues, hasQueues, 0.12, 0, 0, 1},
	{"ruin-turns", ruinTurns, hasTurns, 0.28, 0, 0, 1},
	{"drop-truck", dropTruck, hasDearTrucks, 0.3, 0, 0, 1},
	{"move-trip", moveTrip, hasTrips, 0.5, 0, 0, 1},
	{"cross-trucks", crossTrucks, hasTrips, 0.3, 0, 0, 1},
	{"cut-trip", cutTrip, hasFreeTrips, 0.3, 0, 0, 1},
	{"hold-trip", holdTrip, hasPaidTrips, 0.2, 0, 0, 1},
	{"shift-cargo", shiftCargo, hasSpares, 2, 0, 0, 1},
	{"add-visit", addVisit, hasSpares, 1, 0, 0, 1},
	{"serve-group", serveGroup, hasOptionalStops, 0.4, 0, 0, 1},
	{"drop-group", dropGroup, hasOptionalStops, 0.2, 0, 0, 1},
	{"fill-truck", fillTruck, hasFleetAndStops, 0.3, 0, 0, 1},
	{"trade-cargo", tradeCargo, hasMixedCargo, 0.5, 0, 0, 1},
}

// Share is the move's first part of the work on a day, relative to the others'.
func (mv *Move) Share(d *model.Day) float64 {
	share := mv.base + mv.onRoad*d.RoadWeight + mv.onOrigin*d.OriginWeight
	if d.Timed() {
		return share * mv.timed
	}
	return share
}

// Mover makes moves on one plan.
type Mover struct {
	day       *model.Day
	plan      *plan.Plan
	turns     *plan.Turns
	rules     *rules.Set
	estimator *estimate.Estimator
	rng       *random.Source
	ruin      *recreate.Recreator

	// temperature is for the moves that draw among several outcomes.
	temperature float64
	// threshold is how much worse the current move may make the plan.
	threshold float64
	// estimate is what the current move expected to change, if it said.
	estimate float64

	permutation *plan.Permutation
	subsets     subsets
	// sweep is how far the picks have come through the free stops.
	sweep int
	// stays and trips are room for lists of them.
	stays []timetable.ID
	trips []int32
}

// NewMover makes one, whose ruins use the given recreator of the plan.
func NewMover(d *model.Day, p *plan.Plan, ruin *recreate.Recreator, rng *random.Source) *Mover {
	return &Mover{
		day: d, plan: p, turns: p.Turns(), rules: p.Rules(), estimator: estimate.New(d, p), rng: rng, ruin: ruin, permutation: plan.NewPermutation(d),
		stays: make([]timetable.ID, 0, len(d.Stays)), trips: make([]int32, 0, d.Slots),
	}
}

// Try makes a move, and undoes it unless it makes the plan worse by less than the threshold.
// If it reports true, the caller must commit the plan.
func (m *Mover) Try(move *Move, temperature, threshold float64) bool {
	m.temperature, m.threshold = temperature, threshold
	if move.try(m) && m.plan.Acceptable(m.threshold) {
		return true
	}
	if m.plan.Changed() { // most moves give up before that
		m.undo()
	}
	return false
}

func (m *Mover) undo() {
	m.ruin.Clear()
	m.plan.Undo()
}

// promising lets a move give up before it changes anything, given what it expects to change.
func (m *Mover) promising(estimate float64) bool {
	m.estimate = estimate
	return estimate < m.threshold
}

func (m *Mover) recreate() bool { return m.ruin.Reinsert(m.threshold) }
