package tables

import (
	"fmt"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// unifyIDs gives each origin or destination of the orders one spelling: that of its own table, or else the one that has
// kept its zeros. Stores that the orders put in different places stay apart.
func (r *reader) unifyIDs(s *schema.Schema) {
	field, known := func(line *pb.Shipment) *string { return &line.Origin }, ids.Of(r.Day.Origins)
	if s == schema.Destinations {
		field, known = func(line *pb.Shipment) *string { return &line.Destination }, ids.Of(r.Day.Destinations)
	}
	named, places := &ids.Set{}, map[string]string{}
	for i, line := range r.Day.Shipments {
		if id := *field(line); places[id] == "" {
			named.Add(id)
			places[id] = placeIn(r.Tables[schema.Shipments].View(s), r.entries[schema.Shipments][i].Row)
		}
	}
	spellings := map[string]string{}
	for _, id := range named.List {
		found, alike := known.Find(id), named.Alike(id)
		alike = alike[:min(len(alike), grid.MaxListed)]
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
	for _, line := range r.Day.Shipments {
		*field(line) = spellings[*field(line)]
	}
}

func zerosBefore(id string) int { return len(id) - len(strings.TrimLeft(id, "0")) }

// matchIDs checks what the tables say of each other. Without a table of origins, the shipments imply them.
func (r *reader) matchIDs() {
	if !r.inSiteOrTable(schema.Origins) {
		r.implyOrigins()
	}
	if !r.inSiteOrTable(schema.Destinations) {
		warnOfLookalikes(r, schema.Destinations, r.Day.Destinations)
	}
	known := map[*schema.Schema]*ids.Set{schema.Doors: ids.Of(r.Day.Dock.Doors), schema.Origins: ids.Of(r.Day.Origins), schema.Destinations: ids.Of(r.Day.Destinations), schema.Fleet: ids.Of(r.Day.Fleet)}
	refer := func(to, from *schema.Schema, entry int, field string, id *string) {
		found := known[to].Find(*id)
		place := func() string { return r.locate(fmt.Sprintf("%s[%d].%s", from.Field, entry, field)) }
		switch {
		case len(found) == 1:
			*id = found[0]
		case *id == "" || r.Full() || r.Incomplete[to] || r.entries[from][entry].Sheet == nil:
		case len(found) > 1:
			r.Fail(place(), "%s may be %s %s or %s, which differ only by zeros; write it as one of them, as text", grid.Quote(*id), to.Singular(), grid.Quote(found[0]), grid.Quote(found[1]))
		default:
			r.Fail(place(), "no %s has the id %s%s", to.Singular(), grid.Quote(*id), r.Suggest(*id, known[to].List))
		}
	}
	allowed := func(from *schema.Schema, entry int, field string, list []string) {
		for k := range list {
			refer(schema.Listed[field], from, entry, field, &list[k])
		}
	}
	for i, o := range r.Day.Origins {
		allowed(schema.Origins, i, "allowedDoors", o.AllowedDoors)
	}
	for i, d := range r.Day.Destinations {
		allowed(schema.Destinations, i, "allowedDoors", d.AllowedDoors)
		if len(r.Day.Fleet) > 0 {
			d.AllowedVehicles = r.byOwnIDs(d.AllowedVehicles, known[schema.Fleet])
			allowed(schema.Destinations, i, "allowedVehicles", d.AllowedVehicles)
		}
	}
	for i, s := range r.Day.Shipments {
		refer(schema.Origins, schema.Shipments, i, "origin", &s.Origin)
		refer(schema.Destinations, schema.Shipments, i, "destination", &s.Destination)
	}
}

// inSiteOrTable reports whether a list is given in its own right, and not by the orders.
func (r *reader) inSiteOrTable(s *schema.Schema) bool {
	return r.Tables[s] != nil || len(r.entries[s]) > 0 && r.entries[s][0].Sheet == nil
}

func (r *reader) implyOrigins() {
	known := ids.Of(r.Day.Origins)
	for i, s := range r.Day.Shipments {
		if s.Origin != "" && !known.Has(s.Origin) {
			known.Add(s.Origin)
			r.Day.Origins, r.entries[schema.Origins] = append(r.Day.Origins, &pb.Origin{Id: s.Origin}), append(r.entries[schema.Origins], r.entries[schema.Shipments][i])
		}
	}
	warnOfLookalikes(r, schema.Origins, r.Day.Origins)
}

// warnOfLookalikes is for a list that the orders imply, where a slip of the pen makes a new entry.
func warnOfLookalikes[T interface{ GetId() string }](r *reader, s *schema.Schema, things []T) {
	alike := map[string]string{}
	var pairs []string
	for i, thing := range things {
		key := strings.TrimLeft(spell.Fold(thing.GetId()), "0")
		if other, ok := alike[key]; ok && len(pairs) < 20 {
			pairs = append(pairs, grid.Quote(other)+" and "+grid.Quote(thing.GetId())+" in "+r.entries[s][i].String())
		}
		alike[key] = thing.GetId()
	}
	if len(pairs) > 0 {
		r.Warn("these %s look alike, and were kept apart: %s", s.TableName, strings.Join(pairs, "; "))
	}
}
