package problem

import (
	"fmt"
	"math"
	"strconv"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

const (
	// maxFaults keeps the report on a wholly broken file readable and small.
	maxFaults = 1000
	// MaxMagnitude keeps every product and sum of a day's numbers finite.
	MaxMagnitude = 1e30
)

// Fault is one thing wrong with the input, at the path of a JSON field.
type Fault struct{ Field, Description string }

// Faults collects all that is wrong, so that users can mend it in one go.
type Faults struct {
	list    []Fault
	omitted int
}

// Path names a message. It is spelled out only for a fault, which keeps checking cheap.
type Path struct {
	name   string
	index  int
	suffix string
}

// At is the path of a single message; the empty name is the root.
func At(name string) Path { return Path{name: name, index: -1} }

// Item is the path of one of a list.
func Item(list string, index int) Path { return Path{name: list, index: index} }

func (p Path) in(field string) Path {
	p.suffix = field
	return p
}

// Field spells the path of one of the message's fields.
func (p Path) Field(name string) string {
	s := p.name
	if p.index >= 0 {
		s += "[" + strconv.Itoa(p.index) + "]"
	}
	for _, part := range []string{p.suffix, name} {
		if s != "" && part != "" {
			s += "."
		}
		s += part
	}
	return s
}

// key spells a map's key for a path. One that is not plain text is quoted.
func key(name string) string {
	if quoted := strconv.Quote(name); name == "" || len(quoted) != len(name)+2 {
		return quoted
	}
	return name
}

// Add records a fault in a field of the message at the path.
func (f *Faults) Add(at Path, field, format string, args ...any) {
	if len(f.list) == maxFaults {
		f.omitted++
		return
	}
	f.list = append(f.list, Fault{at.Field(field), fmt.Sprintf(format, args...)})
}

// List returns the faults, or nil when there are none.
func (f *Faults) List() []Fault {
	if f.omitted > 0 {
		return append(f.list, Fault{"", fmt.Sprintf("and %d more problems", f.omitted)})
	}
	return f.list
}

// Known refuses fields that came over the wire and are not in this schema.
func (f *Faults) Known(at Path, m proto.Message) {
	if r := m.ProtoReflect(); r.IsValid() && len(r.GetUnknown()) > 0 {
		f.Add(at, "", "this %s has a field that this version of dockroute does not know", r.Descriptor().Name())
	}
}

// Enum refuses a number that is no value of its enum.
func (f *Faults) Enum(at Path, field string, e protoreflect.Enum) {
	if e.Number() != 0 && e.Descriptor().Values().ByNumber(e.Number()) == nil {
		f.Add(at, field, "%d is not a known %s", e.Number(), e.Descriptor().Name())
	}
}

// Number checks that v is finite and returns it.
func (f *Faults) Number(at Path, field string, v float64) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		f.Add(at, field, "is %v; it must be a finite number", v)
	} else if math.Abs(v) > MaxMagnitude {
		f.Add(at, field, "is %v; its size must be at most %v", v, MaxMagnitude)
	}
	return v
}

// Amount checks that v is finite and not negative, and returns it.
func (f *Faults) Amount(at Path, field string, v float64) float64 {
	if v < 0 {
		f.Add(at, field, "is %v; it must not be negative", v)
		return v
	}
	return f.Number(at, field, v)
}

func (f *Faults) amountOr(at Path, field string, v *float64, absent float64) float64 {
	if v == nil {
		return absent
	}
	return f.Amount(at, field, *v)
}

// limit is an amount that may also be absent or huge, both meaning no limit.
func (f *Faults) limit(at Path, field string, v *float64) float64 {
	if v == nil || *v > MaxMagnitude {
		return math.Inf(1)
	}
	return f.Amount(at, field, *v)
}

// id enters a required, unique id in the index under the given value.
func (f *Faults) id(at Path, id string, index map[string]int, value int) {
	if id == "" {
		f.Add(at, "id", "is missing")
	} else if first, taken := index[id]; taken {
		f.Add(at, "id", "%q is already the id of %s[%d]", id, at.name, at.index-(value-first))
	} else {
		index[id] = value
	}
}

// Find looks an id up, and records a fault if no such thing has it.
func (f *Faults) Find(at Path, field, thing, id string, index map[string]int) (int, bool) {
	i, ok := index[id]
	if id == "" {
		f.Add(at, field, "is missing")
	} else if !ok {
		f.Add(at, field, "no %s has the id %q", thing, id)
	}
	return i, ok
}
