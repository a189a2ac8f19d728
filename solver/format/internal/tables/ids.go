package tables

import (
	"slices"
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
	refer := func(d *directory, id *string, what string, at spot) {
		if *id != "" && !d.respell(id) && !r.Full() {
			r.fail(at.String(), "no %s has the id %s%s", what, quote(*id), r.suggest(*id, d.ids))
		}
	}
	knownDoors := directoryOf(r.day.Dock.Doors)
	allowed := func(t *table, i int, ids []string) {
		for k := range ids {
			refer(knownDoors, &ids[k], "door", t.find(t.body[i], allowedDoors.name))
		}
	}
	for i, o := range r.day.Origins {
		allowed(r.tables[origins], i, o.AllowedDoors)
	}
	for i, d := range r.day.Destinations {
		allowed(r.tables[destinations], i, d.AllowedDoors)
	}
	if r.tables[origins] == nil {
		r.implyOrigins()
	}
	knownOrigins, knownDestinations, t := directoryOf(r.day.Origins), directoryOf(r.day.Destinations), r.tables[shipments]
	for i, s := range r.day.Shipments {
		refer(knownOrigins, &s.Origin, "origin", t.find(t.body[i], "origin"))
		refer(knownDestinations, &s.Destination, "destination", t.find(t.body[i], "destination"))
	}
}

func (r *reader) implyOrigins() {
	known, alike, t := directoryOf(r.day.Origins), map[string]string{}, r.tables[shipments]
	var pairs []string
	for i, s := range r.day.Shipments {
		if s.Origin == "" || known.respell(&s.Origin) {
			continue
		}
		key := strings.TrimLeft(fold(s.Origin), "0")
		if other, ok := alike[key]; ok && len(pairs) < 20 {
			pairs = append(pairs, quote(other)+" and "+quote(s.Origin)+" in "+t.at(t.body[i], -1).String())
		}
		alike[key] = s.Origin
		known.add(s.Origin)
		r.day.Origins = append(r.day.Origins, &pb.Origin{Id: s.Origin})
	}
	if len(pairs) > 0 {
		r.Warn("these origins look alike, and were kept apart: %s", strings.Join(slices.Compact(pairs), "; "))
	}
}
