package receive

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// nested encodes contents as the field at the given path of field numbers.
func nested(contents []byte, path ...protowire.Number) []byte {
	if len(path) == 0 {
		return contents
	}
	return protowire.AppendBytes(protowire.AppendTag(nil, path[0], protowire.BytesType), nested(contents, path[1:]...))
}

func encode(t *testing.T, in *pb.Instance) []byte {
	wire, err := proto.Marshal(&pb.SolveRequest{Instance: in})
	if err != nil {
		t.Fatal(err)
	}
	return wire
}

func TestSizeLimitsAreTheSolvers(t *testing.T) {
	sized := func(extra int) *pb.Instance {
		return &pb.Instance{
			Dock:         &pb.Dock{Doors: make([]*pb.Door, listLimits[0].max+extra)},
			Origins:      make([]*pb.Origin, listLimits[1].max+extra),
			Destinations: make([]*pb.Destination, listLimits[2].max+extra),
			Shipments:    make([]*pb.Shipment, listLimits[3].max+extra),
			Fleet:        make([]*pb.Vehicle, listLimits[4].max+extra),
		}
	}
	request := (*pb.SolveRequest)(nil).ProtoReflect().Descriptor()
	if _, got := checkSize(encode(t, sized(0)), request); got != nil {
		t.Errorf("a day at the limits is refused: %v", got)
	}
	// The solver's words state its limits.
	_, want := solver.Validate(sized(1))
	_, found := checkSize(encode(t, sized(1)), request)
	if got := (&solver.InputError{Problems: found}); got.Error() != want.Error() {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestRequestsThatWouldSwellAreRefusedUndecoded(t *testing.T) {
	many := func(n int, entry []byte) []byte { return bytes.Repeat(entry, n) }
	for name, c := range map[string]struct {
		wire []byte
		want string
	}{
		"destinations":       {nested(many(1e6, nested(nil, 5)), 1), "destinations: has 1000000 entries; the limit is 50000"},
		"doors, in pieces":   {many(1e5, nested(nil, 1, 3, 2)), "dock.doors: has 100000 entries; the limit is 2000"},
		"matrix rows":        {nested(many(4e6, nested(nil, 1)), 1, 7, 4), "MiB of memory"},
		"a row, in pieces":   {nested(many(1e5, nested(make([]byte, 8), 1)), 1, 7, 4, 1), "MiB of memory"},
		"a shipment's loads": {nested(many(5e6, nested(nil, 5)), 1, 6), "MiB of memory"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := decode(t.Context(), c.wire, &pb.SolveRequest{})
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), c.want) || spent > 1<<20 {
			t.Errorf("%s: got %v after allocating %d bytes, want %q", name, err, spent, c.want)
		}
	}
}
