package changes

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

const originLoad = pb.ChangeKind_CHANGE_KIND_ORIGIN_LOAD

// supplies notes the origins that bring more or less than the earlier plan says.
func (c *comparison) supplies(earlier []*pb.Inbound) {
	loads := map[string]float64{}
	for _, in := range earlier {
		for id, load := range in.GetOriginLoads() {
			loads[id] = load
		}
	}
	if len(loads) == 0 {
		c.doorSupplies(earlier)
	}
	for _, id := range c.after.origins {
		if load, stated := loads[id]; stated {
			c.supply(id, load)
		}
	}
}

func (c *comparison) supply(id string, before float64) {
	if was, is := clock.Number(before), clock.Number(c.Origin(id).Supply); was != is {
		c.add(originLoad, id, was, is, "The truck from %s brings %s, not %s", sayOrigin(c.Problem, id), is, was)
	}
}

// doorSupplies makes do with each door's load, which does not say whose freight it is.
func (c *comparison) doorSupplies(earlier []*pb.Inbound) {
	earlier = slices.DeleteFunc(slices.Clone(earlier), func(in *pb.Inbound) bool {
		return in.GetLoad() == 0 || slices.ContainsFunc(in.Origins, func(id string) bool { return c.Origin(id) == nil })
	})
	today, before, after := make([]float64, len(earlier)), 0.0, 0.0
	for i, in := range earlier {
		for _, id := range in.Origins {
			today[i] += c.Origin(id).Supply
		}
		before, after = before+in.Load, after+today[i]
	}
	if clock.Number(before) == clock.Number(after) { // at most, origins were moved by hand and the loads left as they were
		return
	}
	for i, in := range earlier {
		if was, is := clock.Number(in.Load), clock.Number(today[i]); len(in.Origins) == 1 {
			c.supply(in.Origins[0], in.Load)
		} else if was != is {
			for _, id := range in.Origins {
				c.add(originLoad, id, was, is, "The truck from %s may have another load: the trucks planned for door %s bring %s, not %s", sayOrigin(c.Problem, id), sayDoor(in.Door), is, was)
			}
		}
	}
}
