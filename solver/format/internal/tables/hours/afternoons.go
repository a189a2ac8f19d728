package hours

import (
	"regexp"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// People write 11:00-1:00 for a window that ends at one in the afternoon.

// smallHour has no zero before it and no "am" after it, either of which would settle it.
var smallHour = regexp.MustCompile(`^[1-6]:[0-5]\d(:00)?$`)

// mayBeAfternoon is true of such a time, and with shown set also of one that a workbook holds, as it keeps nothing of how that was typed.
func (n *night) mayBeAfternoon(p Period, field protoreflect.FieldDescriptor, shown bool) bool {
	reading, ok := n.reading(p, field)
	if !ok || reading.Dated {
		return false
	}
	cell := reading.At.Cell()
	return smallHour.MatchString(cell.Text) || shown && cell.Kind == sheet.Time && smallHour.MatchString(strings.TrimPrefix(cell.String(), "0"))
}

func (n *night) ofStore(p Period) bool {
	reading, _ := n.reading(p, p.End)
	return reading.At.Table != nil && reading.At.Schema == schema.Destinations
}

func (n *night) toAfternoon(p Period, fields ...protoreflect.FieldDescriptor) {
	for _, field := range fields {
		reading, _ := n.reading(p, field)
		p.Set(field, protoreflect.ValueOfFloat64(p.Get(field).Float()+noon*n.hour))
		n.afternoons = append(n.afternoons, reading.At)
	}
}

// readAfternoonEnds takes the shorter reading of a period that begins in the morning and ends at a small hour.
// Where the day's other times are on the 24-hour clock, only a store that opens after eight is read so.
func (n *night) readAfternoonEnds(fullClock bool) {
	hasNight := slices.ContainsFunc(n.periods, func(p Period) bool {
		return p.Has(p.End) && n.ofDay(p, p.Start) >= evening && n.ofDay(p, p.End) < noon && n.ofDay(p, p.End) > 0
	})
	for _, p := range n.periods {
		start, end := n.ofDay(p, p.Start), n.ofDay(p, p.End)
		if end >= start || start < dawn || start >= min(noon+1, end+noon) {
			continue
		}
		_, opens := n.reading(p, p.Start)
		if opens && n.mayBeAfternoon(p, p.End, n.ofStore(p) && !hasNight) && (!fullClock || n.ofStore(p) && start >= 8) {
			n.toAfternoon(p, p.End)
		}
	}
	for _, d := range n.Day.Destinations { // as in 8:00-12:00; 1:00-5:00
		for k := 1; k < len(d.TimeWindows); k++ {
			before, _ := PeriodOf(d.TimeWindows[k-1].ProtoReflect())
			p, _ := PeriodOf(d.TimeWindows[k].ProtoReflect())
			if n.mayBeAfternoon(p, p.Start, !fullClock) && n.hours(p, p.Start) < n.hours(before, before.Start) && n.hours(before, before.End) <= n.hours(p, p.Start)+noon {
				n.windowToAfternoon(p)
			}
		}
	}
	if len(n.afternoons) > 0 && !fullClock && !hasNight {
		n.readAfternoonWindows()
	}
}

// readAfternoonWindows is for 1:00-4:00 in a day that has shown itself to be on the twelve-hour clock. From 4:00 on, a morning is as likely.
func (n *night) readAfternoonWindows() {
	for _, d := range n.Day.Destinations {
		if d.TimeWindow == nil {
			continue
		}
		p, _ := PeriodOf(d.TimeWindow.ProtoReflect())
		if n.mayBeAfternoon(p, p.Start, false) && n.mayBeAfternoon(p, p.End, false) && n.ofDay(p, p.Start) < min(4, n.ofDay(p, p.End)) {
			n.windowToAfternoon(p)
		}
	}
}

func (n *night) windowToAfternoon(p Period) {
	if _, closes := n.reading(p, p.End); closes && n.ofDay(p, p.End) < noon {
		n.toAfternoon(p, p.End)
	}
	n.toAfternoon(p, p.Start)
}

// hasFullClock reports whether any time was written as one from 13:00 on.
func (n *night) hasFullClock() bool {
	return slices.ContainsFunc(n.periods, func(p Period) bool {
		return slices.ContainsFunc([]protoreflect.FieldDescriptor{p.Start, p.End}, func(field protoreflect.FieldDescriptor) bool {
			if n.ofDay(p, field) < noon+1 {
				return false
			}
			reading, ok := n.reading(p, field)
			return ok && !hasHalf.MatchString(reading.At.Cell().Text)
		})
	})
}

var hasHalf = regexp.MustCompile(`(?i)p\.?m`)
