package needs

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Split divides a plan into the fields that the vocabulary has, and the rest. Lists keep their lengths in both.
func (v Vocabulary) Split(plan *pb.Plan) (known, rest *pb.Plan) {
	known, rest = proto.CloneOf(plan), &pb.Plan{}
	v.moveUnknown(known.ProtoReflect(), rest.ProtoReflect())
	return known, rest
}

func (v Vocabulary) moveUnknown(from, to protoreflect.Message) {
	to.SetUnknown(from.GetUnknown())
	from.SetUnknown(nil)
	for field, value := range from.Range {
		switch {
		case !v[nameOf(field)]:
			to.Set(field, value)
			from.Clear(field)
		case !holdsOurMessages(field):
		case field.IsList():
			for i := range value.List().Len() {
				v.moveUnknown(value.List().Get(i).Message(), to.Mutable(field).List().AppendMutable().Message())
			}
		default:
			v.moveUnknown(value.Message(), to.Mutable(field).Message())
		}
	}
}

// Join undoes Split, in known.
func Join(known, rest *pb.Plan) { join(known.ProtoReflect(), rest.ProtoReflect()) }

func join(to, from protoreflect.Message) {
	to.SetUnknown(append(to.GetUnknown(), from.GetUnknown()...))
	for field, value := range from.Range {
		switch {
		case !to.Has(field) || !holdsOurMessages(field):
			to.Set(field, value)
		case field.IsList():
			list := to.Get(field).List()
			for i := range min(list.Len(), value.List().Len()) {
				join(list.Get(i).Message(), value.List().Get(i).Message())
			}
		default:
			join(to.Get(field).Message(), value.Message())
		}
	}
}

func holdsOurMessages(field protoreflect.FieldDescriptor) bool {
	return field.Message() != nil && !field.IsMap() && isOurs(field.Message())
}
