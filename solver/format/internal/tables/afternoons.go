package tables

import (
	"regexp"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// People write 11:00-1:00 for a window that ends at one in the afternoon.

// smallHour has no zero before it and no "am" after it, either of which would settle it.
var smallHour = regexp.MustCompile(`^[1-6]:[0-5]\d(:00)?$`)

// mayBeAfternoon is true of such a time, and with shown set also of one that a workbook holds, as it keeps nothing of how that was typed.
func (n *night) mayBeAfternoon(p period, field protoreflect.FieldDescriptor, shown bool) bool {
	reading, ok := n.reading(p, field)
	if !ok || reading.dated {
		return false
	}
	cell := reading.at.cell()
	return smallHour.MatchString(cell.Text) || shown && cell.Kind == sheet.Time && smallHour.MatchString(strings.TrimPrefix(cell.String(), "0"))
}

func (n *night) ofStore(p period) bool {
	reading, _ := n.reading(p, p.end)
	return reading.at.table != nil && reading.at.schema == destinations
}

func (n *night) toAfternoon(p period, fields ...protoreflect.FieldDescriptor) {
	for _, field := range fields {
		reading, _ := n.reading(p, field)
		p.Set(field, protoreflect.ValueOfFloat64(p.Get(field).Float()+noon*n.hour))
		n.afternoons = append(n.afternoons, reading.at)
	}
}

// readAfternoonEnds takes the shorter reading of a period that begins in the morning and ends at a small hour.
// Where the day's other times are on the 24-hour clock, only a store that opens after eight is read so.
func (n *night) readAfternoonEnds(fullClock bool) {
	hasNight := slices.ContainsFunc(n.periods, func(p period) bool {
		return p.Has(p.end) && n.ofDay(p, p.start) >= evening && n.ofDay(p, p.end) < noon && n.ofDay(p, p.end) > 0
	})
	for _, p := range n.periods {
		start, end := n.ofDay(p, p.start), n.ofDay(p, p.end)
		if end >= start || start < dawn || start >= min(noon+1, end+noon) {
			continue
		}
		_, opens := n.reading(p, p.start)
		if opens && n.mayBeAfternoon(p, p.end, n.ofStore(p) && !hasNight) && (!fullClock || n.ofStore(p) && start >= 8) {
			n.toAfternoon(p, p.end)
		}
	}
	for _, d := range n.day.Destinations { // as in 8:00-12:00; 1:00-5:00
		for k := 1; k < len(d.TimeWindows); k++ {
			before, _ := periodOf(d.TimeWindows[k-1].ProtoReflect())
			p, _ := periodOf(d.TimeWindows[k].ProtoReflect())
			if n.mayBeAfternoon(p, p.start, !fullClock) && n.hours(p, p.start) < n.hours(before, before.start) && n.hours(before, before.end) <= n.hours(p, p.start)+noon {
				n.windowToAfternoon(p)
			}
		}
	}
}

func (n *night) windowToAfternoon(p period) {
	if _, closes := n.reading(p, p.end); closes && n.ofDay(p, p.end) < noon {
		n.toAfternoon(p, p.end)
	}
	n.toAfternoon(p, p.start)
}

// hasFullClock reports whether any time was written as one from 13:00 on.
func (n *night) hasFullClock() bool {
	return slices.ContainsFunc(n.periods, func(p period) bool {
		return slices.ContainsFunc([]protoreflect.FieldDescriptor{p.start, p.end}, func(field protoreflect.FieldDescriptor) bool {
			if n.ofDay(p, field) < noon+1 {
				return false
			}
			reading, ok := n.reading(p, field)
			return ok && !hasHalf.MatchString(reading.at.cell().Text)
		})
	})
}

var hasHalf = regexp.MustCompile(`(?i)p\.?m`)
