package tables

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// look is the same for ids that only a machine can tell apart: files from two systems
// may differ in how they encode an accent or a space.
func look(id string) string { return norm.NFC.String(strings.ReplaceAll(id, "\u00a0", " ")) }

// directory finds an id by its look.
type directory struct {
	ids       []string
	spellings map[string]string
}

func directoryOf[T interface{ GetId() string }](things []T) *directory {
	d := &directory{spellings: make(map[string]string, len(things))}
	for _, thing := range things {
		d.add(thing.GetId())
	}
	return d
}

func (d *directory) add(id string) {
	if d.ids, d.spellings[id] = append(d.ids, id), id; d.spellings[look(id)] == "" {
		d.spellings[look(id)] = id
	}
}

// respell reports whether the id is known, and gives it the spelling of its own table.
func (d *directory) respell(id *string) bool {
	known, ok := d.spellings[*id]
	if !ok {
		known, ok = d.spellings[look(*id)]
	}
	if ok {
		*id = known
	}
	return ok
}

// suggest has only so many tries, as each looks at every name.
func (r *reader) suggest(word string, names []string) string {
	if r.suggestions += len(names); r.suggestions < 500_000 {
		if near := spell.Nearest(word, names); near != "" {
			return "; did you mean " + quote(near) + "?"
		}
	}
	return ""
}

// matchIDs checks what the tables say of each other. Without a table of origins, the shipments imply them.
func (r *reader) matchIDs() {
	if !r.inSiteOrTable(origins) {
		r.implyOrigins()
	}
	if !r.inSiteOrTable(destinations) {
		warnOfLookalikes(r, destinations, r.day.Destinations)
	}
	known := map[*schema]*directory{doors: directoryOf(r.day.Dock.Doors), origins: directoryOf(r.day.Origins), destinations: directoryOf(r.day.Destinations), fleet: directoryOf(r.day.Fleet)}
	refer := func(to, from *schema, entry int, field string, id *string) {
		if d := known[to]; *id != "" && !d.respell(id) && !r.Full() && !r.incomplete[to] && r.entries[from][entry].Sheet != nil {
			r.fail(r.locate(fmt.Sprintf("%s[%d].%s", from.field, entry, field)), "no %s has the id %s%s", to.singular(), quote(*id), r.suggest(*id, d.ids))
		}
	}
	allowed := func(from *schema, entry int, field string, ids []string) {
		for k := range ids {
			refer(listed[field], from, entry, field, &ids[k])
		}
	}
	for i, o := range r.day.Origins {
		allowed(origins, i, "allowedDoors", o.AllowedDoors)
	}
	for i, d := range r.day.Destinations {
		if allowed(destinations, i, "allowedDoors", d.AllowedDoors); len(r.day.Fleet) > 0 {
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
	known := directoryOf(r.day.Origins)
	for i, s := range r.day.Shipments {
		if s.Origin != "" && !known.respell(&s.Origin) {
			known.add(s.Origin)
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
