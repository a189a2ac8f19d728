package tables

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// readValue sets a field from a cell. A blank cell leaves the field's default.
func (r *reader) readValue(m protoreflect.Message, b grid.Binding, at grid.Spot) {
	if at.Cell().Text == "" {
		if b.Is&schema.Required != 0 {
			r.Fail(at.String(), "is empty")
		}
		return
	}
	if b.Kind == schema.CalendarDate { // FindDate has taken what it needs
		if d, ok := notation.ParseDate(at.Cell()); !ok {
			r.Fail(at.String(), "%s is not a date such as 2026-03-31", grid.Shown(at))
		} else {
			r.values.SinceMidnight(d, at)
		}
		return
	}
	if b.Field == "" || b.Is&schema.Later != 0 {
		return
	}
	m, field := schema.Reach(m, b.Field, true)
	switch {
	case b.Kind == schema.Prose:
		if text := r.prose(at); m.Has(field) && !strings.Contains(m.Get(field).String(), text) { // a further part of an address
			m.Set(field, protoreflect.ValueOfString(m.Get(field).String()+", "+text))
		} else if !m.Has(field) {
			m.Set(field, protoreflect.ValueOfString(text))
		}
	case b.Kind == schema.ClockSpan:
		r.readSpans(m, field, b, at)
	case b.Kind == schema.Pair:
		r.readPair(m, field, b, at)
	case b.Kind == schema.YesOrNo:
		m.Set(field, protoreflect.ValueOfBool(r.Yes(at)))
	case field.IsMap():
		m.Mutable(field).Map().Set(protoreflect.ValueOfString(b.Key).MapKey(), protoreflect.ValueOfFloat64(r.values.Amount(at, b)))
	case field.IsList():
		for _, id := range r.idList(at, schema.Listed[b.Field]) {
			m.Mutable(field).List().Append(protoreflect.ValueOfString(id))
		}
	case field.Kind() == protoreflect.StringKind:
		m.Set(field, protoreflect.ValueOfString(r.Text(at)))
	case field.Kind() == protoreflect.EnumKind:
		m.Set(field, protoreflect.ValueOfEnum(r.choice(at, field.Enum())))
	case field.Kind() == protoreflect.Int32Kind:
		v := r.values.Number(at, schema.Plain)
		if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
			r.Fail(at.String(), "%s is not a whole number of at most %d", grid.Quote(at.Cell().Text), math.MaxInt32)
			v = 1
		}
		m.Set(field, protoreflect.ValueOfInt32(int32(v)))
	case b.Kind.Of == schema.OfTime:
		r.readTime(m, field, b, at)
	default:
		m.Set(field, protoreflect.ValueOfFloat64(r.values.Amount(at, b)))
	}
}

func (r *reader) readTime(m protoreflect.Message, field protoreflect.FieldDescriptor, b grid.Binding, at grid.Spot) {
	v, reading := r.values.Time(at, b)
	m.Set(field, protoreflect.ValueOfFloat64(v))
	if reading.At.Table != nil {
		r.hours.Remember(m, field, reading)
	}
}

// prose reads text that is only shown to people, and so is never refused.
func (r *reader) prose(at grid.Spot) string {
	if at.Cell().Kind == sheet.Broken {
		return ""
	}
	return sheet.Unescape(strings.ReplaceAll(strings.ReplaceAll(at.Cell().Text, "\r", ""), "\n", ", "))
}

// idList reads one id, or several: separated by the first of | ; , and, for doors, space
// that the cell has, or as a JSON list. "any" is no list.
func (r *reader) idList(at grid.Spot, of *schema.Schema) (ids []string) {
	text, separators := r.Text(at), []string{"|", ";", ","}
	if of == schema.Doors {
		separators = append(separators, " ")
	}
	if of == schema.Doors && hasID(r.Day.Dock.Doors, text) || of == schema.Fleet && hasID(r.Day.Fleet, text) {
		return []string{text}
	}
	if spell.Among(spell.Fold(text), "any all") {
		return nil
	}
	if json.Unmarshal([]byte(text), &ids) == nil && len(ids) > 0 {
		return ids
	}
	for _, separator := range separators {
		if strings.Contains(text, separator) {
			for id := range strings.SplitSeq(text, separator) {
				id = strings.TrimSpace(id)
				if id != "" {
					ids = append(ids, id)
				}
			}
			break
		}
	}
	if len(ids) == 0 {
		return []string{text}
	}
	return ids
}

func hasID[T interface{ GetId() string }](things []T, id string) bool {
	return slices.ContainsFunc(things, func(thing T) bool { return ids.Look(thing.GetId()) == ids.Look(id) })
}

func (r *reader) choice(at grid.Spot, enum protoreflect.EnumDescriptor) protoreflect.EnumNumber {
	text := r.Text(at)
	var words []string
	for i := range enum.Values().Len() {
		v := enum.Values().Get(i)
		if schema.Means(text, v) {
			if enum.Name() == "Side" {
				r.checkWall(at, v)
			}
			return v.Number()
		}
		words = append(words, schema.WordFor(v))
	}
	r.Fail(at.String(), "is %s; it must be one of %s%s", grid.Quote(text), strings.Join(words[1:], ", "), r.Suggest(text, words[1:]))
	return 1
}

// checkWall keeps two walls, such as north and west, from becoming one side.
func (r *reader) checkWall(at grid.Spot, side protoreflect.EnumValueDescriptor) {
	word := strings.TrimPrefix(spell.Fold(at.Cell().Text), "side")
	if first, seen := r.sides[side.Number()]; !seen {
		r.sides[side.Number()] = word
	} else if first[0] != word[0] {
		r.Fail(at.String(), "%s and %s would both be the %s side; a dock has two sides, or else give each door an x and a y", grid.Quote(first), grid.Quote(word), schema.WordFor(side))
	}
}
