package receive

import (
	"fmt"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver"
)

// listLimits repeats the solver's limits, which it can only apply to a decoded
// day. A test keeps the two in step.
var listLimits = [...]struct {
	field protoreflect.FullName
	path  string
	max   int
}{
	{"dockroute.v1.Dock.doors", "dock.doors", 2_000},
	{"dockroute.v1.Instance.origins", "origins", 20_000},
	{"dockroute.v1.Instance.destinations", "destinations", 50_000},
	{"dockroute.v1.Instance.shipments", "shipments", 1_000_000},
	{"dockroute.v1.Instance.fleet", "fleet", 100},
}

// Rough costs in memory of what takes as little as two bytes on the wire, and the
// most that they may add up to. Text and numbers themselves are not counted, as
// the message limit bounds them.
const (
	messageBytes  = 160
	mapEntryBytes = 128
	listItemBytes = 48
	maxOverhead   = 512 << 20
)

// checkSize refuses an encoded request that would swell when decoded, without
// allocating for it, and says by how much it would. It leaves malformed bytes for the decoder to find.
func checkSize(wire []byte, message protoreflect.MessageDescriptor) (overhead int64, problems []solver.FieldProblem) {
	var c entryCount
	c.walk(wire, message)
	for i, limit := range listLimits {
		if c.entries[i] > limit.max {
			problems = append(problems, solver.FieldProblem{
				Field: limit.path, Description: fmt.Sprintf("has %d entries; the limit is %d", c.entries[i], limit.max),
			})
		}
	}
	if problems == nil && c.overhead > maxOverhead {
		problems = append(problems, solver.FieldProblem{Description: fmt.Sprintf(
			"the request has so many entries that they would take about %d MiB of memory; the limit is %d MiB",
			c.overhead>>20, maxOverhead>>20)})
	}
	return c.overhead, problems
}

// entryCount counts over a whole request, because a message may come in pieces that
// the decoder merges.
type entryCount struct {
	entries  [len(listLimits)]int
	overhead int64
}

// walk recurses no deeper than the schema, in which no message holds itself.
func (c *entryCount) walk(wire []byte, message protoreflect.MessageDescriptor) {
	fields := message.Fields()
	var packed int64
	for len(wire) > 0 {
		number, kind, tagSize := protowire.ConsumeTag(wire)
		if tagSize < 0 {
			return
		}
		size := protowire.ConsumeFieldValue(number, kind, wire[tagSize:])
		if size < 0 {
			return
		}
		value := wire[tagSize : tagSize+size]
		wire = wire[tagSize+size:]
		if kind != protowire.BytesType {
			continue
		}
		switch field := fields.ByNumber(number); {
		case field == nil:
		case field.IsMap():
			c.overhead += mapEntryBytes
		case field.Message() != nil:
			c.count(field)
			contents, _ := protowire.ConsumeBytes(value)
			c.walk(contents, field.Message())
		case field.IsPacked():
			// For each further piece of a packed list, the decoder copies all before it.
			c.overhead += packed
			packed += int64(size)
		case field.IsList():
			c.overhead += listItemBytes
		}
	}
}

func (c *entryCount) count(field protoreflect.FieldDescriptor) {
	c.overhead += messageBytes
	name := field.FullName()
	for i := range listLimits {
		if listLimits[i].field == name {
			c.entries[i]++
		}
	}
}

const (
	// wireFactor counts a message as it arrives in frames, joined, and decoded.
	wireFactor = 3
	// entryFactor counts each entry of a day as a message, as checked, and in a plan.
	entryFactor = 3
)

// DecodedMemory estimates what a message takes once it is decoded from its wire form.
func DecodedMemory(wire []byte, m proto.Message) int64 {
	var c entryCount
	c.walk(wire, m.ProtoReflect().Descriptor())
	return int64(len(wire)) + c.overhead*5/4
}

// Memory estimates what a request of so many bytes and entries takes.
func Memory(bytes, entries int) int64 {
	return wireFactor*int64(bytes) + entryFactor*messageBytes*int64(entries)
}
