package arrange

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// extraKey is the measure of a heading such as "load: kg", or "". A shipment's column
// may also go by the bare name of a measure that the fleet limits.
func (a *Arranger) extraKey(t *grid.Table, heading string) string {
	heading = sheet.Unescape(heading)
	if prefix, key, ok := strings.Cut(heading, ":"); ok && spell.Among(spell.Fold(prefix), t.Prefixes) {
		key = sheet.Unescape(strings.TrimSpace(key))
		known := a.measure(key)
		hasOwnColumn := slices.ContainsFunc(t.Header.Cells, func(c sheet.Cell) bool { return c.Text == prefix+": "+known })
		if known != "" && t.Schema == schema.Shipments && !hasOwnColumn {
			return known
		}
		return key
	}
	if t.Schema == schema.Shipments && !slices.ContainsFunc(t.Matches(heading), func(m schema.Match) bool { return !m.Guess && m.Is&schema.Unwritten == 0 }) {
		return a.measure(heading)
	}
	return ""
}

// measure finds the fleet's spelling of a further load.
func (a *Arranger) measure(name string) (found string) {
	for _, key := range a.keysOf(schema.Fleet) {
		if key == name {
			return name
		}
		if spell.Fold(name) != "" && spell.Fold(key) == spell.Fold(name) {
			found = key
		}
	}
	return found
}

// keysOf lists the further loads that the fleet or the shipments name.
func (a *Arranger) keysOf(s *schema.Schema) (keys []string) {
	if t := a.Tables[s]; t != nil {
		for _, b := range t.Bound {
			if b.Key != "" {
				keys = append(keys, b.Key)
			}
		}
		return keys
	}
	named := map[string]float64{}
	for i := 0; s == schema.Fleet && i < len(a.Day.Fleet); i++ {
		maps.Copy(named, a.Day.Fleet[i].ExtraCapacities)
	}
	for i := 0; s == schema.Shipments && i < len(a.Day.Shipments); i++ {
		maps.Copy(named, a.Day.Shipments[i].ExtraLoads)
	}
	return slices.Sorted(maps.Keys(named))
}

// kindOfKey tells a further load that is a weight or a volume by its name, which may also give its unit.
func kindOfKey(key string) (*schema.Kind, schema.Scale) {
	for _, m := range slices.Concat(schema.Shipments.Matches(key), schema.Fleet.Matches(key)) {
		if k := m.LoadKind(schema.UnitIn(key, m.Kind)); k == schema.Weight || k == schema.Volume {
			return k, schema.UnitIn(key, k).Top
		}
	}
	return schema.Plain, schema.Scale{}
}

// load finds the table's column of a count, weight or volume that is not headed with its measure's name.
func load(t *grid.Table, k *schema.Kind) *grid.Binding {
	for i := 0; t != nil && i < len(t.Bound); i++ {
		if b := &t.Bound[i]; b.Kind == k && b.Key == "" {
			return b
		}
	}
	return nil
}

// weighQuantity makes the quantity of orders that count nothing their weight, or else their volume.
func (a *Arranger) weighQuantity(t *grid.Table) {
	if load(t, schema.Count) == nil {
		if b := cmp.Or(load(t, schema.Weight), load(t, schema.Volume)); b != nil {
			b.Into = cmp.Or(b.Unit.Top, schema.Scale{Of: b.Kind.Of, Size: 1})
			b.Column = t.Named("quantity")
		}
	}
	if b := load(t, schema.Count); b != nil {
		b.Into = cmp.Or(b.Into, b.Unit.Top)
		a.Quantity = grid.Stated{Scale: b.Into, Place: grid.Quote(b.Heading) + " in " + t.Label}
	}
}

// pairLoads gives each load of the shipments and its limit in the fleet one name and one unit.
func (a *Arranger) pairLoads() {
	a.pairQuantity()
	for _, k := range []*schema.Kind{schema.Weight, schema.Volume} {
		a.pairMeasure(k)
	}
}

func (a *Arranger) pairQuantity() {
	trucks, of := a.Tables[schema.Fleet], a.Quantity.Of
	if b := load(trucks, schema.Count); b != nil && b.Unit.Top.Of == schema.OfCount && of != 0 && of != schema.OfCount {
		b.Key, b.Column = b.Unit.Top.Name, &schema.Column{Name: "capacity: " + b.Unit.Top.Name, Field: schema.Fleet.Extra, Kind: schema.Plain}
	}
	for _, k := range []*schema.Kind{schema.Weight, schema.Volume} {
		b := load(trucks, k)
		if b == nil {
			continue
		}
		carried := load(a.Tables[schema.Shipments], k) != nil || a.keyOfKind(schema.Shipments, k) != ""
		switch other := load(trucks, schema.Count); {
		case of == k.Of && other != nil:
			a.Fail(trucks.At(trucks.Header, other.Index).String(), "%s and %s would both limit %s; put a unit in the first heading",
				grid.Quote(other.Heading), grid.Quote(b.Heading), a.Quantity.Place)
		case of == k.Of:
			b.Column = schema.Fleet.Named("capacity")
		case of == 0 && other == nil && !carried:
			b.Column = schema.Fleet.Named("capacity")
			a.Quantity = grid.Stated{Scale: cmp.Or(b.Unit.Top, schema.Scale{Of: k.Of, Size: 1}), Place: grid.Quote(b.Heading) + " in " + trucks.Label}
			a.Warn("the shipments give no %s, so %s limits their quantity; to be sure, put a unit in the quantity's heading", k.Name, a.Quantity.Place)
		}
	}
	for _, t := range []*grid.Table{trucks, a.Tables[schema.Doors], a.Tables[schema.Destinations], a.Tables[schema.Shipments].View(schema.Destinations)} {
		b := load(t, schema.Count)
		if b == nil {
			continue
		}
		verb := "limit"
		if t.Schema == schema.Destinations {
			verb = "share a truck with"
			if a.Quantity.Of == 0 && b.Unit.Top.Of != 0 && b.Unit.Top.Of != schema.OfCount {
				a.Warn("%s in %s was counted like the shipments' quantity, which names no unit; to be sure, put one in its heading", grid.Quote(b.Heading), t.Label)
			}
		}
		if a.Quantity.Name == "" && a.Quantity.Of == b.Unit.Top.Of {
			a.Quantity.Scale = b.Unit.Top
		}
		b.Into = a.Quantity.Scale
		if b.Unit.Top.Of != 0 && b.Into.Of != 0 && b.Unit.Top.Of != b.Into.Of {
			if b.Unit.Top.Of != schema.OfCount || !a.lacksCount(t, b) {
				a.Fail(t.At(t.Header, b.Index).String(), "%s is in %s, and cannot %s %s; give both in one unit, or map the right column to quantity in the settings",
					grid.Quote(b.Heading), b.Unit, verb, a.Quantity.Place)
			}
			b.Unit = schema.Unit{}
		}
	}
}

func (a *Arranger) keyOfKind(s *schema.Schema, k *schema.Kind) string {
	for _, key := range a.keysOf(s) {
		if found, _ := kindOfKey(key); found == k {
			return key
		}
	}
	return ""
}

// pairMeasure keeps a name that a heading or a JSON file spells out, and otherwise names the measure by its unit.
func (a *Arranger) pairMeasure(k *schema.Kind) {
	load, limit := load(a.Tables[schema.Shipments], k), load(a.Tables[schema.Fleet], k)
	loadKey, limitKey := a.keyOfKind(schema.Shipments, k), a.keyOfKind(schema.Fleet, k)
	if t := a.Tables[schema.Shipments]; t != nil && loadKey != "" && limitKey != "" && a.measure(loadKey) == "" && !slices.Contains(a.keysOf(schema.Shipments), limitKey) {
		load = &t.Bound[slices.IndexFunc(t.Bound, func(b grid.Binding) bool { return b.Key == loadKey })] // "load: kg" under "capacity: t"
	}
	key := cmp.Or(limitKey, loadKey)
	_, into := kindOfKey(key)
	for _, b := range []*grid.Binding{load, limit} {
		if b != nil {
			into = cmp.Or(into, b.Unit.Top)
		}
	}
	key = cmp.Or(key, into.Name, k.Name)
	for s, b := range map[*schema.Schema]*grid.Binding{schema.Shipments: load, schema.Fleet: limit} {
		if b == nil {
			continue
		}
		if t := a.Tables[s]; slices.Contains(a.keysOf(s), key) { // the heading that spells it out holds
			t.Bound = slices.DeleteFunc(t.Bound, func(other grid.Binding) bool { return other.Kind == k && other.Key == "" })
			continue
		}
		b.Key, b.Into = key, cmp.Or(into, schema.Scale{Of: k.Of, Size: 1})
	}
}
