package server

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/emptypb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// nested encodes contents as the field at the given path of field numbers.
func nested(contents []byte, path ...protowire.Number) []byte {
	for _, number := range slices.Backward(path) {
		contents = protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), contents)
	}
	return contents
}

// callAll sends each method a request of exactly these bytes. Field 1 is the instance in all.
func (h *harness) callAll(t *testing.T, wire []byte) map[string]error {
	solve, other := &pb.SolveRequest{}, &emptypb.Empty{}
	solve.ProtoReflect().SetUnknown(wire)
	other.ProtoReflect().SetUnknown(wire)
	return map[string]error{
		"Solve":    h.solve(t, solve).failure(),
		"Validate": h.conn.Invoke(t.Context(), pb.SolverService_Validate_FullMethodName, other, &emptypb.Empty{}),
		"Evaluate": h.conn.Invoke(t.Context(), pb.SolverService_Evaluate_FullMethodName, other, &emptypb.Empty{}),
	}
}

func encode(t *testing.T, in *pb.Instance) []byte {
	return nested(must[[]byte](t)(proto.Marshal(in)), 1)
}

func TestBadInputGetsAllItsProblemsAtOnce(t *testing.T) {
	in := day(3)
	in.Shipments[0].Origin = "mill"
	in.Shipments[1].Quantity = math.NaN()
	in.Shipments[2].ProtoReflect().SetUnknown(nested(nil, 99))
	_, embedded := solver.Validate(in)
	for method, err := range start(t, Config{}).callAll(t, append(encode(t, in), nested(nil, 99)...)) {
		want := fmt.Sprintf("this %sRequest has a field that this version of dockroute does not know\n%v", method, embedded)
		if got := problems(t, err); len(got) != 4 || strings.Join(got, "\n") != want {
			t.Errorf("%s: got %q, want %q", method, got, want)
		}
		if !strings.HasSuffix(err.Error(), "(the first of 4 problems)") {
			t.Errorf("%s: the message is %q", method, err)
		}
	}
}

func TestMalformedBytesAreBadInput(t *testing.T) {
	h := start(t, Config{})
	whole := encode(t, day(3))
	for name, wire := range map[string][]byte{"cut short": whole[:len(whole)-1], "not UTF-8": nested([]byte{0xff}, 1, 1)} {
		for method, err := range h.callAll(t, wire) {
			if got := problems(t, err); !strings.Contains(got[0], "cannot be decoded") {
				t.Errorf("%s, %s: got %q", name, method, got)
			}
		}
	}
}

// The harness takes no more than 8 KiB of trailers, so a larger status would not arrive.
func TestLongListsOfProblemsFitTheTrailersAndAreCounted(t *testing.T) {
	h := start(t, Config{})
	for _, c := range []struct {
		problems int
		id       string
	}{{200, "mill"}, {3000, "mill"}, {200, strings.Repeat("倉", 5000)}} {
		in := day(c.problems)
		for _, s := range in.Shipments {
			s.Origin = c.id
		}
		for method, err := range h.callAll(t, encode(t, in)) {
			got := problems(t, err)
			listed := len(got) - 1
			if want := fmt.Sprintf("and %d more problems", c.problems-listed); listed < 10 || got[listed] != want {
				t.Errorf("%s: got %d problems and %q, want at least 10 and %q", method, listed, got[listed], want)
			}
		}
	}
}

func TestEveryMethodCountsEntriesBeforeItDecodes(t *testing.T) {
	h := start(t, Config{})
	// A decoded request would have its unknown field reported as well.
	for method, err := range h.callAll(t, append(bytes.Repeat(nested(nil, 1, 3, 2), 2001), nested(nil, 99)...)) {
		if got := problems(t, err); !slices.Equal(got, []string{"dock.doors: has 2001 entries; the limit is 2000"}) {
			t.Errorf("%s: got %q", method, got)
		}
	}
}
