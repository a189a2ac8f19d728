package tables

import (
	"encoding/json"
	"math"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// readValue sets a field from a cell. A blank cell leaves the field's default.
func (r *reader) readValue(m protoreflect.Message, b binding, at spot) {
	if at.cell().Text == "" {
		if b.is&required != 0 {
			r.fail(at.String(), "is empty")
		}
		return
	}
	m, field := reach(m, b.field, true)
	switch {
	case field.IsMap():
		m.Mutable(field).Map().Set(protoreflect.ValueOfString(b.key).MapKey(), protoreflect.ValueOfFloat64(r.number(at, 0)))
	case field.IsList():
		for _, id := range r.doorList(at) {
			m.Mutable(field).List().Append(protoreflect.ValueOfString(id))
		}
	case field.Kind() == protoreflect.StringKind:
		m.Set(field, protoreflect.ValueOfString(r.text(at)))
	case field.Kind() == protoreflect.EnumKind:
		m.Set(field, protoreflect.ValueOfEnum(r.choice(at, field.Enum())))
	case field.Kind() == protoreflect.Int32Kind:
		v := r.number(at, 0)
		if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
			r.fail(at.String(), "%s is not a whole number of at most %d", quote(at.cell().Text), math.MaxInt32)
			v = 1
		}
		m.Set(field, protoreflect.ValueOfInt32(int32(v)))
	case b.is&aTime != 0:
		m.Set(field, protoreflect.ValueOfFloat64(r.time(at, b.unit, b.is)))
	case b.is&perTime != 0:
		m.Set(field, protoreflect.ValueOfFloat64(r.costOfTime(at, b.unit)))
	default:
		m.Set(field, protoreflect.ValueOfFloat64(r.number(at, b.is)))
	}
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

// doorList reads one door's id, or several: separated by the first of | ; , and space
// that the cell has, or as a JSON list.
func (r *reader) doorList(at spot) (ids []string) {
	text := r.text(at)
	for _, door := range r.day.Dock.Doors {
		if door.Id == text {
			return []string{text}
		}
	}
	if json.Unmarshal([]byte(text), &ids) == nil && len(ids) > 0 {
		return ids
	}
	for _, separator := range []string{"|", ";", ",", " "} {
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

var choiceSynonyms = map[string]string{
	"left": "l", "right": "r", "inbound": "in receiving receive", "outbound": "out shipping ship", "flexible": "both mixed flex any",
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
			return v.Number()
		}
		words = append(words, wordFor(v))
	}
	r.fail(at.String(), "is %s; it must be one of %s%s", quote(text), strings.Join(words[1:], ", "), r.suggest(text, words[1:]))
	return 1
}
