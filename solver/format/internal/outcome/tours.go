package outcome

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Tour is a route with what the day and the rest of the plan say of it.
type Tour struct {
	*pb.Route
	// ID is the route's own, or its number in a plan without ids.
	ID string
	// Number is its place in the plan, from 1, and Index its place among its truck's trips, from 0.
	Number, Index int
	Of            *Truck
	Visits        []Visit
	// BreaksOut holds the breaks before the first stop.
	BreaksOut []*pb.Break
}

// Visit is a stop of a tour.
type Visit struct {
	*pb.Stop
	To *pb.Destination
	// Turn is its place in time among the Turns visits that share the destination's freight, from 1. Both are 0 if it is not shared.
	Turn, Turns int
	// Ordered is all the destination's freight.
	Ordered float64
	// Breaks holds those from its arrival until the next.
	Breaks []*pb.Break
}

// Tours gives the plan's routes, in order.
func Tours(day *pb.Instance, plan *pb.Plan) []Tour {
	destinations, ordered := map[string]*pb.Destination{}, map[string]float64{}
	for _, d := range day.GetDestinations() {
		destinations[d.GetId()] = d
	}
	for _, s := range day.GetShipments() {
		ordered[s.GetDestination()] += s.GetQuantity()
	}
	tours, shared := make([]Tour, len(plan.GetRoutes())), map[string][]*Visit{}
	for _, truck := range Trucks(day, plan) {
		for i, route := range truck.Trips {
			t := Tour{Route: route, ID: truck.IDs[i], Number: truck.Numbers[i], Index: i, Of: truck, Visits: make([]Visit, len(route.Stops))}
			for k, stop := range route.Stops {
				id := stop.GetDestination()
				t.Visits[k] = Visit{Stop: cmp.Or(stop, &pb.Stop{}), To: cmp.Or(destinations[id], &pb.Destination{Id: id}), Ordered: ordered[id]}
				if t.Visits[k].To.GetMaxVisits() > 1 {
					shared[id] = append(shared[id], &t.Visits[k])
				}
			}
			t.placeBreaks()
			tours[t.Number-1] = t
		}
	}
	for _, visits := range shared {
		slices.SortStableFunc(visits, func(a, b *Visit) int { return cmp.Compare(a.GetArrival(), b.GetArrival()) })
		for i := 0; i < len(visits) && len(visits) > 1; i++ {
			visits[i].Turn, visits[i].Turns = i+1, len(visits)
		}
	}
	return tours
}

func (t *Tour) placeBreaks() {
	list, k := &t.BreaksOut, 0
	for _, b := range t.Breaks {
		for ; k < len(t.Visits) && problem.OnTime(t.Visits[k].GetArrival(), b.GetStart()); k++ {
			list = &t.Visits[k].Breaks
		}
		*list = append(*list, cmp.Or(b, &pb.Break{}))
	}
}

// RouteNumber gives the number that a route's id is, if it is plainly one from 1 up.
func RouteNumber(id string) (number int, ok bool) {
	number, _ = strconv.Atoi(id)
	return number, number > 0 && number < 1e9 && strconv.Itoa(number) == id
}

// Open reports whether it ends at its last stop.
func (t Tour) Open() bool { return t.Of.Vehicle.Open }

// Label is "rigid 2, trip 1 of 3", or the truck alone if that has one trip. It is "" if trucks are not numbered.
func (t Tour) Label() string {
	if len(t.Of.Trips) == 1 {
		return t.Of.Name()
	}
	return fmt.Sprintf("%s, trip %d of %d", t.Of.Name(), t.Trip, len(t.Of.Trips))
}

// Begin is when service begins.
func (v Visit) Begin() float64 { return v.GetArrival() + v.GetWaiting() }

// Window is the one in which service begins, or else the last. It is nil if there is none.
func (v Visit) Window() *pb.TimeWindow {
	w := v.To.TimeWindow
	for _, w = range v.To.TimeWindows {
		if w == nil || w.Latest == nil || problem.OnTime(v.Begin(), *w.Latest) {
			break
		}
	}
	return w
}

// WindowNote is "window 2 of 3", or "" unless there are several.
func (v Visit) WindowNote() string {
	if len(v.To.TimeWindows) < 2 {
		return ""
	}
	return fmt.Sprintf("window %d of %d", slices.Index(v.To.TimeWindows, v.Window())+1, len(v.To.TimeWindows))
}

// Collected is the quantity that the truck takes back.
func (v Visit) Collected() float64 {
	if v.Pickup {
		return v.To.Pickup
	}
	return 0
}

// LateCost is the price of its lateness.
func (v Visit) LateCost() float64 { return v.Lateness * v.To.GetLateCost() }

// Share is "visit 1 of 2", or "" if it is the only one.
func (v Visit) Share() string {
	if v.Turns == 0 {
		return ""
	}
	return fmt.Sprintf("visit %d of %d", v.Turn, v.Turns)
}

// PartNote is "part load: 6 of 14, visit 1 of 2", or "" if it is the only visit.
func (v Visit) PartNote() string {
	if v.Turns == 0 {
		return ""
	}
	return fmt.Sprintf("part load: %s of %s, %s", words.Figure(v.Quantity), words.Figure(v.Ordered), v.Share())
}

// Notes says in a few words each what sets it apart from a plain delivery.
func (v Visit) Notes(c clock.Day) []string {
	notes := []string{v.PartNote(), v.WindowNote()}
	if v.Collected() > 0 {
		notes = append(notes, "pick up "+words.Figure(v.Collected()))
	}
	if v.Lateness > 0 {
		late := c.Text(v.Lateness, words.Figure)
		if seconds, ok := c.Minute(v.Lateness); ok && seconds == 0 {
			late = fmt.Sprintf("%g s", math.Ceil(v.Lateness*float64(c)))
		}
		notes = append(notes, fmt.Sprintf("late by %s, which costs %s", late, words.Money(v.LateCost())))
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// Where says where one of its Breaks is taken.
func (v Visit) Where(b *pb.Break) string {
	if problem.OnTime(v.GetDeparture(), b.Start) {
		return OnTheRoad
	}
	return "at " + PlaceOf(v.To).Short() + ", before service"
}

// OnTheRoad is where a break is that lies between two places.
const OnTheRoad = "on the road"

// RestNote and EndNote are for a stay at the dock that counts as a break, and for the last stop of an open route.
const (
	RestNote = "this stay at the dock counts as a break"
	EndNote  = "the route ends here"
)
