package oddities

import (
	"maps"
	"math"
	"slices"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// oneRound is the most destinations that a day with no fleet may well mean for one truck.
const oneRound = 12

// warnOfLoads finds loads without a limit and limits without a load. Either is the usual sign of a column
// that was missed. A limit that is stated as Infinity was not missed.
func (f *finder) warnOfLoads() {
	quantity, totals := 0.0, map[string]float64{}
	for n := range f.Places {
		quantity += max(f.Places[n].Demand, f.Places[n].Pickup)
		for m, name := range f.Measures {
			totals[name] += f.Places[n].Extra[m]
		}
	}
	limitsTruck := func(d problem.Door) bool { return d.CanShip && !math.IsInf(d.Capacity, 1) }
	if len(f.in.Fleet) > 0 {
		f.matchLoad("quantity", quantity, func(v *pb.Vehicle) bool { return v != nil && v.Capacity != nil })
	} else if quantity > 0 && f.Destinations() > oneRound && !slices.ContainsFunc(f.Doors, limitsTruck) {
		f.warn("there is no fleet and no door has a capacity, so one truck may carry the whole quantity of %s; give a fleet with a capacity", clock.Number(quantity))
	}
	for _, v := range f.in.Fleet {
		for name := range v.GetExtraCapacities() {
			totals[name] += 0
		}
	}
	names := slices.Sorted(maps.Keys(totals))
	for _, name := range names[:min(len(names), 2*problem.MaxMeasures)] { // a fleet may name any number
		f.matchLoad(strconv.Quote(name), totals[name], func(v *pb.Vehicle) bool {
			_, limits := v.GetExtraCapacities()[name]
			return limits
		})
	}
}

func (f *finder) matchLoad(load string, total float64, limits func(*pb.Vehicle) bool) {
	var with, without []mention.Text
	for i, v := range f.in.Fleet {
		if limits(v) {
			with = append(with, f.Fleet[i].Label())
		} else if f.Fleet[i].Count > 0 {
			without = append(without, f.Fleet[i].Label())
		}
	}
	switch {
	case total > 0 && with == nil:
		f.warn("no truck has a limit on %s, of which the shipments have %s, so one truck may carry it all; give the fleet a capacity for it", load, clock.Number(total))
	case total > 0 && without != nil:
		f.warn("%s no limit on %s, though others have, and may carry any amount of it", these("vehicle", without, "has", "have"), load)
	case total == 0 && with != nil && len(f.in.Shipments) > 0:
		f.warn("%s a limit on %s, but no shipment has any, so it limits nothing", these("vehicle", with, "has", "have"), load)
	}
}
