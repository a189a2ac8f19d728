package tables

import (
	"regexp"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/coordinates"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// isPlace is true of a coordinate, and of a pair of them in one cell.
func (c *column) isPlace() bool { return strings.Contains(c.field, "location") }

// These are for folded headings, whose remarks count.
var (
	namesGlobe = regexp.MustCompile(`lat|gps|geo`)
	lngFirst   = regexp.MustCompile(`(lng|lon).*lat`)
)

// onPlane reports whether a pair of coordinates is x and y. If its heading does not say, it is what the dock's place is.
func (r *reader) onPlane(b binding) bool {
	if heading := fold(b.heading); namesGlobe.MatchString(heading) || strings.HasSuffix(heading, "xy") {
		return strings.HasSuffix(heading, "xy")
	}
	_, dockX := r.setting("dock x")
	if at, given := r.setting("dock location"); given {
		dock, _ := at.binding("dock location")
		dockX = strings.HasSuffix(fold(dock.heading), "xy")
	}
	return dockX || r.day.Dock.Location != nil && r.day.Dock.Location.X != nil
}

// readPair reads a place from one cell.
func (r *reader) readPair(m protoreflect.Message, field protoreflect.FieldDescriptor, b binding, at spot) {
	p, ok := coordinates.Parse(at.cell().Text)
	if !ok {
		r.fail(at.String(), `%s is not two coordinates such as "53.77, -1.92"`, shown(at))
	}
	place := &pb.Location{Lat: &p.First, Lng: &p.Second}
	switch plane := r.onPlane(b); {
	case plane && p.Labelled:
		place = &pb.Location{X: &p.Second, Y: &p.First}
	case plane:
		place = &pb.Location{X: &p.First, Y: &p.Second}
	case !p.Labelled && lngFirst.MatchString(fold(b.heading)):
		place.Lat, place.Lng = place.Lng, place.Lat
	}
	m.Set(field, protoreflect.ValueOfMessage(place.ProtoReflect()))
}

// unbindPair leaves a pair unused beside columns of single coordinates, which say the same.
func (t *table) unbindPair() {
	if slices.ContainsFunc(t.bound, func(b binding) bool { return b.isPlace() && b.kind != pair && t.hasValue(b) }) {
		t.bound = slices.DeleteFunc(t.bound, func(b binding) bool { return b.kind == pair })
	}
}

// placeIn gives the text of a row's coordinates. The table may be nil.
func (t *table) placeIn(row sheet.Row) (text string) {
	for i := 0; t != nil && i < len(t.bound); i++ {
		if cell := row.At(t.bound[i].index); t.bound[i].isPlace() && cell.Text != "" {
			text += cell.Text + " "
		}
	}
	return text
}
