// Package needs works out from a job's request what a server must know to run it.
//
// A need is a field or an enum value, as "Dock.timetable" or "Engine.ENGINE_EXACT". They are read off the
// schema, so a new one takes no change here.
package needs

import (
	"slices"
	"sync"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// These needs are no part of the schema.
const (
	// Caller is that of a job that belongs to a name, and Shapes of one whose routes are to be traced.
	Caller, Shapes = "Job.caller", "Job.shapes"

	manyDestinations, fewDestinations = "Limit.destinations_over_20000", 20_000
)

// Of gives a request's needs and some more, in order, but for those that every server meets.
func Of(request *pb.SolveRequest, more ...string) []string {
	used := map[protoreflect.Descriptor]bool{}
	noteUsed(request.ProtoReflect(), used)
	all := slices.Clone(more)
	for d := range used {
		all = append(all, nameOf(d))
	}
	if len(request.GetInstance().GetDestinations()) > fewDestinations {
		all = append(all, manyDestinations)
	}
	slices.Sort(all)
	return Releases[First].Lacks(all)
}

func noteUsed(m protoreflect.Message, used map[protoreflect.Descriptor]bool) {
	if !isOurs(m.Descriptor()) {
		return
	}
	note := func(field protoreflect.FieldDescriptor, v protoreflect.Value) {
		if field.Message() != nil {
			noteUsed(v.Message(), used)
		} else if value := field.Enum().Values().ByNumber(v.Enum()); value != nil {
			used[value] = true
		}
	}
	for field, v := range m.Range {
		used[field] = true
		switch item := itemOf(field); {
		case item.Message() == nil && item.Enum() == nil:
		case field.IsMap():
			for _, entry := range v.Map().Range {
				note(item, entry)
			}
		case field.IsList():
			for i := range v.List().Len() {
				note(item, v.List().Get(i))
			}
		default:
			note(item, v)
		}
	}
}

// Today is what this server knows.
var Today = sync.OnceValue(func() Vocabulary {
	v := Vocabulary{Caller: true, Shapes: true, manyDestinations: true}
	v.learn((&pb.SolveRequest{}).ProtoReflect().Descriptor())
	return v
})

func (v Vocabulary) learn(message protoreflect.MessageDescriptor) {
	for i := range message.Fields().Len() {
		field := message.Fields().Get(i)
		if v[nameOf(field)] {
			return
		}
		v[nameOf(field)] = true
		switch item := itemOf(field); {
		case item.Enum() != nil:
			for k := range item.Enum().Values().Len() {
				v[nameOf(item.Enum().Values().Get(k))] = true
			}
		case item.Message() != nil && isOurs(item.Message()):
			v.learn(item.Message())
		}
	}
}

// itemOf describes each value of a field.
func itemOf(field protoreflect.FieldDescriptor) protoreflect.FieldDescriptor {
	if field.IsMap() {
		return field.MapValue()
	}
	return field
}

const schema = "dockroute.v1"

func isOurs(d protoreflect.Descriptor) bool { return d.ParentFile().Package() == schema }

func nameOf(fieldOrValue protoreflect.Descriptor) string {
	return string(fieldOrValue.Parent().FullName()[len(schema)+1:]) + "." + string(fieldOrValue.Name())
}
