package evaluate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// raiseMaxTrucks is what to do about doors that take too few trucks.
const raiseMaxTrucks = `raise the doors' "max trucks" (maxTrucks)`

// needTrucks proves that the trucks which the doors can load do not hold the day's freight.
func (pr *prover) needTrucks(proofs *violations, supply float64) {
	receiving, trucks := pr.mostTrucks(supply)
	prove := func(of string, need func(*problem.Place) float64, holds func(*problem.Vehicle) float64) {
		demand := 0.0
		for n := 1; n < len(pr.Places); n++ {
			if pr.Places[n].Required() {
				demand += need(&pr.Places[n])
			}
		}
		switch all, room := pr.largestTrucks(math.MaxInt64, holds), pr.largestTrucks(trucks, holds); {
		case *proofs != nil || trucks == 0 || problem.Fits(demand, room):
		case !problem.Fits(demand, all):
			proofs.add(pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, wholeDay, demand, all, "the destinations need %v%s; the whole fleet holds %v", demand, of, all)
		default:
			because := ""
			if receiving > 0 {
				because = fmt.Sprintf(", as %d of them must receive", receiving)
			}
			proofs.add(pb.ViolationKind_VIOLATION_KIND_DOOR_TRUCKS, wholeDay, float64(trucks+1), float64(trucks),
				"the doors can load no more than %s%s; the largest hold %v%s in all, and the destinations need %v; %s",
				trucksAtDoors(pr.Problem, trucks), because, room, of, demand, raiseMaxTrucks)
		}
	}
	prove("", func(p *problem.Place) float64 { return p.Demand }, func(v *problem.Vehicle) float64 { return v.Capacity })
	for m, name := range pr.Measures {
		prove(fmt.Sprintf(" of %q", name), func(p *problem.Place) float64 { return p.Extra[m] }, func(v *problem.Vehicle) float64 { return v.Extra[m] })
	}
}

// mostTrucks bounds the trucks that the doors can load. Without a timetable, the fewest flexible doors
// that can take the supply are lost to shipping, and at best they are those that take the fewest trucks.
func (pr *prover) mostTrucks(supply float64) (receiving int, trucks int64) {
	var capacities []float64
	var flexible []int
	room, hasDoor := 0.0, len(pr.Origins) == 0
	for _, door := range pr.Doors {
		if door.CanShip {
			trucks += int64(door.MaxTrucks)
		}
		if door.CanReceive && door.CanShip && pr.Timetable == nil {
			capacities, flexible = append(capacities, door.Capacity), append(flexible, door.MaxTrucks)
		} else if door.CanReceive {
			room, hasDoor = room+door.Capacity, true
		}
	}
	slices.Sort(capacities)
	slices.Sort(flexible)
	for ; receiving < len(flexible) && (!hasDoor || !problem.Fits(supply, room)); receiving++ {
		room, hasDoor = room+capacities[len(capacities)-1-receiving], true
		trucks -= int64(flexible[receiving])
	}
	return receiving, trucks
}

// largestTrucks is the most that so many trips of the fleet's trucks hold.
func (pr *prover) largestTrucks(trucks int64, holds func(*problem.Vehicle) float64) (room float64) {
	largestFirst := func(a, b problem.Vehicle) int { return cmp.Compare(holds(&b), holds(&a)) }
	for _, v := range slices.SortedFunc(slices.Values(pr.Fleet), largestFirst) {
		if count := min(trucks, int64(v.Count)*int64(v.MaxTrips)); count > 0 {
			room, trucks = room+float64(count)*holds(&v), trucks-count
		}
	}
	return room
}

// trucksAtDoors counts trucks, and points out the limit that a door has unless it is given another.
func trucksAtDoors(p *problem.Problem, trucks int64) string {
	text := fmt.Sprintf("%d trucks", trucks)
	if trucks == 1 {
		text = "1 truck"
	}
	if !slices.ContainsFunc(p.Doors, func(d problem.Door) bool { return d.CanShip && d.MaxTrucks > 1 }) {
		text += ", at one truck a door"
	}
	return text
}
