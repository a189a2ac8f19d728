package problem

import (
	"cmp"
	"maps"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func (b *builder) buildOrigins() {
	b.OriginIndex = make(map[string]int, len(b.in.Origins))
	b.Origins = make([]Origin, len(b.in.Origins))
	for i, o := range b.in.Origins {
		at := Item("origins", i)
		b.Known(at, o)
		b.id(at, o.GetId(), b.OriginIndex, i)
		b.Origins[i] = Origin{
			ID:      o.GetId(),
			Name:    o.GetName(),
			Allowed: b.doorSet(at, o.GetAllowedDoors()),
			Ready:   b.Amount(at, "readyTime", o.GetReadyTime()),
		}
		b.Clocked = b.Clocked || o.GetReadyTime() > 0
	}
}

func (b *builder) buildPlaces() {
	b.PlaceIndex = make(map[string]int, len(b.in.Destinations))
	b.Places = make([]Place, len(b.in.Destinations)+1)
	dock := &b.Places[Dock]
	dock.ID = cmp.Or(b.in.GetDock().GetId(), "dock")
	hours := b.window(At("dock"), "timeWindow", b.in.GetDock().GetTimeWindow())
	dock.Earliest, dock.Latest = hours.Earliest, hours.Latest
	for i, d := range b.in.Destinations {
		at, place := Item("destinations", i), &b.Places[i+1]
		if d == nil {
			d = &pb.Destination{}
		}
		b.Known(at, d)
		b.id(at, d.Id, b.PlaceIndex, i+1)
		*place = Place{
			ID:       d.Id,
			Name:     d.Name,
			Allowed:  b.doorSet(at, d.AllowedDoors),
			Service:  b.Amount(at, "serviceTime", d.ServiceTime),
			DropCost: b.amountOr(at, "dropCost", d.DropCost, math.Inf(1)),
		}
		w := b.window(at, "timeWindow", d.TimeWindow)
		place.Earliest, place.Latest = w.Earliest, w.Latest
		b.Clocked = b.Clocked || d.ServiceTime > 0
	}
}

func (b *builder) window(at Path, field string, w *pb.TimeWindow) Window {
	if w == nil {
		return Window{0, math.Inf(1)}
	}
	b.Clocked = true
	at = at.in(field)
	b.Known(at, w)
	earliest, latest := b.Amount(at, "earliest", w.Earliest), b.limit(at, "latest", w.Latest)
	if latest >= 0 && latest < earliest {
		reading := b.Clock.Apart(latest, earliest)
		b.Add(at, "", "closes at %s, before it opens at %s", reading(latest), reading(earliest))
	}
	return Window{earliest, latest}
}

func (b *builder) buildShipments() {
	b.findMeasures()
	ids, keys := map[string]int{}, make([]string, len(b.Measures))
	for m, name := range b.Measures {
		keys[m] = key(name)
	}
	for i, s := range b.in.Shipments {
		at := Item("shipments", i)
		b.Known(at, s)
		if s.GetId() != "" {
			b.id(at, s.GetId(), ids, i)
		}
		o, knownOrigin := b.Find(at, "origin", "origin", s.GetOrigin(), b.OriginIndex)
		n, knownPlace := b.Find(at, "destination", "destination", s.GetDestination(), b.PlaceIndex)
		quantity, place := b.Amount(at, "quantity", s.GetQuantity()), &b.Places[n]
		for m, name := range b.Measures {
			place.Extra[m] += b.Amount(at.in("extraLoads"), keys[m], s.GetExtraLoads()[name])
		}
		if knownOrigin && knownPlace {
			place.Flows = append(place.Flows, Flow{o, quantity})
		}
	}
	for n := range b.Places {
		b.joinFlows(n)
	}
}

// findMeasures collects the names of the further loads, sorted so that no run
// depends on the order of a map.
func (b *builder) findMeasures() {
	names := map[string]bool{}
	for i, s := range b.in.Shipments {
		for name := range s.GetExtraLoads() {
			if names[name] = true; len(names) > MaxMeasures {
				b.Add(Item("shipments", i), "extraLoads", "brings the day past the limit of %d further measures", MaxMeasures)
				return
			}
		}
	}
	b.Measures = slices.Sorted(maps.Keys(names))
	extras := make([]float64, len(b.Places)*len(b.Measures))
	for n := range b.Places {
		b.Places[n].Extra, extras = extras[:len(b.Measures)], extras[len(b.Measures):]
	}
}

// joinFlows merges a destination's shipments by origin and tells each origin of them.
func (b *builder) joinFlows(n int) {
	place := &b.Places[n]
	slices.SortStableFunc(place.Flows, func(x, y Flow) int { return x.To - y.To })
	joined := place.Flows[:0]
	for _, f := range place.Flows {
		if last := len(joined) - 1; last >= 0 && joined[last].To == f.To {
			joined[last].Quantity += f.Quantity
		} else {
			joined = append(joined, f)
		}
	}
	place.Flows = joined
	for _, f := range joined {
		origin := &b.Origins[f.To]
		origin.Flows = append(origin.Flows, Flow{n, f.Quantity})
		origin.Supply += f.Quantity
		place.Demand += f.Quantity
		place.Ready = max(place.Ready, origin.Ready)
	}
}
