package format

import (
	"encoding/json"
	"fmt"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// pieceSize is about the most JSON that is decoded without a look at whether to stop.
const pieceSize = 1 << 20

// unmarshal is protojson.Unmarshal, which cannot be stopped, done in pieces. The large members of
// an object are first left empty, so that protojson still judges its names, and then filled in.
func (r *report) unmarshal(object value, m proto.Message) error {
	if r.stopped() {
		return r.stop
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
		if err := r.unmarshalField(v, m.ProtoReflect().Mutable(field), field.IsList()); err != nil {
			return err
		}
	}
	return nil
}

func (r *report) unmarshalField(v value, into protoreflect.Value, isList bool) error {
	if !isList {
		return r.unmarshal(v, into.Message().Interface())
	}
	for _, element := range v.elements() {
		if err := r.unmarshal(element, into.List().AppendMutable().Message().Interface()); err != nil {
			return err
		}
	}
	return nil
}
