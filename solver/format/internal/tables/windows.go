package tables

import (
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/hours"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// readSpans reads a cell of one or more windows. One alone gives way to columns for its two ends.
func (r *reader) readSpans(m protoreflect.Message, field protoreflect.FieldDescriptor, b grid.Binding, at grid.Spot) {
	if spell.Among(spell.Fold(at.Cell().Text), "any anytime allday none 24h") {
		return
	}
	spans := notation.SpansOf(at.Cell().Text)
	if d, isStore := m.Interface().(*pb.Destination); isStore && (field.IsList() || len(spans) > 1) {
		for _, span := range spans {
			w := r.addWindow(d, at)
			r.readSpan(w.ProtoReflect(), b, at.Showing(span))
		}
	} else if !slices.ContainsFunc(at.Bound, func(end grid.Binding) bool {
		return strings.HasPrefix(end.Field, b.Field+".") && at.Row.At(end.Index).Text != ""
	}) {
		r.readSpan(m.Mutable(field).Message(), b, at)
	}
}

func (r *reader) addWindow(d *pb.Destination, at grid.Spot) *pb.TimeWindow {
	w := &pb.TimeWindow{}
	d.TimeWindows, r.cells[cellOf{w, ""}] = append(d.TimeWindows, w), at
	return w
}

func (r *reader) readSpan(window protoreflect.Message, b grid.Binding, at grid.Spot) {
	p, _ := hours.PeriodOf(window)
	ends := notation.EndsOf(at.Cell().Text)
	if ends == nil {
		r.Fail(at.String(), "%s is not a window such as 07:00-11:00", grid.Shown(at))
		return
	}
	if d, dated := notation.ParseDate(sheet.Cell{Text: ends[0]}); dated && clock.Typed.MatchString(ends[1]) && r.values.Pick(d) != r.values.Undated {
		ends[1] = r.values.Pick(d).Format(time.DateOnly) + " " + ends[1]
	}
	for i, field := range []protoreflect.FieldDescriptor{p.Start, p.End} {
		if ends[i] != "" {
			r.readTime(window, field, b, at.Showing(ends[i]))
		}
	}
}

// readLaterWindows adds those of numbered columns, such as "earliest 2", to a store's first.
func (r *reader) readLaterWindows(t *grid.Table, row sheet.Row, d *pb.Destination) {
	for _, number := range []string{" 2", " 3"} {
		from, to, span := t.Find(row, "earliest"+number), t.Find(row, "latest"+number), t.Find(row, "window"+number)
		filled := slices.DeleteFunc([]grid.Spot{from, to, span}, func(at grid.Spot) bool { return at.Cell().Text == "" })
		if len(filled) == 0 {
			continue
		}
		if d.TimeWindow != nil && d.TimeWindows == nil {
			first, _ := t.BindingOf("timeWindow")
			r.cells[cellOf{d.TimeWindow, ""}] = t.At(row, first.Index)
			d.TimeWindow, d.TimeWindows = nil, []*pb.TimeWindow{d.TimeWindow}
		}
		w := r.addWindow(d, filled[0]).ProtoReflect()
		p, _ := hours.PeriodOf(w)
		for _, at := range filled {
			switch b := t.BindingAt(at.Column); {
			case at.Column == from.Column:
				r.readTime(w, p.Start, b, at)
			case at.Column == to.Column:
				r.readTime(w, p.End, b, at)
			case len(filled) == 1:
				r.readSpan(w, b, at)
			}
		}
	}
}

// readSlots reads the views that have only a second window for each store.
func (r *reader) readSlots() {
	for _, view := range r.All() {
		if !view.Slots || r.Full() {
			continue
		}
		stores := map[string]*pb.Destination{}
		for _, d := range r.Day.Destinations {
			stores[d.Id] = d
		}
		for i, row := range view.Body {
			said := &pb.Destination{}
			r.readRow(view, row, said.ProtoReflect())
			if view.Orders.Schema == schema.Shipments {
				r.hours.Book(stores[r.Day.Shipments[i].Destination], said, view, row)
			} else {
				r.hours.Book(r.Day.Destinations[i], said, view, row)
			}
		}
	}
}
