// Package proof has the simple arguments that show a day, or one of its destinations, to be impossible.
// They share nothing with the engines.
package proof

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// Impossible lists the simple arguments that prove that a day has no feasible plan.
func Impossible(p *problem.Problem) []*pb.Violation {
	pr := newProver(p)
	var proofs violation.List
	var supply, demand float64
	required := 0
	for o := range p.Origins {
		origin := &p.Origins[o]
		supply += origin.Supply
		pr.needDoor(&proofs, "origin", violation.AtOrigin(origin.ID), origin.Label, origin.Supply, pr.largestDoor(origin.Allowed, inbound))
		pr.needDueTime(&proofs, o)
	}
	for n := 1; n < len(p.Places); n++ {
		if p.Places[n].Required() {
			required++
			demand += p.Places[n].Demand
			proofs = append(proofs, pr.obstacles(n)...)
		}
	}
	possibleAlone := proofs == nil && !pr.hurried()
	if pr.needRoom(&proofs, supply, demand, required > 0); proofs == nil {
		pr.needTrucks(&proofs, supply)
	}
	if possibleAlone && p.Timetable != nil {
		proofs = append(proofs, pr.needTime()...)
	}
	return proofs.Finish()
}

type direction int

const (
	inbound direction = iota
	outbound
)

// prover holds what arguments about many origins and destinations have in common.
type prover struct {
	*problem.Problem
	// anyDoor is the capacity of the largest door of each direction, or -1 if there is no door.
	anyDoor [2]float64
	// bestTruck has the loosest of each limit among the trucks that exist.
	bestTruck *problem.Vehicle
	// paths bounds the ways to each place and back, once they are needed.
	paths [2][]leg
	// groups is nil unless the day is timed.
	groups *doorGroups
	// judged counts the truck types that destinations have been held against.
	judged int
}

func newProver(p *problem.Problem) *prover {
	pr := &prover{Problem: p}
	pr.anyDoor = [2]float64{pr.scanDoors(nil, inbound), pr.scanDoors(nil, outbound)}
	if p.Timetable != nil {
		pr.groups = newDoorGroups(p)
	}
	pr.bestTruck = pr.loosest(func(int) bool { return true })
	return pr
}

func (pr *prover) largestDoor(allowed problem.Set, way direction) float64 {
	if allowed == nil {
		return pr.anyDoor[way]
	}
	return pr.scanDoors(allowed, way)
}

func (pr *prover) scanDoors(allowed problem.Set, way direction) float64 {
	largest := -1.0
	for d := range pr.Doors {
		if door := &pr.Doors[d]; allowed.Has(d) && (way == inbound && door.CanReceive || way == outbound && door.CanShip) {
			largest = max(largest, door.Capacity)
		}
	}
	return largest
}

func (pr *prover) needDoor(proofs *violation.List, thing string, site violation.Site, label func() mention.Text, need, largest float64) {
	if largest < 0 {
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED, site, 1, 0,
			"%s %s has no door: none that it may use is open in its direction", thing, label())
	} else if !problem.Fits(need, largest) {
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY, site, need, largest,
			"%s %s needs a door that takes %v; the largest that it may use takes %v", thing, label(), need, largest)
	}
}

// needRoom compares the day's freight with all the doors and trips together.
func (pr *prover) needRoom(proofs *violation.List, supply, demand float64, ships bool) {
	var in, out, all float64
	open := 0
	for _, door := range pr.Doors {
		if door.CanReceive {
			in += door.Capacity
		}
		if door.CanShip {
			out += min(door.Capacity, float64(door.MaxTrucks)*pr.bestTruck.Capacity)
		}
		if door.CanReceive || door.CanShip {
			all += door.Capacity
			open++
		}
	}
	const capacity = pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY
	switch {
	case open == 1 && pr.Timetable == nil && ships && len(pr.Origins) > 0:
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_MODE, violation.WholeDay, 2, 1,
			"the day needs a door to receive and another to ship, and only one is open")
	case !problem.Fits(supply, in):
		proofs.Add(capacity, violation.WholeDay, supply, in, "the origins bring %v; the doors that may receive take %v", supply, in)
	case !problem.Fits(demand, out):
		proofs.Add(capacity, violation.WholeDay, demand, out,
			"the destinations need %v; the doors that may ship, each with its \"max trucks\", take %v", demand, out)
	case !problem.Fits(supply+demand, all):
		proofs.Add(capacity, violation.WholeDay, supply+demand, all,
			"%v comes in and %v goes out; all the open doors together take %v", supply, demand, all)
	}
	if fleet := pr.largestTrucks(math.MaxInt64, nil, quantity.holds); !problem.Fits(demand, fleet) {
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY, violation.WholeDay, demand, fleet,
			"the destinations need %v; the whole fleet holds %v%s", demand, fleet, pr.inAllTrips(nil))
	}
}
