package problem

import (
	"maps"
	"math"
	"slices"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// oneRound is the most destinations that a day with no fleet may well mean for one truck.
const oneRound = 12

// warnOfLoads finds loads without a limit and limits without a load. Either is the usual sign of a column
// that was missed. A limit that is stated as Infinity was not missed.
func (b *builder) warnOfLoads() {
	quantity, totals := 0.0, map[string]float64{}
	for n := range b.Places {
		quantity += max(b.Places[n].Demand, b.Places[n].Pickup)
		for m, name := range b.Measures {
			totals[name] += b.Places[n].Extra[m]
		}
	}
	limitsTruck := func(d Door) bool { return d.CanShip && !math.IsInf(d.Capacity, 1) }
	if len(b.in.Fleet) > 0 {
		b.matchLoad("quantity", quantity, func(v *pb.Vehicle) bool { return v != nil && v.Capacity != nil })
	} else if quantity > 0 && b.Destinations() > oneRound && !slices.ContainsFunc(b.Doors, limitsTruck) {
		b.warn("there is no fleet and no door has a capacity, so one truck may carry the whole quantity of %s; give a fleet with a capacity", clock.Number(quantity))
	}
	for _, v := range b.in.Fleet {
		for name := range v.GetExtraCapacities() {
			totals[name] += 0
		}
	}
	names := slices.Sorted(maps.Keys(totals))
	for _, name := range names[:min(len(names), 2*MaxMeasures)] { // a fleet may name any number
		b.matchLoad(strconv.Quote(name), totals[name], func(v *pb.Vehicle) bool {
			_, limits := v.GetExtraCapacities()[name]
			return limits
		})
	}
}

func (b *builder) matchLoad(load string, total float64, limits func(*pb.Vehicle) bool) {
	var with, without []string
	for i, v := range b.in.Fleet {
		if limits(v) {
			with = append(with, strconv.Quote(v.GetId()))
		} else if b.Fleet[i].Count > 0 {
			without = append(without, strconv.Quote(v.GetId()))
		}
	}
	switch {
	case total > 0 && with == nil:
		b.warn("no truck has a limit on %s, of which the shipments have %s, so one truck may carry it all; give the fleet a capacity for it", load, clock.Number(total))
	case total > 0 && without != nil:
		b.warn("%s no limit on %s, though others have, and may carry any amount of it", these("vehicle", without, "has", "have"), load)
	case total == 0 && with != nil && len(b.in.Shipments) > 0:
		b.warn("%s a limit on %s, but no shipment has any, so it limits nothing", these("vehicle", with, "has", "have"), load)
	}
}
