package tables

import (
	"regexp"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/coordinates"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
)

// lngFirst is for a folded heading, whose remark counts.
var lngFirst = regexp.MustCompile(`(lng|lon).*lat`)

// readPair reads a place from one cell.
func (r *reader) readPair(m protoreflect.Message, field protoreflect.FieldDescriptor, b grid.Binding, at grid.Spot) {
	p, ok := coordinates.Parse(at.Cell().Text)
	if !ok {
		r.Fail(at.String(), `%s is not two coordinates such as "53.77, -1.92"`, grid.Shown(at))
	}
	place := &pb.Location{Lat: &p.First, Lng: &p.Second}
	switch plane := r.OnPlane(b); {
	case plane && p.Labelled:
		place = &pb.Location{X: &p.Second, Y: &p.First}
	case plane:
		place = &pb.Location{X: &p.First, Y: &p.Second}
	case !p.Labelled && lngFirst.MatchString(spell.Fold(b.Heading)):
		place.Lat, place.Lng = place.Lng, place.Lat
	}
	m.Set(field, protoreflect.ValueOfMessage(place.ProtoReflect()))
}

// placeIn gives the text of a row's coordinates. The table may be nil.
func placeIn(t *grid.Table, row sheet.Row) (text string) {
	for i := 0; t != nil && i < len(t.Bound); i++ {
		if cell := row.At(t.Bound[i].Index); t.Bound[i].IsPlace() && cell.Text != "" {
			text += cell.Text + " "
		}
	}
	return text
}
