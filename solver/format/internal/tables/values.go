package tables

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// readValue sets a field from a cell. A blank cell leaves the field's default.
func (r *reader) readValue(m protoreflect.Message, b binding, at spot) {
	if at.cell().Text == "" {
		if b.is&required != 0 {
			r.fail(at.String(), "is empty")
		}
		return
	}
	if b.kind == calendarDate { // findDate has taken what it needs
		if d, ok := parseDate(at.cell()); !ok {
			r.fail(at.String(), "%s is not a date such as 2026-03-31", shown(at))
		} else {
			r.sinceMidnight(d, at)
		}
		return
	}
	if b.field == "" || b.is&later != 0 {
		return
	}
	m, field := reach(m, b.field, true)
	switch {
	case b.kind == prose:
		if text := r.prose(at); m.Has(field) && !strings.Contains(m.Get(field).String(), text) { // a further part of an address
			m.Set(field, protoreflect.ValueOfString(m.Get(field).String()+", "+text))
		} else if !m.Has(field) {
			m.Set(field, protoreflect.ValueOfString(text))
		}
	case b.kind == clockSpan:
		r.readSpans(m, field, b, at)
	case b.kind == pair:
		r.readPair(m, field, b, at)
	case b.kind == yesOrNo:
		m.Set(field, protoreflect.ValueOfBool(r.yes(at)))
	case field.IsMap():
		m.Mutable(field).Map().Set(protoreflect.ValueOfString(b.key).MapKey(), protoreflect.ValueOfFloat64(r.amount(at, b)))
	case field.IsList():
		for _, id := range r.idList(at, listed[b.field]) {
			m.Mutable(field).List().Append(protoreflect.ValueOfString(id))
		}
	case field.Kind() == protoreflect.StringKind:
		m.Set(field, protoreflect.ValueOfString(r.text(at)))
	case field.Kind() == protoreflect.EnumKind:
		m.Set(field, protoreflect.ValueOfEnum(r.choice(at, field.Enum())))
	case field.Kind() == protoreflect.Int32Kind:
		v := r.number(at, plain)
		if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
			r.fail(at.String(), "%s is not a whole number of at most %d", quote(at.cell().Text), math.MaxInt32)
			v = 1
		}
		m.Set(field, protoreflect.ValueOfInt32(int32(v)))
	case b.kind.of == ofTime:
		r.readTime(m, field, b, at)
	default:
		m.Set(field, protoreflect.ValueOfFloat64(r.amount(at, b)))
	}
}

func (r *reader) readTime(m protoreflect.Message, field protoreflect.FieldDescriptor, b binding, at spot) {
	v, reading := r.time(at, b)
	if m.Set(field, protoreflect.ValueOfFloat64(v)); reading.at.table != nil {
		r.remember(m, field, reading)
	}
}

// prose reads text that is only shown to people, and so is never refused.
func (r *reader) prose(at spot) string {
	if at.cell().Kind == sheet.Broken {
		return ""
	}
	return sheet.Unescape(strings.ReplaceAll(strings.ReplaceAll(at.cell().Text, "\r", ""), "\n", ", "))
}

func (r *reader) text(at spot) string {
	switch cell := at.cell(); {
	case cell.Kind == sheet.Broken:
		r.fail(at.String(), "holds %s", cell.Text)
	case cell.Kind == sheet.Date || cell.Kind == sheet.Time:
		r.fail(at.String(), "has been turned into a date or time; format the column as text and type it again")
	case strings.Contains(cell.Text, "\n"):
		r.fail(at.String(), "%s runs over several lines; is a quote left open?", quote(cell.Text))
	}
	return sheet.Unescape(at.cell().Text)
}

func parseFlag(text string) (on, ok bool) {
	on = among(fold(text), "yes y true on 1 x ja")
	return on, on || among(fold(text), "no n false off 0 nein")
}

func (r *reader) yes(at spot) bool {
	on, ok := parseFlag(at.cell().Text)
	if !ok {
		r.fail(at.String(), "is %s; it must be yes or no", shown(at))
	}
	return on
}

// listed is the table whose ids a field lists.
var listed = map[string]*schema{"allowedDoors": doors, "allowedVehicles": fleet}

// idList reads one id, or several: separated by the first of | ; , and, for doors, space
// that the cell has, or as a JSON list. "any" is no list.
func (r *reader) idList(at spot, of *schema) (ids []string) {
	text, separators := r.text(at), []string{"|", ";", ","}
	if of == doors {
		separators = append(separators, " ")
	}
	if of == doors && hasID(r.day.Dock.Doors, text) || of == fleet && hasID(r.day.Fleet, text) {
		return []string{text}
	}
	if among(fold(text), "any all") {
		return nil
	}
	if json.Unmarshal([]byte(text), &ids) == nil && len(ids) > 0 {
		return ids
	}
	for _, separator := range separators {
		if strings.Contains(text, separator) {
			for id := range strings.SplitSeq(text, separator) {
				if id = strings.TrimSpace(id); id != "" {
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

var choiceSynonyms = map[string]string{
	"left": "l north n west w a front top", "right": "r south s east e b back rear bottom",
	"inbound": "in receiving receive", "outbound": "out shipping ship", "flexible": "both mixed flex any",
	"rectilinear": "manhattan", "hours": hourWords, "minutes": minuteWords, "seconds": secondWords,
}

// wordFor is "left" for SIDE_LEFT.
func wordFor(v protoreflect.EnumValueDescriptor) string {
	name := string(v.Name())
	return strings.ToLower(name[strings.LastIndexByte(name, '_')+1:])
}

func (r *reader) choice(at spot, enum protoreflect.EnumDescriptor) protoreflect.EnumNumber {
	text := r.text(at)
	var words []string
	for i := range enum.Values().Len() {
		v := enum.Values().Get(i)
		if among(fold(text), wordFor(v)+" "+fold(string(v.Name()))+" "+choiceSynonyms[wordFor(v)]) {
			if enum.Name() == "Side" {
				r.checkWall(at, v)
			}
			return v.Number()
		}
		words = append(words, wordFor(v))
	}
	r.fail(at.String(), "is %s; it must be one of %s%s", quote(text), strings.Join(words[1:], ", "), r.suggest(text, words[1:]))
	return 1
}

// checkWall keeps two walls, such as north and west, from becoming one side.
func (r *reader) checkWall(at spot, side protoreflect.EnumValueDescriptor) {
	word := strings.TrimPrefix(fold(at.cell().Text), "side")
	if first, seen := r.sides[side.Number()]; !seen {
		r.sides[side.Number()] = word
	} else if first[0] != word[0] {
		r.fail(at.String(), "%s and %s would both be the %s side; a dock has two sides, or else give each door an x and a y", quote(first), quote(word), wordFor(side))
	}
}
