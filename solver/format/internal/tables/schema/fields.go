package schema

import (
	"cmp"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// DefaultOrder lists the ids that a matrix without any stands for.
func DefaultOrder(day *pb.Instance, s *Schema) (ids []string) {
	if s.BetweenDoors() {
		for _, door := range day.GetDock().GetDoors() {
			ids = append(ids, door.GetId())
		}
		return ids
	}
	ids = append(ids, cmp.Or(day.GetDock().GetId(), "dock"))
	for _, d := range day.GetDestinations() {
		ids = append(ids, d.GetId())
	}
	return ids
}

// Reach follows a path of JSON names to its last field. Unless it may create the
// messages on the way, it returns nil if one is absent.
func Reach(m protoreflect.Message, path string, create bool) (protoreflect.Message, protoreflect.FieldDescriptor) {
	name, rest, deeper := strings.Cut(path, ".")
	field := m.Descriptor().Fields().ByJSONName(name)
	switch {
	case !deeper:
		return m, field
	case !create && !m.Has(field):
		return nil, nil
	case !create:
		return Reach(m.Get(field).Message(), rest, false)
	}
	return Reach(m.Mutable(field).Message(), rest, true)
}

// Prototype is an empty message of the kind that the table's columns lead into.
func (s *Schema) Prototype() protoreflect.Message {
	day := (&pb.Instance{}).ProtoReflect()
	if s == Settings {
		return day
	}
	owner, field := Reach(day, s.Field, true)
	return owner.NewField(field).List().NewElement().Message()
}

// Listed is the table whose ids a field lists.
var Listed = map[string]*Schema{"allowedDoors": Doors, "allowedVehicles": Fleet}

var choiceSynonyms = map[string]string{
	"left": "l north n west w a front top", "right": "r south s east e b back rear bottom",
	"inbound": "in receiving receive", "outbound": "out shipping ship", "flexible": "both mixed flex any",
	"rectilinear": "manhattan", "hours": hourWords, "minutes": minuteWords, "seconds": SecondWords,
}

// Means reports whether a text is a word for one of an enum's values.
func Means(text string, v protoreflect.EnumValueDescriptor) bool {
	return spell.Among(spell.Fold(text), WordFor(v)+" "+spell.Fold(string(v.Name()))+" "+choiceSynonyms[WordFor(v)])
}

// WordFor is "left" for SIDE_LEFT.
func WordFor(v protoreflect.EnumValueDescriptor) string {
	name := string(v.Name())
	return strings.ToLower(name[strings.LastIndexByte(name, '_')+1:])
}
