package tables

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// A store may have its hours in one place and a slot for the day's order in another. A delivery keeps to both.

// slot is a second word on when a store takes its freight.
type slot struct {
	store   *pb.Destination
	windows []*pb.TimeWindow
	at      spot
}

var hoursHeading = regexp.MustCompile(`open|clos|hours`)

func (c *column) isWindow() bool {
	return c.field == "timeWindows" || c.field == "timeWindow" || among(c.name, "earliest latest")
}

// findSlots is for a table that has both, as "Opens" and "Closes" beside "Delivery from" and "Delivery to".
// It binds the second as a further view of the rows that describe the stores.
func (r *reader) findSlots(stores *table) {
	if stores == nil {
		return
	}
	whole := cmp.Or(stores.orders, stores)
	second := &table{source: whole.source, schema: destinations, header: whole.header, width: whole.width, body: whole.body, orders: whole}
	if span, bound := stores.binding("window"); bound && (stores.index("earliest") >= 0 || stores.index("latest") >= 0) {
		second.bound = append(second.bound, span)
	}
	free := r.candidates(second)
	for _, name := range []string{"earliest", "latest", "window"} {
		if found := free[destinations.named(name)]; found != nil && second.index("window") < 0 {
			second.bound = append(second.bound, slices.MinFunc(found, func(a, b candidate) int { return a.rank - b.rank }).binding)
		}
	}
	areHours := func(bound []binding) bool {
		return slices.ContainsFunc(bound, func(b binding) bool { return b.isWindow() && hoursHeading.MatchString(fold(b.heading)) })
	}
	first := slices.DeleteFunc(slices.Clone(stores.bound), func(b binding) bool { return second.bindingAt(b.index).column != nil })
	if len(second.bound) > 0 && areHours(first) != areHours(second.bound) {
		stores.bound, whole.views, second.slots = first, append(whole.views, second), true
	}
}

// readSlots reads such views.
func (r *reader) readSlots() {
	for _, view := range r.allTables() {
		if !view.slots || r.Full() {
			continue
		}
		stores := map[string]*pb.Destination{}
		for _, d := range r.day.Destinations {
			stores[d.Id] = d
		}
		for i, row := range view.body {
			said := &pb.Destination{}
			r.readRow(view, row, said.ProtoReflect())
			if view.orders.schema == shipments {
				r.book(stores[r.day.Shipments[i].Destination], said, view, row)
			} else {
				r.book(r.day.Destinations[i], said, view, row)
			}
		}
	}
}

// book keeps a row's windows until the nights are read.
func (r *reader) book(store, said *pb.Destination, t *table, row sheet.Row) {
	i := slices.IndexFunc(t.bound, func(b binding) bool { return b.isWindow() && row.At(b.index).Text != "" })
	if store != nil && i >= 0 && windowsOf(said) != nil {
		r.slots = append(r.slots, slot{store, windowsOf(said), t.at(row, t.bound[i].index)})
	}
}

// narrowWindows leaves each store the time that its hours and its slots have in common.
func (r *reader) narrowWindows() {
	var cut, outside []string
	day, booked := fullDay*unitsInHour(r.day), map[*pb.Destination]bool{}
	for _, s := range r.slots {
		hours := windowsOf(s.store)
		if hours == nil {
			hours = []*pb.TimeWindow{{}}
		}
		both := overlap(hours, s.windows, 0)
		if both == nil && r.firstClock.table != nil { // the hours may run into the next morning
			both = overlap(hours, s.windows, day)
		}
		where := s.at.String() + " for destination " + quote(s.store.Id)
		switch {
		case slices.ContainsFunc(s.windows, func(w *pb.TimeWindow) bool { return closing(w) < w.Earliest }):
			r.fail(s.at.String(), "begins a window that ends before it begins")
			continue
		case both == nil:
			outside = append(outside, where)
			continue
		case !booked[s.store] && !sameLength(both, s.windows) && !sameLength(both, hours):
			cut = append(cut, where)
		}
		booked[s.store], s.store.TimeWindow, s.store.TimeWindows = true, nil, both
		if len(both) == 1 {
			s.store.TimeWindow, s.store.TimeWindows = both[0], nil
		}
	}
	if cut != nil {
		r.Warn("these windows reach beyond the store's own hours, and were cut to them: %s", some(cut))
	}
	if outside != nil {
		r.Warn("these windows lie outside the store's own hours, or those of its other orders, and were not followed: %s", some(outside))
	}
}

func closing(w *pb.TimeWindow) float64 {
	if w.Latest == nil {
		return math.Inf(1)
	}
	return *w.Latest
}

// overlap gives the time that the hours share with the slots, if those were later by the delay.
func overlap(hours, slots []*pb.TimeWindow, delay float64) (both []*pb.TimeWindow) {
	for _, a := range hours[:min(len(hours), maxListed)] {
		for _, b := range slots[:min(len(slots), maxListed)] {
			from, to := max(a.Earliest, b.Earliest+delay), min(closing(a), closing(b)+delay)
			switch touches := from == to && a.Earliest < closing(a) && b.Earliest < closing(b); {
			case from > to || touches || delay > 0 && a.Latest == nil:
			case math.IsInf(to, 1):
				both = append(both, &pb.TimeWindow{Earliest: from})
			default:
				both = append(both, &pb.TimeWindow{Earliest: from, Latest: &to})
			}
		}
	}
	return both
}

// sameLength reports whether an overlap is all of some windows. One that is open at either end says nothing of that end.
func sameLength(both, windows []*pb.TimeWindow) bool {
	if len(windows) == 1 && (windows[0].Latest == nil || windows[0].Earliest == 0) {
		return true
	}
	return slices.EqualFunc(both, windows, func(a, b *pb.TimeWindow) bool { return math.Abs(closing(a)-a.Earliest-closing(b)+b.Earliest) < 1e-9 })
}
