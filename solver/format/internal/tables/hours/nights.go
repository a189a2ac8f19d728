package hours

import (
	"math"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
)

// Hours of the clock that tell a night from a day.
const (
	dawn, forenoon, noon, evening, fullDay = 6, 10, 12, 16, 24
)

// NightStart gives the hour at which a day begins that plainly runs over midnight, or else 0. It does so if the dock
// opens after noon or closes after midnight. Without dock hours, it must have nothing in the daytime, and either a window
// or shift over midnight, or freight that comes in the evening for a store that closes in the morning.
func NightStart(day *pb.Instance) float64 {
	hour := unitsInHour(day)
	if w := day.GetDock().GetTimeWindow(); w.GetEarliest() > 0 {
		if w.Earliest >= noon*hour || w.GetLatest() > fullDay*hour {
			return w.Earliest / hour
		}
		return 0
	}
	start, plainly, daytime := math.Inf(1), false, false
	see := func(from, to float64) {
		daytime = daytime || from < evening*hour && to > forenoon*hour
		if from >= evening*hour {
			start = min(start, from/hour)
		}
	}
	seeWindow := func(w *pb.TimeWindow, firstOpens float64) {
		see(w.GetEarliest(), max(w.GetEarliest(), w.GetLatest()))
		plainly = plainly || firstOpens < fullDay*hour && w.GetLatest() > fullDay*hour
	}
	ready, closesEarly := map[string]float64{}, map[string]bool{}
	for _, o := range day.Origins {
		ready[o.Id] = o.ReadyTime
		see(o.ReadyTime, o.ReadyTime)
	}
	for _, d := range day.Destinations {
		for _, w := range WindowsOf(d) {
			seeWindow(w, WindowsOf(d)[0].GetEarliest())
			closesEarly[d.Id] = w != nil && w.Latest != nil && w.GetLatest() <= forenoon*hour
		}
	}
	for _, v := range day.Fleet {
		if v.Shift != nil {
			seeWindow(v.Shift, v.Shift.Earliest)
		}
	}
	for _, s := range day.Shipments {
		plainly = plainly || closesEarly[s.Destination] && ready[s.Origin] >= evening*hour
	}
	if !plainly || daytime || start >= fullDay {
		return 0
	}
	return start
}

// endsNextDay tells a window over midnight from one whose ends were swapped.
func endsNextDay(start, end float64) bool {
	return end < start && start < fullDay && (end == 0 || end <= dawn && start-end >= 3 || start >= evening && end <= noon)
}

// night moves times to the next day. Its hours count from the midnight of the times that have no date.
type night struct {
	*Log
	hour, offset float64
	// moved are the times that were read as the next morning's, and afternoons those read as twelve hours later.
	moved, afternoons []grid.Spot
}

// ofDay is the hour on the clock.
func (n *night) ofDay(p Period, field protoreflect.FieldDescriptor) float64 {
	return math.Mod(p.Get(field).Float()/n.hour, fullDay)
}

func (n *night) hours(p Period, field protoreflect.FieldDescriptor) float64 {
	return p.Get(field).Float()/n.hour - n.offset
}

func (n *night) reading(p Period, field protoreflect.FieldDescriptor) (values.ClockReading, bool) {
	reading, ok := n.readings[clockField{p.Interface(), field}]
	return reading, ok
}

func (n *night) move(p Period, fields ...protoreflect.FieldDescriptor) {
	for _, field := range fields {
		if reading, ok := n.reading(p, field); ok {
			p.Set(field, protoreflect.ValueOfFloat64(p.Get(field).Float()+fullDay*n.hour))
			n.moved = append(n.moved, reading.At)
		}
	}
}

// isNextMorning reports whether a period lies before the start of the night only because it is meant for the day after.
func (n *night) isNextMorning(p Period, start float64) bool {
	if _, closes := n.reading(p, p.End); !closes {
		return !p.Has(p.End) && start-n.hours(p, p.Start) > noon // else it has only come early
	}
	end, dockCloses := n.hours(p, p.End), n.Day.Dock.GetTimeWindow().GetLatest()/n.hour-n.offset
	return end < start && (end+fullDay <= dockCloses || start >= evening && end <= noon || start >= noon && end <= dawn)
}

// readNights reads the small hours of a day that runs over midnight as those of the next morning.
func (l *Log) readNights() {
	wanted, stated := l.Flag("overnight")
	n := night{Log: l, hour: unitsInHour(l.Day), offset: l.values.Undated.Sub(l.values.Midnight).Hours()}
	fullClock := n.hasFullClock()
	if !wanted {
		n.readAfternoonEnds(fullClock)
	}
	if wanted || !stated {
		n.moveNights()
		n.moveClosedWindows(wanted, !wanted && !fullClock || len(n.afternoons) > 0)
	}
	say := map[bool]func(string, ...any){true: l.Note, false: l.Warn}[stated]
	if len(n.afternoons) > 0 {
		say(`times such as %s in %s were read as the afternoon's; to be sure, write them as 13:00 or 1:00 pm, or set "overnight" to yes or no`,
			grid.Shown(n.afternoons[0]), n.afternoons[0])
	}
	if len(n.moved) > 0 {
		say(`the day runs over midnight, so early times such as %s in %s were read as the next morning's; "overnight" in the settings, yes or no, settles it`,
			grid.Shown(n.moved[0]), n.moved[0])
	}
}

// moveNights moves the ends that lie past midnight, and the mornings of a day that is all night.
func (n *night) moveNights() {
	l := n.Log
	var undated, dated []Period
	for _, p := range l.periods {
		first, _ := n.reading(p, p.Start)
		last, closes := n.reading(p, p.End)
		if first.At.Table != nil && closes && !last.Dated {
			if days := fullDay * math.Floor(n.hours(p, p.Start)/fullDay); endsNextDay(n.hours(p, p.Start)-days, n.hours(p, p.End)-days) {
				n.move(p, p.End)
			}
		}
		if first.Dated || last.Dated || l.rowHasDate(first.At) || l.rowHasDate(last.At) {
			dated = append(dated, p)
		} else {
			undated = append(undated, p)
		}
	}
	n.moveLaterWindows()
	if start := NightStart(l.Day); start > 0 && n.offset == 0 {
		n.moveMornings(undated, dated, start)
		for _, d := range l.Day.Destinations {
			sortWindows(d)
		}
	}
}

// moveLaterWindows moves a window in the small hours that is listed after one in the evening.
func (n *night) moveLaterWindows() {
	for _, d := range n.Day.Destinations {
		for k := 1; k < len(d.TimeWindows); k++ {
			before, _ := PeriodOf(d.TimeWindows[k-1].ProtoReflect())
			p, _ := PeriodOf(d.TimeWindows[k].ProtoReflect())
			if last, closes := n.reading(p, p.End); closes && !last.Dated && n.hours(before, before.Start) >= evening && n.hours(p, p.End) <= dawn {
				n.move(p, p.Start, p.End)
			}
		}
	}
}

func (n *night) moveMornings(undated, dated []Period, start float64) {
	for _, p := range undated {
		if n.isNextMorning(p, start) {
			n.move(p, p.Start, p.End)
		}
	}
	// If all that has a date is in the morning, the evening is that of the day before.
	for _, p := range dated {
		if !n.isNextMorning(p, start) {
			return
		}
	}
	for _, p := range dated {
		n.move(p, p.Start, p.End)
		n.Day.Date = n.values.Midnight.AddDate(0, 0, -1).Format(time.DateOnly)
	}
}

func (l *Log) rowHasDate(at grid.Spot) bool {
	return at.Table != nil && at.Find(at.Row, "delivery date").Cell().Text != ""
}
