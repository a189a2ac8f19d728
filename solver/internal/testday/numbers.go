package testday

import (
	"math"
	"math/rand/v2"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// Number is a numeric field of a message, whether or not it is given.
type Number struct {
	In    protoreflect.Message
	Field protoreflect.FieldDescriptor
}

// Numbers lists those of a message and of all that it holds. Tests that go by it cover a new field without being told.
func Numbers(m proto.Message) (numbers []Number) {
	in := m.ProtoReflect()
	for i, fields := 0, in.Descriptor().Fields(); i < fields.Len(); i++ {
		switch field := fields.Get(i); {
		case field.IsMap():
			if field.MapValue().Kind() == protoreflect.DoubleKind && in.Has(field) {
				numbers = append(numbers, Number{in, field})
			}
		case field.Kind() == protoreflect.DoubleKind || field.Kind() == protoreflect.Int32Kind:
			numbers = append(numbers, Number{in, field})
		case field.Message() == nil || !in.Has(field):
		case field.IsList():
			for k := range in.Get(field).List().Len() {
				numbers = append(numbers, Numbers(in.Get(field).List().Get(k).Message().Interface())...)
			}
		default:
			numbers = append(numbers, Numbers(in.Get(field).Message().Interface())...)
		}
	}
	return numbers
}

// Set gives the field a value, as far as its type allows. A map gets it for every key, and a list for every entry.
func (n Number) Set(value float64) {
	switch v := protoreflect.ValueOfFloat64(value); {
	case n.Field.IsMap():
		entries := n.In.Mutable(n.Field).Map()
		entries.Range(func(key protoreflect.MapKey, _ protoreflect.Value) bool {
			entries.Set(key, v)
			return true
		})
	case n.Field.IsList():
		for k := range n.In.Get(n.Field).List().Len() {
			n.In.Mutable(n.Field).List().Set(k, v)
		}
	case n.Field.Kind() == protoreflect.Int32Kind:
		n.In.Set(n.Field, protoreflect.ValueOfInt32(int32(min(max(value, 1), math.MaxInt32))))
	default:
		n.In.Set(n.Field, v)
	}
}

// Exaggerate makes one field of a message huge or tiny, in one place or wherever it occurs. The result may be bad input.
func Exaggerate(rng *rand.Rand, m proto.Message) {
	numbers, kinds := Numbers(m), []protoreflect.FieldDescriptor{}
	places := map[protoreflect.FieldDescriptor][]Number{}
	for _, n := range numbers {
		if places[n.Field] == nil {
			kinds = append(kinds, n.Field)
		}
		places[n.Field] = append(places[n.Field], n)
	}
	chosen := places[kinds[rng.IntN(len(kinds))]]
	if rng.IntN(2) == 0 {
		chosen = chosen[rng.IntN(len(chosen)):][:1]
	}
	extremes := []float64{0, 5e-324, 1e-30, 1e-9, 1e-3, 1, 1e4, 1e5, 1e9, 1e17, 1e30}
	value := extremes[rng.IntN(len(extremes))]
	for _, n := range chosen {
		n.Set(value)
	}
}
