package json

import (
	"encoding/json"
	"fmt"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// pieceSize is about the most JSON that is decoded without a look at whether to stop.
const pieceSize = 1 << 20

// unmarshal is protojson.Unmarshal, which cannot be stopped, done in pieces. The large members of
// an object are first left empty, so that protojson still judges its names, and then filled in.
func unmarshal(object value, m proto.Message, r *report.Report) error {
	if r.Stopped() {
		return r.Err()
	}
	if row, isRow := m.(*pb.Row); isRow {
		if values, ok := plainRow(object); ok {
			row.Values = values
			return nil
		}
	}
	if len(object) <= pieceSize || !object.isObject() {
		return protojson.Unmarshal(object, m)
	}
	outline, large := []byte("{"), map[protoreflect.FieldDescriptor]value{}
	for key, v := range object.members() {
		field := fieldNamed(m.ProtoReflect().Descriptor(), key)
		if len(v) > pieceSize && field != nil && field.Message() != nil && !field.IsMap() && !v.isString() {
			large[field], v = v, value{v[0], v[len(v)-1]}
		}
		name, _ := json.Marshal(key) // a string always can be
		outline = fmt.Appendf(outline, "%s:%s,", name, v)
	}
	outline = append(outline[:max(1, len(outline)-1)], '}')
	if err := protojson.Unmarshal(outline, m); err != nil {
		return err
	}
	for field, v := range large {
		if err := unmarshalField(v, m.ProtoReflect().Mutable(field), field.IsList(), r); err != nil {
			return err
		}
	}
	return nil
}

func unmarshalField(v value, into protoreflect.Value, isList bool, r *report.Report) error {
	if !isList {
		return unmarshal(v, into.Message().Interface(), r)
	}
	for _, element := range v.elements() {
		if err := unmarshal(element, into.List().AppendMutable().Message().Interface(), r); err != nil {
			return err
		}
	}
	return nil
}
