package proof

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// RaiseMaxTrucks is what to do about doors that take too few trucks.
const RaiseMaxTrucks = `raise the doors' "max trucks" (maxTrucks)`

// maxVehicleSets bounds the different "allowed vehicles" whose room is looked into. It can only lose a proof.
const maxVehicleSets = 32

// burden is something that takes up room on a trip.
type burden struct {
	kind pb.ViolationKind
	// verb and of go before and after an amount in a message.
	verb, of string
	need     func(*problem.Place) float64
	holds    func(*problem.Vehicle) float64
}

var quantity = burden{
	kind: pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY, verb: "need",
	need: func(p *problem.Place) float64 { return p.Demand }, holds: func(v *problem.Vehicle) float64 { return v.Capacity },
}

func (pr *prover) burdens() []burden {
	all := []burden{quantity}
	for m, name := range pr.Measures {
		all = append(all, burden{
			pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, "need", fmt.Sprintf(" of %q", name),
			func(p *problem.Place) float64 { return p.Extra[m] }, func(v *problem.Vehicle) float64 { return v.Extra[m] },
		})
	}
	// A trip ends with all its pickups on board.
	return append(all, burden{quantity.kind, "have pickups of", "", func(p *problem.Place) float64 { return p.Pickup }, quantity.holds})
}

// needTrucks proves that the trips which the fleet can drive and the doors can load do not hold the day's freight.
func (pr *prover) needTrucks(proofs *violation.List, supply float64) {
	receiving, trucks := pr.mostTrucks(supply)
	required := pr.requiredWithin(nil)
	for _, b := range pr.burdens() {
		demand := b.total(required)
		switch all, room := pr.largestTrucks(math.MaxInt64, nil, b.holds), pr.largestTrucks(trucks, nil, b.holds); {
		case *proofs != nil || trucks == 0 || problem.Fits(demand, room):
		case !problem.Fits(demand, all):
			proofs.Add(b.kind, violation.WholeDay, demand, all, "the destinations %s %v%s; the whole fleet holds %v%s", b.verb, demand, b.of, all, pr.inAllTrips(nil))
		default:
			because := ""
			if receiving > 0 {
				because = fmt.Sprintf(", as %d of them must receive", receiving)
			}
			proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_TRUCKS, violation.WholeDay, float64(trucks+1), float64(trucks),
				"the doors can load no more than %s%s; the largest hold %v%s in all, and the destinations %s %v; %s",
				TrucksAtDoors(pr.Problem, trucks), because, room, b.of, b.verb, demand, RaiseMaxTrucks)
		}
	}
	if *proofs == nil && pr.Uses.AllowedVehicles {
		pr.needAllowedTrucks(proofs, required)
	}
}

// needAllowedTrucks proves that some types do not hold the freight of the destinations that allow no others.
func (pr *prover) needAllowedTrucks(proofs *violation.List, required []*problem.Place) {
	var tried []problem.Set
	for _, place := range required {
		types := place.Vehicles
		if types == nil || len(tried) == maxVehicleSets || slices.ContainsFunc(tried, func(s problem.Set) bool { return slices.Equal(s, types) }) {
			continue
		}
		tried = append(tried, types)
		places := pr.requiredWithin(types)
		for _, b := range pr.burdens() {
			if demand, room := b.total(places), pr.largestTrucks(math.MaxInt64, types, b.holds); !problem.Fits(demand, room) {
				var allowed, labels []mention.Text
				for v := range pr.Fleet {
					if types.Has(v) {
						allowed = append(allowed, pr.Fleet[v].Label())
					}
				}
				for _, p := range places {
					labels = append(labels, p.Label())
				}
				proofs.Add(b.kind, violation.WholeDay, demand, room, "the destinations that allow no vehicle but %s (%s) %s %v%s; those trucks hold %v%s",
					mention.Few(allowed), mention.Few(labels), b.verb, demand, b.of, room, pr.inAllTrips(types))
				return
			}
		}
	}
}

// requiredWithin lists the destinations that must be served, and by one of these types.
func (pr *prover) requiredWithin(types problem.Set) (places []*problem.Place) {
	for n := 1; n < len(pr.Places); n++ {
		if place := &pr.Places[n]; place.Required() && (types == nil || place.Vehicles != nil && subset(place.Vehicles, types)) {
			places = append(places, place)
		}
	}
	return places
}

func (b *burden) total(places []*problem.Place) (total float64) {
	for _, place := range places {
		total += b.need(place)
	}
	return total
}

// inAllTrips ends a message about the room of some types, and says so if more trips would add to it.
func (pr *prover) inAllTrips(types problem.Set) (text string) {
	if pr.Uses.Trips {
		text = " in all its trips"
		if types != nil {
			text = " in all their trips"
		}
	}
	if ComesBack(pr.Problem, types) {
		text += `; raise the "count", or let trucks come back for more with a higher "max trips" (maxTrips)`
	}
	return text
}

// ComesBack reports whether a truck of one of these types could be given another trip.
func ComesBack(p *problem.Problem, types problem.Set) bool {
	for v := range p.Fleet {
		if truck := &p.Fleet[v]; types.Has(v) && truck.Count > 0 && truck.Capacity > 0 && !truck.Open {
			return true
		}
	}
	return false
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

// largestTrucks is the most that so many trips of these types hold.
func (pr *prover) largestTrucks(trips int64, types problem.Set, holds func(*problem.Vehicle) float64) (room float64) {
	var fleet []*problem.Vehicle
	for v := range pr.Fleet {
		if types.Has(v) {
			fleet = append(fleet, &pr.Fleet[v])
		}
	}
	slices.SortFunc(fleet, func(a, b *problem.Vehicle) int { return cmp.Compare(holds(b), holds(a)) })
	for _, v := range fleet {
		if count := min(trips, int64(v.Count)*int64(v.MaxTrips)); count > 0 {
			room, trips = room+float64(count)*holds(v), trips-count
		}
	}
	return room
}

// TrucksAtDoors counts trucks, and points out the limit that a door has unless it is given another.
func TrucksAtDoors(p *problem.Problem, trucks int64) string {
	text := fmt.Sprintf("%d trucks", trucks)
	if trucks == 1 {
		text = "1 truck"
	}
	if !slices.ContainsFunc(p.Doors, func(d problem.Door) bool { return d.CanShip && d.MaxTrucks > 1 }) {
		text += ", at one truck a door"
	}
	return text
}
