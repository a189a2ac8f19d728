package moves

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// These say which moves can do anything on a plan, as its scope stands.

func hasStops(m *Mover) bool { return len(m.plan.FreeStops()) > 0 && len(m.plan.FreeDoors()) > 0 }

func hasRoads(m *Mover) bool { return hasStops(m) && len(m.plan.FreeStops()) > 2 && !m.day.OneAddress }

func hasOneAddress(m *Mover) bool {
	return hasStops(m) && m.day.OneAddress && m.doors(m.plan.Ships) > 1
}

func hasOrigins(m *Mover) bool { return len(m.plan.FreeOrigins()) > 0 && m.doors(m.plan.Receives) > 1 }

func hasInboundDoors(m *Mover) bool { return hasOrigins(m) && !m.day.Timed() }

func hasOriginsAndStops(m *Mover) bool { return hasOrigins(m) && hasStops(m) && m.day.HandlingCosts }

func hasDoors(m *Mover) bool {
	p := m.plan
	return len(m.day.Items) > 1 && (m.doors(p.Receives) > 1 || m.doors(p.Ships) > 1 || p.AnyStranded() && len(p.FreeDoors()) > 0)
}

func hasWalls(m *Mover) bool {
	return hasDoors(m) && len(m.plan.FreeDoors()) > 3 && m.day.HandlingCosts
}

// hasLooseRoutes is false where exchanging whole doors does all that moving a route could.
func hasLooseRoutes(m *Mover) bool {
	d, p := m.day, m.plan
	takesSeveral := func(a int32) bool { return p.Ships(a) && d.Doors[a].MaxTrucks > 1 }
	loose := d.Restricted || p.Trucks(d.Nowhere) > 0 || m.doors(takesSeveral) > 0
	return loose && !d.Timed() && d.LastStop > 0 && m.doors(p.Ships) > 0 && hasDoors(m)
}

func hasTurns(m *Mover) bool {
	return m.day.Timed() && len(m.day.Items) > 1 && len(m.plan.FreeDoors()) > 0
}

func hasQueues(m *Mover) bool { return hasTurns(m) && len(m.plan.FreeDoors()) > 1 }

// hasDearTrucks is false where a truck costs only its distance, which ruins weigh well.
func hasDearTrucks(m *Mover) bool {
	return hasStops(m) && (m.day.Timed() || slices.ContainsFunc(m.day.Useful, func(v int32) bool { return m.day.Vehicles[v].FixedCost > 0 }))
}

func hasOptionalStops(m *Mover) bool { return m.day.Optional && hasStops(m) }

// hasFleetAndStops is false on a day so small that an ordinary ruin may take every stop.
func hasFleetAndStops(m *Mover) bool { return hasFleet(m) && hasStops(m) && m.day.LastDestination > 8 }

func hasTrips(m *Mover) bool {
	return m.day.Uses.Trips && m.day.LastStop > 1 && m.doors(m.plan.Ships) > 0
}

func hasFreeTrips(m *Mover) bool { return hasTrips(m) && hasStops(m) }

func hasPaidTrips(m *Mover) bool {
	return m.day.Timed() && m.day.LastStop > 1 &&
		slices.ContainsFunc(m.day.Vehicles, func(v problem.Vehicle) bool { return v.MaxTrips > 1 && v.MindsDuration() })
}

func hasSpares(m *Mover) bool { return m.day.Splits && hasStops(m) }

func hasMixedCargo(m *Mover) bool { return hasSpares(m) && len(m.day.Measures) > 0 }

func hasFleet(m *Mover) bool {
	return len(m.day.Vehicles) > 1 && m.day.LastStop > 0 && m.doors(m.plan.Ships) > 0
}

func (m *Mover) doors(holds func(a int32) bool) (count int) {
	for _, a := range m.plan.FreeDoors() {
		if holds(a) {
			count++
		}
	}
	return count
}
