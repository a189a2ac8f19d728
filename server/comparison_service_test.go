package server

import (
	"context"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func compareCommand(r *pb.SolveRequest) *pb.CompareWithStopRequest {
	return &pb.CompareWithStopRequest{Command: &pb.CompareWithStopRequest_Compare{Compare: &pb.CompareRequest{Instance: r.Instance, Options: r.Options}}}
}

func stopCommand() *pb.CompareWithStopRequest {
	return &pb.CompareWithStopRequest{Command: &pb.CompareWithStopRequest_Stop{Stop: &pb.StopComparison{}}}
}

func (h *harness) sendCommands(ctx context.Context, t *testing.T, commands ...*pb.CompareWithStopRequest) pb.ComparisonService_CompareWithStopClient {
	stream := must[pb.ComparisonService_CompareWithStopClient](t)(pb.NewComparisonServiceClient(h.conn).CompareWithStop(ctx))
	for _, command := range commands {
		_ = stream.Send(command) // the answer says why a send failed
	}
	return stream
}

// awaitGauge polls, as a comparison reports no progress.
func (h *harness) awaitGauge(t *testing.T, name string, want float64) {
	t.Helper()
	for began := time.Now(); time.Since(began) < time.Minute; time.Sleep(time.Millisecond) {
		families, err := h.server.metrics.registry.Gather()
		if err != nil {
			t.Fatal(err)
		}
		for _, family := range families {
			if family.GetName() == name && family.Metric[0].GetGauge().GetValue() == want {
				return
			}
		}
	}
	t.Fatalf("%s never came to %v", name, want)
}

func TestAComparisonEndsByItselfWhetherOrNotItsCallerHalfCloses(t *testing.T) {
	h, request := start(t, Config{}), brief(1)
	want := must[*pb.CompareResponse](t)(solver.Compare(t.Context(), request.Instance, request.Options))
	var open pb.CompareWithStopResponse
	if err := h.sendCommands(t.Context(), t, compareCommand(request)).RecvMsg(&open); err != nil {
		t.Fatal(err)
	}
	closed := must[*pb.CompareWithStopResponse](t)(h.sendCommands(t.Context(), t, compareCommand(request)).CloseAndRecv())
	for _, got := range []*pb.Result{open.Comparison.Mixed, closed.Comparison.Mixed} {
		if got.StopReason != pb.StopReason_STOP_REASON_ITERATIONS || !proto.Equal(got.Plan, want.Mixed.Plan) {
			t.Errorf("got %v, want %v", got, want.Mixed)
		}
	}
}

func TestAComparisonStoppedWhileItWaitsHasResultsWithNoPlan(t *testing.T) {
	h, request := start(t, Config{Cores: 1}), endless(1)
	for range 2 {
		h.sendCommands(t.Context(), t, compareCommand(request))
	}
	h.awaitGauge(t, "dockroute_solves_waiting", 1)
	stream := h.sendCommands(t.Context(), t, compareCommand(request))
	h.awaitGauge(t, "dockroute_solves_waiting", 2)
	if err := stream.Send(stopCommand()); err != nil {
		t.Fatal(err)
	}
	got := must[*pb.CompareWithStopResponse](t)(stream.CloseAndRecv()).Comparison

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	want := must[*pb.CompareResponse](t)(solver.Compare(ctx, request.Instance, request.Options))
	for _, r := range []*pb.Result{got.Exclusive, got.Mixed} {
		if r.Status != pb.Status_STATUS_NOT_FOUND || r.StopReason != want.Mixed.StopReason || r.Seed != want.Mixed.Seed || r.Version != want.Mixed.Version {
			t.Errorf("got %v", r)
		}
	}
}

func TestHangingUpEndsAComparison(t *testing.T) {
	h := start(t, Config{Cores: 1})
	ctx, hangUp := context.WithCancel(t.Context())
	h.sendCommands(ctx, t, compareCommand(endless(1)))
	h.awaitGauge(t, "dockroute_solves_running", 1)
	hangUp()
	h.awaitGauge(t, "dockroute_solves_running", 0)
}

func TestCommandsOutOfOrderAreBadInput(t *testing.T) {
	h, compare := start(t, Config{}), compareCommand(endless(1))
	later := stopCommand()
	later.GetStop().ProtoReflect().SetUnknown(protowire.AppendVarint(protowire.AppendTag(nil, 9, protowire.VarintType), 1))
	for _, c := range []struct {
		commands []*pb.CompareWithStopRequest
		want     string
	}{
		{[]*pb.CompareWithStopRequest{stopCommand()}, "compare: must be the first"},
		{[]*pb.CompareWithStopRequest{compare, compare}, "stop: is the only message"},
		{[]*pb.CompareWithStopRequest{compare, {}}, "stop: is the only message"},
		{[]*pb.CompareWithStopRequest{compare, later}, "does not know"},
		{[]*pb.CompareWithStopRequest{compareCommand(&pb.SolveRequest{}), stopCommand()}, "instance"},
	} {
		_, err := h.sendCommands(t.Context(), t, c.commands...).CloseAndRecv()
		if got := strings.Join(problems(t, err), "\n"); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
