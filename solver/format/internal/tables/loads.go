package tables

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// extraKey is the measure of a heading such as "load: kg", or "". A shipment's column
// may also go by the bare name of a measure that the fleet limits.
func (r *reader) extraKey(t *table, heading string) string {
	heading = sheet.Unescape(heading)
	if prefix, key, ok := strings.Cut(heading, ":"); ok && among(fold(prefix), t.prefixes) {
		key = sheet.Unescape(strings.TrimSpace(key))
		known := r.measure(key)
		hasOwnColumn := slices.ContainsFunc(t.header.Cells, func(c sheet.Cell) bool { return c.Text == prefix+": "+known })
		if known != "" && t.schema == shipments && !hasOwnColumn {
			return known
		}
		return key
	}
	if t.schema == shipments && !slices.ContainsFunc(t.matches(heading), func(m match) bool { return !m.guess && m.is&unwritten == 0 }) {
		return r.measure(heading)
	}
	return ""
}

// measure finds the fleet's spelling of a further load.
func (r *reader) measure(name string) (found string) {
	for _, key := range r.keysOf(fleet) {
		if key == name {
			return name
		}
		if fold(name) != "" && fold(key) == fold(name) {
			found = key
		}
	}
	return found
}

// keysOf lists the further loads that the fleet or the shipments name.
func (r *reader) keysOf(s *schema) (keys []string) {
	if t := r.tables[s]; t != nil {
		for _, b := range t.bound {
			if b.key != "" {
				keys = append(keys, b.key)
			}
		}
		return keys
	}
	named := map[string]float64{}
	for i := 0; s == fleet && i < len(r.day.Fleet); i++ {
		maps.Copy(named, r.day.Fleet[i].ExtraCapacities)
	}
	for i := 0; s == shipments && i < len(r.day.Shipments); i++ {
		maps.Copy(named, r.day.Shipments[i].ExtraLoads)
	}
	return slices.Sorted(maps.Keys(named))
}

// kindOfKey tells a further load that is a weight or a volume by its name, which may also give its unit.
func kindOfKey(key string) (*kind, scale) {
	for _, m := range slices.Concat(shipments.matches(key), fleet.matches(key)) {
		if k := m.loadKind(unitIn(key, m.kind)); k == weight || k == volume {
			return k, unitIn(key, k).top
		}
	}
	return plain, scale{}
}

// loadKind lets the unit decide what a column of loads holds: a capacity in kg is a weight.
func (c *column) loadKind(u unit) *kind {
	for _, k := range []*kind{count, weight, volume} {
		if c.kind.of.isLoad() && u.top.of == k.of {
			return k
		}
	}
	return c.kind
}

// load finds the table's column of a count, weight or volume that is not headed with its measure's name.
func (t *table) load(k *kind) *binding {
	for i := 0; t != nil && i < len(t.bound); i++ {
		if b := &t.bound[i]; b.kind == k && b.key == "" {
			return b
		}
	}
	return nil
}

// weighQuantity makes the quantity of orders that count nothing their weight, or else their volume.
func (r *reader) weighQuantity(t *table) {
	if t.load(count) == nil {
		if b := cmp.Or(t.load(weight), t.load(volume)); b != nil {
			b.into = cmp.Or(b.unit.top, scale{of: b.kind.of, size: 1})
			b.column = t.named("quantity")
		}
	}
	if b := t.load(count); b != nil {
		b.into = cmp.Or(b.into, b.unit.top)
		r.quantity = stated{b.into, quote(b.heading) + " in " + t.Label}
	}
}

// pairLoads gives each load of the shipments and its limit in the fleet one name and one unit.
func (r *reader) pairLoads() {
	r.pairQuantity()
	for _, k := range []*kind{weight, volume} {
		r.pairMeasure(k)
	}
}

func (r *reader) pairQuantity() {
	trucks, of := r.tables[fleet], r.quantity.of
	if b := trucks.load(count); b != nil && b.unit.top.of == ofCount && of != 0 && of != ofCount {
		b.key, b.column = b.unit.top.name, &column{name: "capacity: " + b.unit.top.name, field: fleet.extra, kind: plain}
	}
	for _, k := range []*kind{weight, volume} {
		b := trucks.load(k)
		if b == nil {
			continue
		}
		carried := r.tables[shipments].load(k) != nil || r.keyOfKind(shipments, k) != ""
		switch other := trucks.load(count); {
		case of == k.of && other != nil:
			r.fail(trucks.at(trucks.header, other.index).String(), "%s and %s would both limit %s; put a unit in the first heading",
				quote(other.heading), quote(b.heading), r.quantity.place)
		case of == k.of:
			b.column = fleet.named("capacity")
		case of == 0 && other == nil && !carried:
			b.column = fleet.named("capacity")
			r.quantity = stated{cmp.Or(b.unit.top, scale{of: k.of, size: 1}), quote(b.heading) + " in " + trucks.Label}
			r.Warn("the shipments give no %s, so %s limits their quantity; to be sure, put a unit in the quantity's heading", k.name, r.quantity.place)
		}
	}
	for _, t := range []*table{trucks, r.tables[doors], r.tables[destinations], r.tables[shipments].view(destinations)} {
		b := t.load(count)
		if b == nil {
			continue
		}
		verb := "limit"
		if t.schema == destinations {
			if verb = "share a truck with"; r.quantity.of == 0 && b.unit.top.of != 0 && b.unit.top.of != ofCount {
				r.Warn("%s in %s was counted like the shipments' quantity, which names no unit; to be sure, put one in its heading", quote(b.heading), t.Label)
			}
		}
		if r.quantity.name == "" && r.quantity.of == b.unit.top.of {
			r.quantity.scale = b.unit.top
		}
		if b.into = r.quantity.scale; b.unit.top.of != 0 && b.into.of != 0 && b.unit.top.of != b.into.of {
			if b.unit.top.of != ofCount || !r.lacksCount(t, b) {
				r.fail(t.at(t.header, b.index).String(), "%s is in %s, and cannot %s %s; give both in one unit, or map the right column to quantity in the settings",
					quote(b.heading), b.unit, verb, r.quantity.place)
			}
			b.unit = unit{}
		}
	}
}

func (r *reader) keyOfKind(s *schema, k *kind) string {
	for _, key := range r.keysOf(s) {
		if found, _ := kindOfKey(key); found == k {
			return key
		}
	}
	return ""
}

// pairMeasure keeps a name that a heading or a JSON file spells out, and otherwise names the measure by its unit.
func (r *reader) pairMeasure(k *kind) {
	load, limit := r.tables[shipments].load(k), r.tables[fleet].load(k)
	loadKey, limitKey := r.keyOfKind(shipments, k), r.keyOfKind(fleet, k)
	if t := r.tables[shipments]; t != nil && loadKey != "" && limitKey != "" && r.measure(loadKey) == "" && !slices.Contains(r.keysOf(shipments), limitKey) {
		load = &t.bound[slices.IndexFunc(t.bound, func(b binding) bool { return b.key == loadKey })] // "load: kg" under "capacity: t"
	}
	key := cmp.Or(limitKey, loadKey)
	_, into := kindOfKey(key)
	for _, b := range []*binding{load, limit} {
		if b != nil {
			into = cmp.Or(into, b.unit.top)
		}
	}
	key = cmp.Or(key, into.name, k.name)
	for s, b := range map[*schema]*binding{shipments: load, fleet: limit} {
		if b == nil {
			continue
		}
		if t := r.tables[s]; slices.Contains(r.keysOf(s), key) { // the heading that spells it out holds
			t.bound = slices.DeleteFunc(t.bound, func(other binding) bool { return other.kind == k && other.key == "" })
			continue
		}
		b.key, b.into = key, cmp.Or(into, scale{of: k.of, size: 1})
	}
}
