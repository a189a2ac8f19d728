package needs

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// everything gives each field of a message a value. Enums and oneofs take theirs in turns.
func everything(m protoreflect.Message, turn int) protoreflect.Message {
	value := func(field protoreflect.FieldDescriptor, empty protoreflect.Value) protoreflect.Value {
		switch v := empty.Interface().(type) {
		case protoreflect.Message:
			return protoreflect.ValueOf(everything(v, turn))
		case protoreflect.EnumNumber:
			return protoreflect.ValueOf(field.Enum().Values().Get(max(1, turn%field.Enum().Values().Len())).Number())
		}
		return protoreflect.ValueOf(map[protoreflect.Kind]any{
			protoreflect.BoolKind: true, protoreflect.StringKind: "a", protoreflect.DoubleKind: 1.0,
			protoreflect.Int32Kind: int32(1), protoreflect.Int64Kind: int64(1), protoreflect.Uint64Kind: uint64(1),
		}[field.Kind()])
	}
	for i := range m.Descriptor().Fields().Len() {
		switch field := m.Descriptor().Fields().Get(i); {
		case field.ContainingOneof() != nil && field.ContainingOneof().Fields().Get(turn%field.ContainingOneof().Fields().Len()) != field:
		case field.IsMap():
			entries := m.Mutable(field).Map()
			entries.Set(value(field.MapKey(), field.MapKey().Default()).MapKey(), value(field.MapValue(), entries.NewValue()))
		case field.IsList():
			list := m.Mutable(field).List()
			list.Append(list.NewElement()) // so that the first item tells nothing
			list.Append(value(field, list.NewElement()))
		default:
			m.Set(field, value(field, m.NewField(field)))
		}
	}
	return m
}

func TestEveryFieldAndValueSinceTheFirstReleaseIsANeed(t *testing.T) {
	found := Vocabulary{Caller: true, Shapes: true, manyDestinations: true}
	for turn := range 32 {
		used := Of(everything((&pb.SolveRequest{}).ProtoReflect(), turn).Interface().(*pb.SolveRequest))
		if lacking := Today().Lacks(used); len(lacking) > 0 {
			t.Fatalf("this server lacks its own %q", lacking)
		}
		for _, need := range used {
			found[need] = true
		}
	}
	for need := range Releases[Second] {
		if !Today()[need] {
			t.Errorf("%s is released, and not in the schema", need)
		}
	}
	for need := range Today() {
		if isDefault := strings.HasSuffix(need, "_UNSPECIFIED"); found[need] == Releases[First][need] && !isDefault {
			t.Errorf("%s is a need: %v, and known to the first release: %v", need, found[need], Releases[First][need])
		}
	}
}

func TestOnlyWhatIsUsedIsNeeded(t *testing.T) {
	for _, c := range []struct {
		request *pb.SolveRequest
		want    []string
	}{
		{&pb.SolveRequest{Instance: &pb.Instance{Name: "day", Fleet: []*pb.Vehicle{{Id: "van"}}}, Options: &pb.Options{Engine: pb.Engine_ENGINE_EXACT}}, nil},
		{&pb.SolveRequest{Instance: &pb.Instance{Dock: &pb.Dock{Timetable: &pb.Timetable{}}}}, []string{"Dock.timetable"}},
		{&pb.SolveRequest{Options: &pb.Options{Now: new(0.0), Start: &pb.Plan{Routes: []*pb.Route{{}, {Id: "7"}}}}}, []string{"Options.now", "Route.id"}},
		{&pb.SolveRequest{Instance: &pb.Instance{Destinations: make([]*pb.Destination, 20_000)}}, nil},
		{&pb.SolveRequest{Instance: &pb.Instance{Destinations: make([]*pb.Destination, 20_001)}}, []string{manyDestinations}},
	} {
		if got := Of(c.request); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestAValueOfAnEnumIsNoted(t *testing.T) {
	used := map[protoreflect.Descriptor]bool{}
	noteUsed((&pb.Dock{Doors: []*pb.Door{{}, {Mode: pb.DoorMode_DOOR_MODE_CLOSED}}}).ProtoReflect(), used)
	if closed := pb.DoorMode(0).Descriptor().Values().ByName("DOOR_MODE_CLOSED"); !used[closed] || nameOf(closed) != "DoorMode.DOOR_MODE_CLOSED" {
		t.Errorf("%s is not among %d", nameOf(closed), len(used))
	}
}

func TestASplitPlanIsKnownToItsReleaseAndJoinsWhole(t *testing.T) {
	plan := everything((&pb.Plan{}).ProtoReflect(), 0).Interface().(*pb.Plan)
	plan.Routes[1].Stops[1].ProtoReflect().SetUnknown([]byte{0xf8, 0x7f, 1}) // from a later release
	before := proto.CloneOf(plan)
	for name, release := range Releases {
		known, rest := release.Split(plan)
		if lacking := release.Lacks(Of(&pb.SolveRequest{Options: &pb.Options{Start: known}})); len(lacking) > 0 || known.Routes[1].Stops[1].ProtoReflect().GetUnknown() != nil {
			t.Errorf("%s is given %q in %v", name, lacking, known)
		}
		if known.Routes[1].Stops[1].Destination != "a" {
			t.Errorf("%s is given only %v", name, known)
		}
		Join(known, rest)
		if !proto.Equal(known, before) || !proto.Equal(plan, before) {
			t.Errorf("%s: got %v", name, known)
		}
	}
}
