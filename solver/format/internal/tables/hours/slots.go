package hours

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
)

// A store may have its hours in one place and a slot for the day's order in another. A delivery keeps to both.

// slot is a second word on when a store takes its freight.
type slot struct {
	store   *pb.Destination
	windows []*pb.TimeWindow
	at      grid.Spot
}

// Book keeps a row's windows until the nights are read.
func (l *Log) Book(store, said *pb.Destination, t *grid.Table, row sheet.Row) {
	i := slices.IndexFunc(t.Bound, func(b grid.Binding) bool { return b.IsWindow() && row.At(b.Index).Text != "" })
	if store != nil && i >= 0 && WindowsOf(said) != nil {
		l.slots = append(l.slots, slot{store, WindowsOf(said), t.At(row, t.Bound[i].Index)})
	}
}

// narrowWindows leaves each store the time that its hours and its slots have in common.
func (l *Log) narrowWindows() {
	var cut, outside []string
	day, booked := fullDay*unitsInHour(l.Day), map[*pb.Destination]bool{}
	for _, s := range l.slots {
		hours := WindowsOf(s.store)
		if hours == nil {
			hours = []*pb.TimeWindow{{}}
		}
		both := overlap(hours, s.windows, 0)
		if both == nil && l.values.OnClock() { // the hours may run into the next morning
			both = overlap(hours, s.windows, day)
		}
		where := s.at.String() + " for destination " + grid.Quote(s.store.Id)
		switch {
		case slices.ContainsFunc(s.windows, func(w *pb.TimeWindow) bool { return closing(w) < w.Earliest }):
			l.Fail(s.at.String(), "begins a window that ends before it begins")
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
		l.Warn("these windows reach beyond the store's own hours, and were cut to them: %s", grid.Some(cut))
	}
	if outside != nil {
		l.Warn("these windows lie outside the store's own hours, or those of its other orders, and were not followed: %s", grid.Some(outside))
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
	for _, a := range hours[:min(len(hours), grid.MaxListed)] {
		for _, b := range slots[:min(len(slots), grid.MaxListed)] {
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
