package evaluate

import "github.com/dockroute/dockroute/solver/internal/problem"

// doorUse is what some of the work at a door comes to.
type doorUse struct {
	load            float64
	trucks          int
	receives, ships bool
}

// doorUses sums up, by door, the work that has ended and the rest. A door rule is broken only if the rest has a part in that.
func doorUses(p *problem.Problem, plan *problem.Plan) (ended, rest []doorUse) {
	ended, rest = make([]doorUse, len(p.Doors)), make([]doorUse, len(p.Doors))
	at := func(door int, stage problem.Stage) *doorUse {
		if stage == problem.Ended {
			return &ended[door]
		}
		return &rest[door]
	}
	for _, u := range plan.Unloads {
		use := at(u.Door, u.Stage)
		use.load, use.receives = use.load+p.Origins[u.Origin].Supply, true
	}
	for i := range plan.Routes {
		if route := &plan.Routes[i]; route.Door != problem.None {
			use := at(route.Door, route.Stage)
			use.load, use.trucks, use.ships = use.load+p.Load(route), use.trucks+1, true
		}
	}
	return ended, rest
}

// Excuses reports whether any of a plan's work would break a rule of its door, had it not ended.
func Excuses(p *problem.Problem, plan *problem.Plan) bool {
	ended, _ := doorUses(p, plan)
	for d, use := range ended {
		if door := &p.Doors[d]; use.receives && !door.CanReceive || use.ships && !door.CanShip || use.trucks > door.MaxTrucks || !problem.Fits(use.load, door.Capacity) {
			return true
		}
	}
	for _, u := range plan.Unloads {
		if u.Stage == problem.Ended && !p.Origins[u.Origin].Allowed.Has(u.Door) {
			return true
		}
	}
	for _, route := range plan.Routes {
		for _, n := range route.Stops {
			if route.Stage == problem.Ended && !p.Places[n].Allowed.Has(route.Door) {
				return true
			}
		}
	}
	return false
}
