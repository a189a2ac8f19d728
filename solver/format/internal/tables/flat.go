package tables

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// A flat export is a table of shipments whose rows also describe their origins and destinations.
// Those columns are bound as two further tables, its views, over the same rows.

func (s *schema) singular() string {
	if s == fleet {
		return "vehicle type"
	}
	return strings.TrimSuffix(s.name, "s")
}

func (r *reader) findViews(orders *table) {
	for _, s := range []*schema{origins, destinations} {
		view := &table{source: orders.source, schema: s, header: orders.header, width: orders.width, body: orders.body, orders: orders}
		if r.bindColumns(view); len(view.bound) > 0 {
			orders.views = append(orders.views, view)
		}
	}
	if len(orders.body) == 0 && len(orders.views) > 0 && !r.incomplete[shipments] {
		r.Warn("%s has no orders under its headings", orders.Label)
	}
}

// sharesWithOrders reports whether a heading among the orders is about this view. One that does not
// say whose it is, is the store's, unless only a supplier has such a thing.
func (t *table) sharesWithOrders(m match, heading string) bool {
	_, owned := t.withoutOwner(fold(heading))
	if t.schema == origins {
		return m.name != "id" && (owned || m.name == "ready time" || m.name == "waiting cost" && m.rank <= 0) && !among(fold(heading), "supplier vendor origin")
	}
	return m.name != "id" && (m.kind != label || owned || m.rank <= 0 || m.field == "allowedVehicles")
}

// tooVague keeps a bare "date" or "name" from being a store's, unless the orders are all that describe the stores.
// Beside a table of stores, they are as likely to be an order's date and a product's name.
func (r *reader) tooVague(t *table, m match, heading string) bool {
	if m.rank == mappedRank || t.orders != nil && r.tables[t.schema] == nil && !r.inSite(t.schema) {
		return false
	}
	return fold(heading) == "date" || t.orders != nil && fold(heading) == "name"
}

func (t *table) view(s *schema) *table {
	for i := 0; t != nil && i < len(t.views); i++ {
		if t.views[i].schema == s {
			return t.views[i]
		}
	}
	return nil
}

// placesStores reports whether the orders can do without a table of destinations.
func (r *reader) placesStores() bool {
	view := r.tables[shipments].view(destinations)
	return view != nil && slices.ContainsFunc(view.bound, binding.isPlace)
}

// readView adds what the orders say of each origin or destination.
func (r *reader) readView(s *schema) {
	orders, list := r.tables[shipments], r.list(s)
	view, listed := orders.view(s), list.Len()
	mayAdd := listed == 0 || s == destinations && r.placesStores()
	if orders == nil || view == nil && (s == origins || !mayAdd) {
		return
	}
	if view == nil {
		view = &table{source: orders.source, schema: s, header: orders.header, orders: orders}
	}
	idField := view.prototype().Descriptor().Fields().ByName("id")
	indexes, m := map[string]int{}, merger{reader: r, view: view}
	hasHours, own := map[int]bool{}, &ids.Set{}
	for i := range listed {
		id := list.Get(i).Message().Get(idField).String()
		own.Add(id)
		indexes[id] = i
		hasHours[i] = s == destinations && windowsOf(r.day.Destinations[i]) != nil
	}
	for n, row := range orders.body {
		id := map[*schema]string{origins: r.day.Shipments[n].Origin, destinations: r.day.Shipments[n].Destination}[s]
		i, known := indexes[id]
		if r.Full() || id == "" || !known && (!mayAdd || len(own.Find(id)) > 1) {
			continue
		}
		if !known {
			i, indexes[id] = list.Len(), list.Len()
			list.AppendMutable().Message().Set(idField, protoreflect.ValueOfString(id))
			r.entries[s] = append(r.entries[s], view.at(row, -1))
		}
		said := view.prototype()
		r.readRow(view, row, said)
		if m.booked = hasHours[i]; m.booked {
			r.book(r.day.Destinations[i], said.Interface().(*pb.Destination), view, row)
		}
		m.merge(list.Get(i).Message(), said, row, fmt.Sprint(s.singular(), " ", quote(id)))
	}
	if len(m.overruled) > 0 {
		r.Warn("the orders differ from the table of %s, which was followed: %s", s.name, some(m.overruled))
	}
}

// merger gathers the rows that describe one thing.
type merger struct {
	*reader
	view      *table
	overruled []string
	// booked is set while the windows of a row are a slot within the hours that its store has.
	booked bool
}

func (m *merger) merge(into, said protoreflect.Message, row sheet.Row, subject string) {
	windowsDone := m.booked || m.mergeWindows(into, said, row, subject)
	for _, b := range m.view.bound {
		at, paths := m.view.at(row, b.index), []string{b.field}
		if windowsDone && strings.HasPrefix(b.field, "timeWindow") || b.field == "timeWindows" {
			continue
		}
		if b.kind == clockSpan {
			paths = []string{b.field + ".earliest", b.field + ".latest"}
		}
		for _, path := range paths {
			if path == "" || at.cell().Text == "" || len(m.blamed) > 0 && m.blamed[at.String()] {
				continue
			}
			from, field := reach(said, path, b.kind != clockSpan)
			if from == nil || b.kind == clockSpan && field.HasPresence() && !from.Has(field) { // "any time", or "after 14:00"
				continue
			}
			to, _ := reach(into, path, true)
			first, repeated := m.cells[cellOf{into.Interface(), path}]
			switch {
			case !repeated && !to.Has(field) && (from.Has(field) || !field.IsList()):
				to.Set(field, from.Get(field))
				m.cells[cellOf{into.Interface(), path}] = at
				m.copyReading(from, to, field)
			case alike(from.Get(field), to.Get(field), field):
			case repeated && b.kind == prose && (m.inSiteOrTable(m.view.schema) || m.view.at(first.row, b.index).cell() == at.cell()):
			case repeated:
				first.column = at.column
				m.fail(at.String(), "gives %s %s, but row %d gives it %s; make them agree", subject, shown(at), first.row.Number, shown(first))
			case b.kind != prose && len(m.overruled) < 1000:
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
	i := slices.IndexFunc(m.view.bound, func(b binding) bool { return strings.HasPrefix(b.field, "timeWindow") && row.At(b.index).Text != "" })
	if i < 0 {
		return true
	}
	at := m.view.at(row, m.view.bound[i].index)
	first := spot{}
	for _, path := range []string{"timeWindows", "timeWindow.earliest", "timeWindow.latest"} {
		if given, ok := m.cells[cellOf{store, path}]; ok {
			first = given
		}
	}
	switch {
	case len(windowsOf(store)) == 0:
		store.TimeWindow, store.TimeWindows, m.cells[cellOf{store, "timeWindows"}] = line.TimeWindow, line.TimeWindows, at
	case slices.EqualFunc(windowsOf(store), windowsOf(line), func(a, b *pb.TimeWindow) bool { return proto.Equal(a, b) }):
	case first.table != nil:
		m.fail(at.String(), "gives %s other windows than row %d does; make them agree", subject, first.row.Number)
	}
	return true
}

func alike(a, b protoreflect.Value, field protoreflect.FieldDescriptor) bool {
	if field.Kind() == protoreflect.StringKind && !field.IsList() {
		return fold(a.String()) == fold(b.String())
	}
	return a.Equal(b)
}
