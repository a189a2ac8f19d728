package tables

import (
	"fmt"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// suggest has only so many tries, as each looks at every name.
func (r *reader) suggest(word string, names []string) string {
	if r.suggestions += len(names); r.suggestions < 500_000 {
		if near := spell.Nearest(word, names); near != "" {
			return "; did you mean " + quote(near) + "?"
		}
	}
	return ""
}

// unifyIDs gives each origin or destination of the orders one spelling: that of its own table, or else the one that has
// kept its zeros. Stores that the orders put in different places stay apart.
func (r *reader) unifyIDs(s *schema) {
	field, known := func(line *pb.Shipment) *string { return &line.Origin }, ids.Of(r.day.Origins)
	if s == destinations {
		field, known = func(line *pb.Shipment) *string { return &line.Destination }, ids.Of(r.day.Destinations)
	}
	named, places := &ids.Set{}, map[string]string{}
	for i, line := range r.day.Shipments {
		if id := *field(line); places[id] == "" {
			named.Add(id)
			places[id] = r.tables[shipments].view(s).placeIn(r.entries[shipments][i].row)
		}
	}
	spellings := map[string]string{}
	for _, id := range named.List {
		found, alike := known.Find(id), named.Alike(id)
		alike = alike[:min(len(alike), maxListed)]
		elsewhere := func(other string) bool {
			return places[id] != "" && places[other] != "" && places[other] != places[id] && ids.Look(other) != ids.Look(id)
		}
		switch {
		case len(found) == 1 && (!slices.Contains(alike, found[0]) || !elsewhere(found[0])):
			spellings[id] = found[0]
		case len(found) > 0 || slices.ContainsFunc(alike, elsewhere):
			spellings[id] = id
		default:
			spellings[id] = slices.MaxFunc(alike, func(a, b string) int { return zerosBefore(a) - zerosBefore(b) })
		}
	}
	for _, line := range r.day.Shipments {
		*field(line) = spellings[*field(line)]
	}
}

func zerosBefore(id string) int { return len(id) - len(strings.TrimLeft(id, "0")) }

// mentions gives, by the key of each id and name in a list's own table or file, the first rows that have it. Its columns need not be bound.
func (r *reader) mentions(s *schema) map[string][]int {
	rows := map[string][]int{}
	add := func(text string, row int) {
		if key := ids.Key(text); text != "" && len(rows[key]) < maxListed && !slices.Contains(rows[key], row) {
			rows[key] = append(rows[key], row)
		}
	}
	switch t := r.tables[s]; {
	case t != nil:
		named := &table{source: t.source, schema: s}
		r.findHeader(named)
		for column, cell := range named.header.Cells[:min(named.width, maxHeadings)] {
			if found, _ := r.matchesIn(named, cell.Text); slices.ContainsFunc(found, func(m match) bool { return among(m.name, "id name") }) {
				for i, row := range named.body {
					add(row.At(column).Text, i)
				}
			}
		}
	case s == destinations && r.tables[distances] != nil:
		for i, cell := range r.tables[distances].Rows[r.tables[distances].matrixTop()].Cells {
			add(cell.Text, i)
		}
	default:
		for i := range r.list(s).Len() {
			add(r.list(s).Get(i).Message().Interface().(interface{ GetId() string }).GetId(), i)
		}
	}
	return rows
}

// matchIDs checks what the tables say of each other. Without a table of origins, the shipments imply them.
func (r *reader) matchIDs() {
	if !r.inSiteOrTable(origins) {
		r.implyOrigins()
	}
	if !r.inSiteOrTable(destinations) {
		warnOfLookalikes(r, destinations, r.day.Destinations)
	}
	known := map[*schema]*ids.Set{doors: ids.Of(r.day.Dock.Doors), origins: ids.Of(r.day.Origins), destinations: ids.Of(r.day.Destinations), fleet: ids.Of(r.day.Fleet)}
	refer := func(to, from *schema, entry int, field string, id *string) {
		found := known[to].Find(*id)
		place := func() string { return r.locate(fmt.Sprintf("%s[%d].%s", from.field, entry, field)) }
		switch {
		case len(found) == 1:
			*id = found[0]
		case *id == "" || r.Full() || r.incomplete[to] || r.entries[from][entry].Sheet == nil:
		case len(found) > 1:
			r.fail(place(), "%s may be %s %s or %s, which differ only by zeros; write it as one of them, as text", quote(*id), to.singular(), quote(found[0]), quote(found[1]))
		default:
			r.fail(place(), "no %s has the id %s%s", to.singular(), quote(*id), r.suggest(*id, known[to].List))
		}
	}
	allowed := func(from *schema, entry int, field string, list []string) {
		for k := range list {
			refer(listed[field], from, entry, field, &list[k])
		}
	}
	for i, o := range r.day.Origins {
		allowed(origins, i, "allowedDoors", o.AllowedDoors)
	}
	for i, d := range r.day.Destinations {
		if allowed(destinations, i, "allowedDoors", d.AllowedDoors); len(r.day.Fleet) > 0 {
			d.AllowedVehicles = r.byOwnIDs(d.AllowedVehicles, known[fleet])
			allowed(destinations, i, "allowedVehicles", d.AllowedVehicles)
		}
	}
	for i, s := range r.day.Shipments {
		refer(origins, shipments, i, "origin", &s.Origin)
		refer(destinations, shipments, i, "destination", &s.Destination)
	}
}

// inSiteOrTable reports whether a list is given in its own right, and not by the orders.
func (r *reader) inSiteOrTable(s *schema) bool {
	return r.tables[s] != nil || len(r.entries[s]) > 0 && r.entries[s][0].Sheet == nil
}

func (r *reader) implyOrigins() {
	known := ids.Of(r.day.Origins)
	for i, s := range r.day.Shipments {
		if s.Origin != "" && !known.Has(s.Origin) {
			known.Add(s.Origin)
			r.day.Origins, r.entries[origins] = append(r.day.Origins, &pb.Origin{Id: s.Origin}), append(r.entries[origins], r.entries[shipments][i])
		}
	}
	warnOfLookalikes(r, origins, r.day.Origins)
}

// warnOfLookalikes is for a list that the orders imply, where a slip of the pen makes a new entry.
func warnOfLookalikes[T interface{ GetId() string }](r *reader, s *schema, things []T) {
	alike := map[string]string{}
	var pairs []string
	for i, thing := range things {
		key := strings.TrimLeft(fold(thing.GetId()), "0")
		if other, ok := alike[key]; ok && len(pairs) < 20 {
			pairs = append(pairs, quote(other)+" and "+quote(thing.GetId())+" in "+r.entries[s][i].String())
		}
		alike[key] = thing.GetId()
	}
	if len(pairs) > 0 {
		r.Warn("these %s look alike, and were kept apart: %s", s.name, strings.Join(pairs, "; "))
	}
}
