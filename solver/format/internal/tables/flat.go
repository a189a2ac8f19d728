package tables

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/hours"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// readView adds what the orders say of each origin or destination.
func (r *reader) readView(s *schema.Schema) {
	orders, list := r.Tables[schema.Shipments], r.List(s)
	view, listed := orders.View(s), list.Len()
	mayAdd := listed == 0 || s == schema.Destinations && r.PlacesStores()
	if orders == nil || view == nil && (s == schema.Origins || !mayAdd) {
		return
	}
	if view == nil {
		view = &grid.Table{Source: orders.Source, Schema: s, Header: orders.Header, Orders: orders}
	}
	idField := view.Prototype().Descriptor().Fields().ByName("id")
	indexes, m := map[string]int{}, merger{reader: r, view: view}
	hasHours, own := map[int]bool{}, &ids.Set{}
	for i := range listed {
		id := list.Get(i).Message().Get(idField).String()
		own.Add(id)
		indexes[id] = i
		hasHours[i] = s == schema.Destinations && hours.WindowsOf(r.Day.Destinations[i]) != nil
	}
	for n, row := range orders.Body {
		id := map[*schema.Schema]string{schema.Origins: r.Day.Shipments[n].Origin, schema.Destinations: r.Day.Shipments[n].Destination}[s]
		i, known := indexes[id]
		if r.Full() || id == "" || !known && (!mayAdd || len(own.Find(id)) > 1) {
			continue
		}
		if !known {
			i, indexes[id] = list.Len(), list.Len()
			list.AppendMutable().Message().Set(idField, protoreflect.ValueOfString(id))
			r.entries[s] = append(r.entries[s], view.At(row, -1))
		}
		said := view.Prototype()
		r.readRow(view, row, said)
		m.booked = hasHours[i]
		if m.booked {
			r.hours.Book(r.Day.Destinations[i], said.Interface().(*pb.Destination), view, row)
		}
		m.merge(list.Get(i).Message(), said, row, fmt.Sprint(s.Singular(), " ", grid.Quote(id)))
	}
	if len(m.overruled) > 0 {
		r.Warn("the orders differ from the table of %s, which was followed: %s", s.TableName, grid.Some(m.overruled))
	}
}

// merger gathers the rows that describe one thing.
type merger struct {
	*reader
	view      *grid.Table
	overruled []string
	// booked is set while the windows of a row are a slot within the hours that its store has.
	booked bool
}

func (m *merger) merge(into, said protoreflect.Message, row sheet.Row, subject string) {
	windowsDone := m.booked || m.mergeWindows(into, said, row, subject)
	for _, b := range m.view.Bound {
		at, paths := m.view.At(row, b.Index), []string{b.Field}
		if windowsDone && strings.HasPrefix(b.Field, "timeWindow") || b.Field == "timeWindows" {
			continue
		}
		if b.Kind == schema.ClockSpan {
			paths = []string{b.Field + ".earliest", b.Field + ".latest"}
		}
		for _, path := range paths {
			if path == "" || at.Cell().Text == "" || len(m.Blamed) > 0 && m.Blamed[at.String()] {
				continue
			}
			from, field := schema.Reach(said, path, b.Kind != schema.ClockSpan)
			if from == nil || b.Kind == schema.ClockSpan && field.HasPresence() && !from.Has(field) { // "any time", or "after 14:00"
				continue
			}
			to, _ := schema.Reach(into, path, true)
			first, repeated := m.cells[cellOf{into.Interface(), path}]
			switch {
			case !repeated && !to.Has(field) && (from.Has(field) || !field.IsList()):
				to.Set(field, from.Get(field))
				m.cells[cellOf{into.Interface(), path}] = at
				m.hours.CopyReading(from, to, field)
			case alike(from.Get(field), to.Get(field), field):
			case repeated && b.Kind == schema.Prose && (m.inSiteOrTable(m.view.Schema) || m.view.At(first.Row, b.Index).Cell() == at.Cell()):
			case repeated:
				first.Column = at.Column
				m.Fail(at.String(), "gives %s %s, but row %d gives it %s; make them agree", subject, grid.Shown(at), first.Row.Number, grid.Shown(first))
			case b.Kind != schema.Prose && len(m.overruled) < 1000:
				m.overruled = append(m.overruled, fmt.Sprintf("%s for %s", at, subject))
			}
		}
	}
}

// mergeWindows takes a store's windows as a whole, if it has a list of them, and reports whether it has.
func (m *merger) mergeWindows(into, said protoreflect.Message, row sheet.Row, subject string) bool {
	store, isStore := into.Interface().(*pb.Destination)
	line, _ := said.Interface().(*pb.Destination)
	if !isStore || len(store.TimeWindows)+len(line.TimeWindows) == 0 {
		return false
	}
	i := slices.IndexFunc(m.view.Bound, func(b grid.Binding) bool {
		return strings.HasPrefix(b.Field, "timeWindow") && row.At(b.Index).Text != ""
	})
	if i < 0 {
		return true
	}
	at := m.view.At(row, m.view.Bound[i].Index)
	first := grid.Spot{}
	for _, path := range []string{"timeWindows", "timeWindow.earliest", "timeWindow.latest"} {
		if given, ok := m.cells[cellOf{store, path}]; ok {
			first = given
		}
	}
	switch {
	case len(hours.WindowsOf(store)) == 0:
		store.TimeWindow, store.TimeWindows, m.cells[cellOf{store, "timeWindows"}] = line.TimeWindow, line.TimeWindows, at
	case slices.EqualFunc(hours.WindowsOf(store), hours.WindowsOf(line), func(a, b *pb.TimeWindow) bool { return proto.Equal(a, b) }):
	case first.Table != nil:
		m.Fail(at.String(), "gives %s other windows than row %d does; make them agree", subject, first.Row.Number)
	}
	return true
}

func alike(a, b protoreflect.Value, field protoreflect.FieldDescriptor) bool {
	if field.Kind() == protoreflect.StringKind && !field.IsList() {
		return spell.Fold(a.String()) == spell.Fold(b.String())
	}
	return a.Equal(b)
}
