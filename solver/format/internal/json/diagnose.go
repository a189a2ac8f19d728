package json

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// diagnosis finds every problem in JSON that protojson has refused at its first.
// protojson stays the judge of each value; this only narrows down where it objects.
type diagnosis struct {
	*report.Report
	// unread holds the paths whose values are not in the message.
	unread map[string]bool
}

const timetablePath = "dock.timetable"

// diagnose reports at least one problem, and leaves in m all that could be read.
func diagnose(root value, m proto.Message, refusal error, r *report.Report) *diagnosis {
	d := &diagnosis{Report: r, unread: map[string]bool{}}
	if d.fields("", root, m.ProtoReflect()); !r.Failed() {
		r.Add("", "%s", words.Printable(refusal.Error()))
	}
	return d
}

// covers reports whether the path lies in a value that has been refused already.
func (d *diagnosis) covers(path string) bool {
	for ; path != ""; path = path[:max(0, strings.LastIndexAny(path, ".["))] {
		if d.unread[path] {
			return true
		}
	}
	return false
}

func (d *diagnosis) refuse(path string, v value, wanted string) {
	d.unread[path] = true
	d.Add(path, "is %s; it must be %s", v.describe(), wanted)
}

func (d *diagnosis) fields(path string, object value, m protoreflect.Message) {
	proto.Reset(m.Interface())
	seen := map[protoreflect.FieldDescriptor]bool{}
	guessed := map[protoreflect.FieldDescriptor]value{}
	for key, v := range object.members() {
		switch field := fieldNamed(m.Descriptor(), key); {
		case d.Full():
			return
		case field == nil:
			if meant := d.unknownField(join(path, key), key, m.Descriptor()); meant != nil {
				guessed[meant] = v
			}
		case seen[field]:
			d.Add(join(path, field.JSONName()), "is given twice")
		default:
			seen[field] = true
			d.field(join(path, field.JSONName()), v, m, field)
		}
	}
	// Reading a misspelt field as what was meant keeps it from also being called missing.
	for i := range m.Descriptor().Fields().Len() {
		if field := m.Descriptor().Fields().Get(i); guessed[field] != nil && !seen[field] {
			d.field(join(path, field.JSONName()), guessed[field], m, field)
		}
	}
}

func (d *diagnosis) unknownField(path, key string, message protoreflect.MessageDescriptor) (meant protoreflect.FieldDescriptor) {
	if home := homeOf(key, message); home != "" {
		d.unread[timetablePath] = true
		d.Add(path, "unknown field; it belongs in %q", home)
		return nil
	}
	names := make([]string, message.Fields().Len())
	for i := range names {
		names[i] = message.Fields().Get(i).JSONName()
	}
	name := nearest(key, names)
	if name == "" {
		d.Add(path, "unknown field; the fields here are %s", strings.Join(names, ", "))
		return nil
	}
	d.Add(path, "unknown field; did you mean %q?", name)
	return message.Fields().ByJSONName(name)
}

func (d *diagnosis) field(path string, v value, m protoreflect.Message, field protoreflect.FieldDescriptor) {
	if v.isNull() {
		return
	}
	if oneof := field.ContainingOneof(); oneof != nil && m.WhichOneof(oneof) != nil {
		d.Add(path, "is given together with %s; give one of them", m.WhichOneof(oneof).JSONName())
		return
	}
	switch {
	case field.IsMap():
		d.entries(path, v, m, field)
	case field.IsList():
		d.list(path, v, m, field)
	case hasFields(field) && v.isObject():
		d.message(path, v, m.Mutable(field).Message())
	default:
		if read, ok := judge(m, field, string(v)); ok {
			m.Set(field, read)
		} else if d.refuse(path, v, wanted(path, field, v)); field.Kind() == protoreflect.StringKind {
			m.Set(field, standIn(v))
		}
	}
}

func (d *diagnosis) message(path string, v value, m protoreflect.Message) {
	if protojson.Unmarshal(v, m.Interface()) != nil {
		d.fields(path, v, m)
	}
}

// list keeps a place for each bad element, so that later indexes stay true.
func (d *diagnosis) list(path string, v value, m protoreflect.Message, field protoreflect.FieldDescriptor) {
	if !v.isList() {
		d.refuse(path, v, "a list, in [ ]")
		return
	}
	list := m.Mutable(field).List()
	for i, element := range v.elements() {
		if d.Full() {
			return
		}
		at := path + "[" + strconv.Itoa(i) + "]"
		if hasFields(field) && element.isObject() {
			d.message(at, element, list.AppendMutable().Message())
		} else if read, ok := judge(m, field, "["+string(element)+"]"); ok {
			list.Append(read.List().Get(0))
		} else if d.refuse(at, element, wanted(path, field, element)); field.Kind() == protoreflect.StringKind {
			list.Append(standIn(element))
		} else {
			list.Append(list.NewElement())
		}
	}
}

func (d *diagnosis) entries(path string, v value, m protoreflect.Message, field protoreflect.FieldDescriptor) {
	if !v.isObject() {
		d.refuse(path, v, `an object of names and amounts, such as {"kg": 500}`)
		return
	}
	entries, anyKey := m.Mutable(field).Map(), protoreflect.ValueOfString("").MapKey()
	for name, amount := range v.members() {
		if d.Full() {
			return
		}
		if key := protoreflect.ValueOfString(name).MapKey(); entries.Has(key) {
			d.Add(join(path, name), "is given twice")
		} else if read, ok := judge(m, field, `{"":`+string(amount)+"}"); ok {
			entries.Set(key, read.Map().Get(anyKey))
		} else {
			d.refuse(join(path, name), amount, wanted(path, field.MapValue(), amount))
		}
	}
}

// judge has protojson read one field's value alone.
func judge(m protoreflect.Message, field protoreflect.FieldDescriptor, text string) (protoreflect.Value, bool) {
	alone := m.New()
	err := protojson.Unmarshal(fmt.Appendf(nil, "{%q:%s}", field.JSONName(), text), alone.Interface())
	return alone.Get(field), err == nil
}

// standIn lets an id that was written as a number still be found by those who refer to it.
func standIn(v value) protoreflect.Value { return protoreflect.ValueOfString(words.Shorten(v.text())) }

// fieldNamed takes both spellings that protojson does: timeWindow and time_window.
func fieldNamed(message protoreflect.MessageDescriptor, key string) protoreflect.FieldDescriptor {
	if field := message.Fields().ByJSONName(key); field != nil {
		return field
	}
	return message.Fields().ByTextName(key)
}

// hasFields reports whether the field's values are written as objects. A duration is not.
func hasFields(field protoreflect.FieldDescriptor) bool {
	return field.Message() != nil && field.Message().FullName() != "google.protobuf.Duration"
}

var plainKey = regexp.MustCompile(`\A[\pL\pN_$-]{1,40}\z`)

func join(path, key string) string {
	if !plainKey.MatchString(key) {
		key = words.Quote(key)
	}
	if path == "" {
		return key
	}
	return path + "." + key
}
