package tables

import (
	"math"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Hours of the clock that tell a night from a day.
const (
	dawn, forenoon, noon, evening, fullDay = 6, 10, 12, 16, 24
)

// period is a window, or a supplier's ready and due times. Its ends are fields of one message.
type period struct {
	protoreflect.Message
	start, end protoreflect.FieldDescriptor
}

// periodOf finds the period that a field of clock times belongs to.
func periodOf(m protoreflect.Message) (p period, ok bool) {
	fields := m.Descriptor().Fields()
	switch m.Interface().(type) {
	case *pb.TimeWindow:
		return period{m, fields.ByName("earliest"), fields.ByName("latest")}, true
	case *pb.Origin:
		return period{m, fields.ByName("ready_time"), fields.ByName("due_time")}, true
	}
	return p, false
}

// clockField is a field that was read from a time on the clock.
type clockField struct {
	owner proto.Message
	field protoreflect.FieldDescriptor
}

type clockReading struct {
	at    spot
	dated bool
}

// nights remembers the times of day that were read, as only they may be meant for the next morning.
type nights struct {
	readings map[clockField]clockReading
	periods  []period
}

func (n *nights) remember(m protoreflect.Message, field protoreflect.FieldDescriptor, reading clockReading) {
	p, ok := periodOf(m)
	if !ok {
		return
	}
	_, hasStart := n.readings[clockField{m.Interface(), p.start}]
	if _, hasEnd := n.readings[clockField{m.Interface(), p.end}]; !hasStart && !hasEnd {
		n.periods = append(n.periods, p)
	}
	n.readings[clockField{m.Interface(), field}] = reading
}

func (n *nights) copyReading(from, to protoreflect.Message, field protoreflect.FieldDescriptor) {
	if reading, ok := n.readings[clockField{from.Interface(), field}]; ok {
		n.remember(to, field, reading)
	}
}

// unitsInHour is 1 for a day that counts in hours, or that will.
func unitsInHour(day *pb.Instance) float64 {
	if seconds := clock.SecondsIn(day.TimeUnit); seconds != 0 {
		return secondsInHour / seconds
	}
	return 1
}

// nightStart gives the hour at which a day begins that plainly runs over midnight, or else 0. It does so if the dock
// opens after noon or closes after midnight. Without dock hours, it must have nothing in the daytime, and either a window
// or shift over midnight, or freight that comes in the evening for a store that closes in the morning.
func nightStart(day *pb.Instance) float64 {
	hour := unitsInHour(day)
	if w := day.GetDock().GetTimeWindow(); w.GetEarliest() > 0 {
		if w.Earliest >= noon*hour || w.GetLatest() > fullDay*hour {
			return w.Earliest / hour
		}
		return 0
	}
	start, plainly, daytime := math.Inf(1), false, false
	see := func(from, to float64) {
		if daytime = daytime || from < evening*hour && to > forenoon*hour; from >= evening*hour {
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
		for _, w := range windowsOf(d) {
			seeWindow(w, windowsOf(d)[0].GetEarliest())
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
	*reader
	hour, offset float64
	// moved are the times that were read as the next morning's, and afternoons those read as twelve hours later.
	moved, afternoons []spot
}

// ofDay is the hour on the clock.
func (n *night) ofDay(p period, field protoreflect.FieldDescriptor) float64 {
	return math.Mod(p.Get(field).Float()/n.hour, fullDay)
}

func (n *night) hours(p period, field protoreflect.FieldDescriptor) float64 {
	return p.Get(field).Float()/n.hour - n.offset
}

func (n *night) reading(p period, field protoreflect.FieldDescriptor) (clockReading, bool) {
	reading, ok := n.readings[clockField{p.Interface(), field}]
	return reading, ok
}

func (n *night) move(p period, fields ...protoreflect.FieldDescriptor) {
	for _, field := range fields {
		if reading, ok := n.reading(p, field); ok {
			p.Set(field, protoreflect.ValueOfFloat64(p.Get(field).Float()+fullDay*n.hour))
			n.moved = append(n.moved, reading.at)
		}
	}
}

// isNextMorning reports whether a period lies before the start of the night only because it is meant for the day after.
func (n *night) isNextMorning(p period, start float64) bool {
	if _, closes := n.reading(p, p.end); !closes {
		return !p.Has(p.end) && start-n.hours(p, p.start) > noon // else it has only come early
	}
	end, dockCloses := n.hours(p, p.end), n.day.Dock.GetTimeWindow().GetLatest()/n.hour-n.offset
	return end < start && (end+fullDay <= dockCloses || start >= evening && end <= noon || start >= noon && end <= dawn)
}

// readNights reads the small hours of a day that runs over midnight as those of the next morning.
func (r *reader) readNights() {
	wanted, stated := r.flag("overnight")
	n := night{reader: r, hour: unitsInHour(r.day), offset: r.undated.Sub(r.midnight).Hours()}
	fullClock := n.hasFullClock()
	if !wanted {
		n.readAfternoonEnds(fullClock)
	}
	if wanted || !stated {
		n.moveNights()
		n.moveClosedWindows(wanted, !wanted && !fullClock || len(n.afternoons) > 0)
	}
	say := map[bool]func(string, ...any){true: r.Note, false: r.Warn}[stated]
	if len(n.afternoons) > 0 {
		say(`times such as %s in %s were read as the afternoon's; to be sure, write them as 13:00 or 1:00 pm, or set "overnight" to yes or no`,
			shown(n.afternoons[0]), n.afternoons[0])
	}
	if len(n.moved) > 0 {
		say(`the day runs over midnight, so early times such as %s in %s were read as the next morning's; "overnight" in the settings, yes or no, settles it`,
			shown(n.moved[0]), n.moved[0])
	}
}

// moveNights moves the ends that lie past midnight, and the mornings of a day that is all night.
func (n *night) moveNights() {
	r := n.reader
	var undated, dated []period
	for _, p := range r.periods {
		first, _ := n.reading(p, p.start)
		last, closes := n.reading(p, p.end)
		if first.at.table != nil && closes && !last.dated {
			if days := fullDay * math.Floor(n.hours(p, p.start)/fullDay); endsNextDay(n.hours(p, p.start)-days, n.hours(p, p.end)-days) {
				n.move(p, p.end)
			}
		}
		if first.dated || last.dated || r.rowHasDate(first.at) || r.rowHasDate(last.at) {
			dated = append(dated, p)
		} else {
			undated = append(undated, p)
		}
	}
	n.moveLaterWindows()
	if start := nightStart(r.day); start > 0 && n.offset == 0 {
		n.moveMornings(undated, dated, start)
		for _, d := range r.day.Destinations {
			sortWindows(d)
		}
	}
}

// moveLaterWindows moves a window in the small hours that is listed after one in the evening.
func (n *night) moveLaterWindows() {
	for _, d := range n.day.Destinations {
		for k := 1; k < len(d.TimeWindows); k++ {
			before, _ := periodOf(d.TimeWindows[k-1].ProtoReflect())
			p, _ := periodOf(d.TimeWindows[k].ProtoReflect())
			if last, closes := n.reading(p, p.end); closes && !last.dated && n.hours(before, before.start) >= evening && n.hours(p, p.end) <= dawn {
				n.move(p, p.start, p.end)
			}
		}
	}
}

func (n *night) moveMornings(undated, dated []period, start float64) {
	for _, p := range undated {
		if n.isNextMorning(p, start) {
			n.move(p, p.start, p.end)
		}
	}
	// If all that has a date is in the morning, the evening is that of the day before.
	for _, p := range dated {
		if !n.isNextMorning(p, start) {
			return
		}
	}
	for _, p := range dated {
		n.move(p, p.start, p.end)
		n.day.Date = n.midnight.AddDate(0, 0, -1).Format(time.DateOnly)
	}
}

func (r *reader) rowHasDate(at spot) bool {
	return at.table != nil && at.find(at.row, "delivery date").cell().Text != ""
}
