package problem

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Window is a span of the clock, both ends included.
type Window struct{ Earliest, Latest float64 }

// Begin gives when service begins for a truck that is there at some time, and how long after the last window that is.
func (p *Place) Begin(arrival float64) (begin, late float64) {
	w := Window{p.Earliest, p.Latest}
	for _, w = range p.Windows {
		if OnTime(arrival, w.Latest) {
			break
		}
	}
	return max(arrival, w.Earliest), max(0, arrival-w.Latest)
}

// buildStops reads what a destination asks of its visits. The fleet must be known.
func (b *builder) buildStops() {
	b.Places[Dock].MaxVisits = 1
	for i, d := range b.in.Destinations {
		if d == nil {
			continue
		}
		at, place := Item("destinations", i), &b.Places[i+1]
		b.windows(at, d, place)
		place.Vehicles = b.vehicleSet(at, d.AllowedVehicles)
		place.Pickup, place.MaxVisits = b.Amount(at, "pickup", d.Pickup), b.atLeastOne(at, "maxVisits", d.MaxVisits)
		b.Uses.AllowedVehicles = b.Uses.AllowedVehicles || place.Vehicles != nil
		b.Uses.Pickups = b.Uses.Pickups || place.Pickup > 0
		b.Uses.Splits = b.Uses.Splits || place.MaxVisits > 1
	}
}

func (b *builder) windows(at Path, d *pb.Destination, place *Place) {
	switch {
	case len(d.TimeWindows) > MaxWindows:
		b.Add(at, "timeWindows", "has %d entries; the limit is %d", len(d.TimeWindows), MaxWindows)
		return
	case len(d.TimeWindows) > 0 && d.TimeWindow != nil:
		b.Add(at, "timeWindows", "is given together with timeWindow; put all windows in timeWindows")
	}
	var windows []Window
	for k, m := range d.TimeWindows {
		field := fmt.Sprintf("timeWindows[%d]", k)
		w := b.window(at, field, m)
		if k > 0 && w.Earliest <= place.Latest {
			b.Add(at, field, "opens at %s, and the window before it %s; windows must be in order and apart", b.Clock.Moment(w.Earliest), b.closing(place.Latest))
		}
		windows = append(windows, w)
		place.Earliest, place.Latest = windows[0].Earliest, w.Latest
	}
	if len(windows) > 1 {
		place.Windows, b.Uses.Windows = windows, true
	}
	if place.LateCost = b.amountOr(at, "lateCost", d.LateCost, 0); d.LateCost != nil && !math.IsInf(place.Latest, 1) {
		if place.Windows == nil {
			place.Windows = []Window{{place.Earliest, place.Latest}}
		}
		place.Latest, b.Uses.LateCosts = math.Inf(1), true
	}
}

func (b *builder) closing(latest float64) string {
	if math.IsInf(latest, 1) {
		return "never closes"
	}
	return "closes at " + b.Clock.Moment(latest)
}

func (b *builder) vehicleSet(at Path, ids []string) Set {
	if len(ids) == 0 {
		return nil
	}
	set := make(Set, (len(b.Fleet)+63)/64)
	for k, id := range ids {
		v, known := b.VehicleIndex[id]
		if !known {
			b.Find(at, fmt.Sprintf("allowedVehicles[%d]", k), "vehicle type", id, b.VehicleIndex)
		}
		set[v>>6] |= 1 << (v & 63)
	}
	return set
}

func (f *Faults) atLeastOne(at Path, field string, count *int32) int {
	if count == nil {
		return 1
	}
	if *count < 1 {
		f.Add(at, field, "is %d; it must be at least 1", *count)
	}
	return int(*count)
}
