package plan

import "github.com/dockroute/dockroute/solver/internal/joint/rules"

// Items are x, stops n and m, origins o, routes r, and doors a and b. 0 is no item, and no route.

// Node is a copy of where an item stands.
func (p *Plan) Node(x int32) rules.Node { return p.nodes.Now[x] }

// Next is the item after x on its route, or among its door's origins.
func (p *Plan) Next(x int32) int32 { return p.nodes.Now[x].Next }

// Prev is the item before x.
func (p *Plan) Prev(x int32) int32 { return p.nodes.Now[x].Prev }

// LegFrom is the distance from a stop to the next, or home.
func (p *Plan) LegFrom(n int32) float64 { return p.nodes.Now[n].Leg }

// RouteOf is the route of a stop.
func (p *Plan) RouteOf(n int32) int32 { return p.nodes.Now[n].Route }

// DoorOf is the door of an item, or the day's Nowhere.
func (p *Plan) DoorOf(x int32) int32 { return p.nodes.Now[x].Door }

// IsOut reports whether an item has no place. A spare needs none.
func (p *Plan) IsOut(x int32) bool {
	return p.DoorOf(x) == p.day.Nowhere && p.RouteOf(x) == 0 && !p.day.IsSpare(x)
}

// Size counts a route's stops.
func (p *Plan) Size(r int32) int32 { return p.routes.Now[r].Size }

// First is a route's first stop.
func (p *Plan) First(r int32) int32 { return p.routes.Now[r].First }

// Last is a route's last stop.
func (p *Plan) Last(r int32) int32 { return p.routes.Now[r].Last }

// FirstLeg is the distance from the dock to a route's first stop.
func (p *Plan) FirstLeg(r int32) float64 { return p.routes.Now[r].FirstLeg }

// Load is what a route leaves with.
func (p *Plan) Load(r int32) float64 { return p.routes.Now[r].Load }

// Door is where a route loads.
func (p *Plan) Door(r int32) int32 { return p.routes.Now[r].Door }

// Vehicle is a route's type of truck.
func (p *Plan) Vehicle(r int32) int32 { return p.routes.Now[r].Vehicle }

// NextRoute is the next route at the same door.
func (p *Plan) NextRoute(r int32) int32 { return p.routes.Now[r].Next }

// Origins counts those at a door.
func (p *Plan) Origins(a int32) int32 { return p.doors.Now[a].Origins }

// Trucks counts the routes at a door.
func (p *Plan) Trucks(a int32) int32 { return p.doors.Now[a].Trucks }

// FirstOrigin begins the list of a door's origins.
func (p *Plan) FirstOrigin(a int32) int32 { return p.doors.Now[a].FirstOrigin }

// FirstRoute begins the list of a door's routes.
func (p *Plan) FirstRoute(a int32) int32 { return p.doors.Now[a].FirstRoute }

// LastSlot is the highest route that may be in use.
func (p *Plan) LastSlot() int32 { return p.now.slotsUsed }

// RouteCount counts the routes in use.
func (p *Plan) RouteCount() int32 { return p.now.routes }

// TrucksLeft is how many more trucks of a type may go out. Only a start can make it negative.
func (p *Plan) TrucksLeft(vehicle int32) int {
	return p.day.Vehicles[vehicle].Count - int(p.trucks.Now[vehicle])
}

// AnyLeftOut reports whether an item has no place.
func (p *Plan) AnyLeftOut() bool { return p.now.leftOut > 0 }

// AnyStranded reports whether something lacks a door or a truck and must have one.
func (p *Plan) AnyStranded() bool { return p.now.stranded > 0 }

// WasStranded is AnyStranded as of the last commit.
func (p *Plan) WasStranded() bool { return p.before.stranded > 0 }

// TouchedRoutes counts those that have been edited since the last commit.
func (p *Plan) TouchedRoutes() int { return len(p.routes.Log) }

// TouchedRoute is one of them, in the order of their first edits.
func (p *Plan) TouchedRoute(k int) int32 { return p.routes.Log[k].Index }

// TouchedDoors counts those that have been edited since the last commit.
func (p *Plan) TouchedDoors() int { return len(p.doors.Log) }

// TouchedDoor is one of them.
func (p *Plan) TouchedDoor(k int) int32 { return p.doors.Log[k].Index }

// Skip goes some items on along a list.
func (p *Plan) Skip(x int32, count int) int32 {
	p.Spend(int64(count))
	for range count {
		x = p.Next(x)
	}
	return x
}

// ItemsAt lists all that stands at a door. The list holds until the plan gives another.
func (p *Plan) ItemsAt(a int32) []int32 {
	items := p.sequence[:0]
	for o := p.FirstOrigin(a); o != 0; o = p.Next(o) {
		items = append(items, o)
	}
	for r := p.FirstRoute(a); r != 0; r = p.NextRoute(r) {
		for n := p.First(r); n != 0; n = p.Next(n) {
			items = append(items, n)
		}
	}
	p.Spend(int64(len(items)))
	return items
}

// InBreach reports whether a settled route breaks a rule by itself.
func (p *Plan) InBreach(r int32) bool { return p.routes.Now[r].Breaches }

// NextInBreach finds a route of a timed day that breaks a rule, looking on from r, or 0.
func (p *Plan) NextInBreach(r int32) int32 {
	if p.now.Breaches == [rules.Kinds]int32{} {
		return 0
	}
	for k := range p.LastSlot() {
		r = r%p.LastSlot() + 1
		if p.Size(r) > 0 && (p.routes.Now[r].Breaches || p.queues.At(p.day.LoadingOf(r)).Lateness() > 0 || p.trips.Now[p.FirstTrip(r)].Breaches()) {
			p.Spend(int64(k))
			return r
		}
	}
	p.Spend(int64(p.LastSlot()))
	return 0
}
