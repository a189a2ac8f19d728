// Package evaluate is the plain judge of plans. It works everything out
// from scratch, so it can check the engines. Like them it has packages schedule and timetable propose the times
// that a plan leaves open, but it checks those itself.
package evaluate

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

type evaluation struct {
	*problem.Problem
	broken violation.List
	out    *pb.Plan
	// trips is in the order of out's routes.
	trips    []*trip
	schedule schedule.Truck

	originDoor []int
	visits     []int
	doorLoad   []float64
	doorTrucks []int
	receives   []bool
	trucks     []int
	// unloaded is when each origin's stay ends, and stays lists every truck's. Both are for a timed day.
	unloaded []float64
	stays    []stay
	// transfers lists what leaves each door, in the order of the doors that it goes to.
	transfers [][]problem.Flow
	// shares has them by place.
	shares map[int][]share
}

// Plan costs a plan and lists the rules that it breaks.
func Plan(p *problem.Problem, plan *problem.Plan) (*pb.Plan, []*pb.Violation) {
	e := run(p, plan)
	return e.out, e.broken.Finish()
}

// Named is Plan for routes that may lack ids. Once name has given those to the costed plan, the violations use them.
func Named(p *problem.Problem, plan *problem.Plan, name func(*pb.Plan)) (*pb.Plan, []*pb.Violation) {
	e := run(p, plan)
	name(e.out)
	if len(e.broken) == 0 || !slices.ContainsFunc(e.trips, func(t *trip) bool { return t.ID == "" }) {
		return e.out, e.broken.Finish()
	}
	named := *plan
	named.Routes = slices.Clone(plan.Routes)
	for _, t := range e.trips {
		named.Routes[t.listed].ID = t.out.Id
	}
	return Plan(p, &named)
}

func run(p *problem.Problem, plan *problem.Plan) *evaluation {
	e := &evaluation{
		Problem:    p,
		out:        &pb.Plan{},
		originDoor: slices.Repeat([]int{problem.None}, len(p.Origins)),
		visits:     make([]int, len(p.Places)),
		doorLoad:   make([]float64, len(p.Doors)),
		doorTrucks: make([]int, len(p.Doors)),
		receives:   make([]bool, len(p.Doors)),
		trucks:     make([]int, len(p.Fleet)),
		transfers:  make([][]problem.Flow, len(p.Doors)),
		shares:     map[int][]share{},
		trips:      newTrips(p, plan.Routes),
	}
	for _, t := range e.trips {
		t.now = plan.Now
	}
	unloads := plan.Unloads
	if p.Timetable != nil {
		if e.unloaded = make([]float64, len(p.Origins)); !plan.HasStarts() {
			unloads = e.fillTimes(unloads)
		}
	}
	e.unload(unloads)
	e.checkInbound(plan.Disputed)
	e.listTrips()
	if numbered := assignDuties(p, e.trips); p.Uses.Any() {
		e.numberTrucks(numbered)
	}
	for _, t := range e.trips {
		e.drive(t)
	}
	for _, t := range e.trips {
		e.out.RoutingCost += t.out.Cost
	}
	e.crossFloor()
	e.checkDoors(plan)
	e.checkStays()
	e.checkFleet()
	e.checkVisits()
	e.out.TotalCost = e.out.HandlingCost + e.out.RoutingCost + e.out.DropCost + e.out.WaitingCost + e.out.LateCost
	return e
}

// listTrips puts them in order, and counts their visits.
func (e *evaluation) listTrips() {
	slices.SortStableFunc(e.trips, func(a, b *trip) int {
		order := cmp.Or(a.Door-b.Door, compareTimes(a.LoadStart, b.LoadStart))
		if order == 0 && e.Timetable != nil { // a stay of no length may share its start with the next
			order = cmp.Compare(a.loadingTime(e.Problem), b.loadingTime(e.Problem))
		}
		return cmp.Or(order, byTrip(a, b), a.Stops[0]-b.Stops[0])
	})
	for _, t := range e.trips {
		e.out.Routes = append(e.out.Routes, t.out)
		for _, n := range t.Stops {
			e.visits[n]++
		}
	}
}

func (e *evaluation) unload(unloads []problem.Unload) {
	doors := make([]int, len(e.Origins))
	byDoor := func(a, b problem.Unload) int {
		return cmp.Or(a.Door-b.Door, compareTimes(a.Start, b.Start),
			cmp.Compare(e.Origins[a.Origin].UnloadTime, e.Origins[b.Origin].UnloadTime), a.Origin-b.Origin)
	}
	var inbound *pb.Inbound
	for _, u := range slices.SortedFunc(slices.Values(unloads), byDoor) {
		origin, door := &e.Origins[u.Origin], &e.Doors[u.Door]
		if !e.receives[u.Door] {
			inbound = &pb.Inbound{Door: door.ID, OriginLoads: map[string]float64{}}
			e.out.Inbound = append(e.out.Inbound, inbound)
		}
		inbound.Origins = append(inbound.Origins, origin.ID)
		inbound.Load += origin.Supply
		inbound.OriginLoads[origin.ID] = origin.Supply
		e.receives[u.Door], e.originDoor[u.Origin] = true, u.Door
		e.doorLoad[u.Door] += origin.Supply
		if doors[u.Origin]++; e.Timetable != nil {
			e.timeUnloading(u)
		}
		if !origin.Allowed.Has(u.Door) && u.Stage != problem.Ended {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED, e.unloadingSite(u), 1, 0,
				"origin %s unloads at door %q, which is not among its allowed doors", origin.Label(), mention.Door(door.ID))
		}
	}
	for o, count := range doors {
		if origin := &e.Origins[o]; count != 1 {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT, violation.AtOrigin(origin.ID), float64(count), 1,
				"origin %s is at %d doors; it must be at one", origin.Label(), count)
		}
	}
}

func (e *evaluation) unloadingSite(u problem.Unload) violation.Site {
	id := e.Origins[u.Origin].ID
	return violation.Site{Subject: id, Origin: id, Door: e.Doors[u.Door].ID}
}

func (e *evaluation) checkInbound(disputed []problem.Unload) {
	for _, u := range disputed {
		origin := &e.Origins[u.Origin]
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT, violation.AtOrigin(origin.ID), 2, 1,
			"origin %s is at door %q in unloadings and at door %q in inbound; make the two agree, or leave inbound out",
			origin.Label(), mention.Door(e.Doors[e.originDoor[u.Origin]].ID), mention.Door(e.Doors[u.Door].ID))
	}
}

func compareTimes(a, b *float64) int {
	if a == nil || b == nil {
		return 0
	}
	return cmp.Compare(*a, *b)
}

// transfer relies on routes being loaded door by door.
func (e *evaluation) transfer(from, to int, quantity float64) {
	if flows := e.transfers[from]; len(flows) > 0 && flows[len(flows)-1].To == to {
		flows[len(flows)-1].Quantity += quantity
	} else {
		e.transfers[from] = append(flows, problem.Flow{To: to, Quantity: quantity})
	}
}

func (e *evaluation) crossFloor() {
	for from, flows := range e.transfers {
		out := make([]pb.Transfer, len(flows))
		for i, f := range flows {
			t := &out[i]
			t.FromDoor, t.ToDoor = e.Doors[from].ID, e.Doors[f.To].ID
			t.Quantity, t.Cost = f.Quantity, f.Quantity*e.Handling(from, f.To)
			e.out.HandlingCost += t.Cost
			e.out.Transfers = append(e.out.Transfers, t)
		}
	}
}

func (e *evaluation) checkDoors(plan *problem.Plan) {
	const mode = pb.ViolationKind_VIOLATION_KIND_DOOR_MODE
	_, rest := doorUses(e.Problem, plan)
	for d, door := range e.Doors {
		if rest[d] == (doorUse{}) {
			continue
		}
		site, id := violation.AtDoor(door.ID), mention.Door(door.ID)
		switch ships := e.doorTrucks[d] > 0; {
		case ships && e.receives[d] && e.Timetable == nil:
			e.broken.Add(mode, site, 2, 1, "door %q both receives and ships", id)
		case rest[d].ships && !door.CanShip:
			e.broken.Add(mode, site, 1, 0, "door %q ships, which its mode or side forbids", id)
		case rest[d].receives && !door.CanReceive:
			e.broken.Add(mode, site, 1, 0, "door %q receives, which its mode or side forbids", id)
		}
		if load := e.doorLoad[d]; !problem.Fits(load, door.Capacity) {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY, site, load, door.Capacity,
				"door %q handles %v, over its capacity of %v", id, load, door.Capacity)
		}
		if trucks := e.doorTrucks[d]; trucks > door.MaxTrucks && rest[d].ships {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_TRUCKS, site, float64(trucks), float64(door.MaxTrucks),
				"%d trucks load at door %q, which takes %d (its \"max trucks\")", trucks, id, door.MaxTrucks)
		}
	}
}

func (e *evaluation) checkVisits() {
	var reasons *reasons
	for n := 1; n < len(e.Places); n++ {
		place, visits := &e.Places[n], e.visits[n]
		if visits == 0 {
			if reasons == nil {
				reasons = newReasons(e)
			}
			e.out.Unserved = append(e.out.Unserved, &pb.Unserved{Destination: place.ID, Reason: reasons.of(n)})
		}
		const kind = pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS
		site := violation.AtDestination(place.ID)
		switch most := place.MaxVisits; {
		case visits == 0 && !place.Required():
			e.out.DropCost += place.DropCost
		case visits != 1 && most == 1:
			e.broken.Add(kind, site, float64(visits), 1, "destination %s is visited %d times; it must be visited once", place.Label(), visits)
		case visits == 0:
			e.broken.Add(kind, site, 0, 1, "destination %s is not visited", place.Label())
		case visits > most:
			e.broken.Add(kind, site, float64(visits), float64(most), "destination %s is visited %d times, and allows %d (its \"max visits\")", place.Label(), visits, most)
		}
		if shares := e.shares[n]; shares != nil {
			e.checkShares(n, shares)
		}
	}
}
