package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

var (
	spanDash    = regexp.MustCompile(`(?i)^(.*?\d(?:[:h]\d\d|\s*[ap]m)(?::\d\d)?(?:\s*[ap]m)?)\s*(?:[-\x{2013}\x{2014}]|to)\s*(\d.*)$`)
	looseSpan   = regexp.MustCompile(`(?i)^(?:from )?(.+) to (.+)$|^(\d[\d.,]*)\s*[-\x{2013}]\s*(\d[\d.,:]*)$|^(?:from|after) (.+)()$|^(?:until|before|by) ()(.+)$`)
	halfDaySpan = regexp.MustCompile(`(?i)^([1-9]|1[0-2])(:\d\d)?\s*(?:[-\x{2013}\x{2014}]|to)\s*((\d\d?)(:\d\d)?\s*([ap])\.?m\.?)$`)
	// bareSpan may be a window, as 7-11 or 0700-1100 may.
	bareSpan     = regexp.MustCompile(`^([0-2]?\d(?:\.?[0-5]\d)?)\s*[-\x{2013}]\s*([0-2]?\d(?:\.?[0-5]\d)?)(?: ?h| Uhr)?$`)
	hasClock     = regexp.MustCompile(`(?i)\d(?::[0-5]\d|\s*[ap]m\b)`)
	betweenSpans = regexp.MustCompile(`(?i)\s*[|;&+\n]\s+|\s*[|;&\n]\s*|\s+(?:and|or)\s+`)
	// These may also stand inside a number or a date.
	perhapsBetweenSpans = []string{",", "/", " "}
)

// splitSpan takes "07:00-11:00" apart, and gives nil for other text.
func splitSpan(text string) []string {
	if m := halfDaySpan.FindStringSubmatch(text); m != nil { // 2-4pm begins in the afternoon, and 9-5pm in the morning
		minutes := func(hour, rest string) int { return atoi(hour)%12*60 + atoi(strings.TrimPrefix(rest, ":")) }
		if sameHalf := minutes(m[1], m[2]) < minutes(m[4], m[5]); sameHalf == strings.EqualFold(m[6], "p") {
			return []string{m[1] + m[2] + "pm", m[3]}
		}
		return []string{m[1] + m[2] + "am", m[3]}
	}
	if m := spanDash.FindStringSubmatch(text); m != nil && !strings.HasPrefix(fold(text), "from") {
		return m[1:]
	}
	return nil
}

// endsOf is splitSpan for a cell that is known to be a window. It takes bare numbers too, and one end may be blank.
func endsOf(text string) []string {
	if ends := splitSpan(text); ends != nil {
		return ends
	}
	if m := looseSpan.FindStringSubmatch(text); m != nil {
		return []string{m[1] + m[3] + m[5] + m[7], m[2] + m[4] + m[6] + m[8]}
	}
	return nil
}

// isWindow reports whether a text is a window on the clock, whatever its heading.
func isWindow(text string) bool {
	return splitSpan(text) != nil || len(text) < 40 && hasClock.MatchString(text) && endsOf(text) != nil
}

// spansOf takes a list of windows apart.
func spansOf(text string) (spans []string) {
	for _, piece := range betweenSpans.Split(text, -1) {
		pieces := []string{piece}
		for _, separator := range perhapsBetweenSpans {
			if split := strings.Split(piece, separator); len(split) > 1 && !slices.ContainsFunc(split, func(s string) bool { return splitSpan(strings.TrimSpace(s)) == nil }) {
				pieces = split
				break
			}
		}
		for _, span := range pieces {
			if span = strings.TrimSpace(span); span != "" {
				spans = append(spans, span)
			}
		}
	}
	return spans
}

// readSpans reads a cell of one or more windows. One alone gives way to columns for its two ends.
func (r *reader) readSpans(m protoreflect.Message, field protoreflect.FieldDescriptor, b binding, at spot) {
	if among(fold(at.cell().Text), "any anytime allday none 24h") {
		return
	}
	spans := spansOf(at.cell().Text)
	if d, isStore := m.Interface().(*pb.Destination); isStore && (field.IsList() || len(spans) > 1) {
		for _, span := range spans {
			w := r.addWindow(d, at)
			r.readSpan(w.ProtoReflect(), b, at.showing(span))
		}
	} else if !slices.ContainsFunc(at.bound, func(end binding) bool {
		return strings.HasPrefix(end.field, b.field+".") && at.row.At(end.index).Text != ""
	}) {
		r.readSpan(m.Mutable(field).Message(), b, at)
	}
}

func (r *reader) addWindow(d *pb.Destination, at spot) *pb.TimeWindow {
	w := &pb.TimeWindow{}
	d.TimeWindows, r.cells[cellOf{w, ""}] = append(d.TimeWindows, w), at
	return w
}

func (r *reader) readSpan(window protoreflect.Message, b binding, at spot) {
	p, _ := periodOf(window)
	ends := endsOf(at.cell().Text)
	if ends == nil {
		r.fail(at.String(), "%s is not a window such as 07:00-11:00", shown(at))
		return
	}
	if d, dated := parseDate(sheet.Cell{Text: ends[0]}); dated && clock.Typed.MatchString(ends[1]) && r.pick(d) != r.undated {
		ends[1] = r.pick(d).Format(time.DateOnly) + " " + ends[1]
	}
	for i, field := range []protoreflect.FieldDescriptor{p.start, p.end} {
		if ends[i] != "" {
			r.readTime(window, field, b, at.showing(ends[i]))
		}
	}
}

// readLaterWindows adds those of numbered columns, such as "earliest 2", to a store's first.
func (r *reader) readLaterWindows(t *table, row sheet.Row, d *pb.Destination) {
	for _, number := range []string{" 2", " 3"} {
		from, to, span := t.find(row, "earliest"+number), t.find(row, "latest"+number), t.find(row, "window"+number)
		filled := slices.DeleteFunc([]spot{from, to, span}, func(at spot) bool { return at.cell().Text == "" })
		if len(filled) == 0 {
			continue
		}
		if d.TimeWindow != nil && d.TimeWindows == nil {
			first, _ := t.bindingOf("timeWindow")
			r.cells[cellOf{d.TimeWindow, ""}] = t.at(row, first.index)
			d.TimeWindow, d.TimeWindows = nil, []*pb.TimeWindow{d.TimeWindow}
		}
		w := r.addWindow(d, filled[0]).ProtoReflect()
		p, _ := periodOf(w)
		for _, at := range filled {
			switch b := t.bindingAt(at.column); {
			case at.column == from.column:
				r.readTime(w, p.start, b, at)
			case at.column == to.column:
				r.readTime(w, p.end, b, at)
			case len(filled) == 1:
				r.readSpan(w, b, at)
			}
		}
	}
}

var windowNumber = regexp.MustCompile(`(?i)^(\D*)([123])(?:st|nd|rd)?(\D*)$`)

// numberedWindow finds the column of a heading such as "Window 2 start" or "2nd delivery from".
func (s *schema) numberedWindow(heading string) (found []match) {
	parts := windowNumber.FindStringSubmatch(heading)
	if parts == nil || s != destinations {
		return nil
	}
	for _, m := range s.matches(parts[1] + " " + parts[3]) {
		if among(m.name, "earliest latest window") {
			found = append(found, match{s.named(strings.TrimSuffix(m.name+" "+parts[2], " 1")), derivedRank + m.rank, true})
		}
	}
	return found
}

func windowsOf(d *pb.Destination) []*pb.TimeWindow {
	if d.TimeWindow != nil {
		return []*pb.TimeWindow{d.TimeWindow}
	}
	return d.TimeWindows
}

func sortWindows(d *pb.Destination) {
	slices.SortStableFunc(d.TimeWindows, func(a, b *pb.TimeWindow) int { return cmp.Compare(a.GetEarliest(), b.GetEarliest()) })
}

// windows writes a store's windows in one cell.
func (w writer) windows(d *pb.Destination) string {
	end := func(v float64) string {
		if seconds, ok := w.onClock(v); ok {
			return clock.Format(seconds)
		}
		text := sheet.NumberCell(v).Text
		if mark, _ := simpleNumber(text); mark > 0 && possibleMarks(text, plain) == either {
			text += "0" // 1.234 has two readings
		}
		return text
	}
	var spans []string
	for _, window := range d.TimeWindows {
		if window.Latest == nil {
			spans = append(spans, "from "+end(window.Earliest))
		} else {
			spans = append(spans, end(window.Earliest)+" to "+end(*window.Latest))
		}
	}
	return strings.Join(spans, " | ")
}
