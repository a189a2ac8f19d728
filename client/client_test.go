package client_test

import (
	"bytes"
	"context"
	"errors"
	"log"
	"log/slog"
	"net"
	"os/exec"
	"reflect"
	"strings"
	"testing"

	"go.uber.org/goleak"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/encoding/gzip"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server"
	"github.com/dockroute/dockroute/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// day costs 26 at best: 14 to drive round a 4 by 3 block, and 12 to carry three pallets across.
func day() *pb.Instance {
	at := func(x, y float64) *pb.Location { return &pb.Location{X: &x, Y: &y} }
	return &pb.Instance{
		Dock: &pb.Dock{
			Location: at(0, 0),
			Doors: []*pb.Door{
				{Id: "L1", Side: pb.Side_SIDE_LEFT, Slot: 1},
				{Id: "R1", Side: pb.Side_SIDE_RIGHT, Slot: 1},
			},
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}},
		},
		Origins: []*pb.Origin{{Id: "farm"}},
		Destinations: []*pb.Destination{
			{Id: "cafe", Location: at(4, 0)}, {Id: "inn", Location: at(0, 3)}, {Id: "shop", Location: at(4, 3)},
		},
		Shipments: []*pb.Shipment{
			{Origin: "farm", Destination: "cafe", Quantity: 1},
			{Origin: "farm", Destination: "inn", Quantity: 1},
			{Origin: "farm", Destination: "shop", Quantity: 1},
		},
	}
}

func listen() net.Listener {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	return listener
}

// serve runs the real server on loopback.
func serve() (address string, stop func()) {
	s, err := server.New(server.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		log.Fatal(err)
	}
	listener := listen()
	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error)
	go func() { served <- s.Serve(ctx, server.Listeners{GRPC: listener}) }()
	return listener.Addr().String(), func() {
		cancel()
		if err := <-served; err != nil {
			log.Fatal(err)
		}
	}
}

func connect(t *testing.T, address string, options ...client.Option) *client.Client {
	c, err := client.New(address, options...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { c.Close() })
	return c
}

func connectToServer(t *testing.T, options ...client.Option) *client.Client {
	address, stop := serve()
	t.Cleanup(stop)
	return connect(t, address, options...)
}

func TestRemoteAnswersAreTheEmbeddedOnes(t *testing.T) {
	c := connectToServer(t)
	same := func(got proto.Message, err error) func(proto.Message, error) {
		return func(want proto.Message, wantErr error) {
			t.Helper()
			if err != nil || wantErr != nil || !proto.Equal(got, want) {
				t.Errorf("got %v, %v\nwant %v, %v", got, err, want, wantErr)
			}
		}
	}
	type solveFunc = func(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)
	var plans []*pb.Plan
	for _, solve := range []solveFunc{solver.Solve, c.Solve} {
		var streamed *pb.Plan
		result, err := solve(t.Context(), day(), &pb.Options{Chains: 2, Iterations: new(int64(1000))}, func(p *pb.Progress) {
			if p.Plan != nil {
				streamed = p.Plan
			}
		})
		same(streamed, err)(result.GetPlan(), nil)
		plans = append(plans, result.GetPlan())
	}
	same(plans[1], nil)(plans[0], nil)
	same(c.Evaluate(t.Context(), day(), plans[0]))(solver.Evaluate(day(), plans[0]))

	impossible := day()
	for _, door := range impossible.Dock.Doors {
		door.Capacity = new(1.0)
	}
	same(c.Validate(t.Context(), impossible))(solver.Validate(impossible))
}

func TestBadInputIsAnInputErrorWithAStatus(t *testing.T) {
	c, in := connectToServer(t), day()
	in.Shipments[0].Origin, in.Shipments[1].Quantity = "mill", -1
	_, want := solver.Validate(in)

	result, solveErr := c.Solve(t.Context(), in, nil, nil)
	if result != nil {
		t.Errorf("Solve gave %v", result)
	}
	_, validateErr := c.Validate(t.Context(), in)
	_, evaluateErr := c.Evaluate(t.Context(), in, &pb.Plan{})
	for _, err := range []error{solveErr, validateErr, evaluateErr} {
		got, _ := errors.AsType[*solver.InputError](err)
		if !reflect.DeepEqual(got, want) || err.Error() != want.Error() || status.Code(err) != codes.InvalidArgument {
			t.Errorf("got %v with %v, want %v", err, status.Code(err), want)
		}
	}
}

func TestMessagesMayExceedGRPCsDefaultUnlessDialOptionsSayOtherwise(t *testing.T) {
	in, id := day(), strings.Repeat("x", 5<<20)
	in.Origins = append(in.Origins, &pb.Origin{Id: id})
	plan := &pb.Plan{Inbound: []*pb.Inbound{{Door: "L1", Origins: []string{id}}}}
	if response, err := connectToServer(t).Evaluate(t.Context(), in, plan); proto.Size(response) < len(id) {
		t.Errorf("got %d bytes, %v", proto.Size(response), err)
	}
	limited := connectToServer(t, client.WithDialOptions(grpc.WithDefaultCallOptions(grpc.MaxCallSendMsgSize(1<<20))))
	if result, err := limited.Solve(t.Context(), in, nil, nil); result != nil || status.Code(err) != codes.ResourceExhausted {
		t.Errorf("got %v, %v; want RESOURCE_EXHAUSTED", result, err)
	}
}

func TestRequestsMayBeCompressed(t *testing.T) {
	c := connectToServer(t, client.WithDialOptions(grpc.WithDefaultCallOptions(grpc.UseCompressor(gzip.Name))))
	if result, err := c.Solve(t.Context(), day(), &pb.Options{Iterations: new(int64(1000))}, nil); err != nil || result.GetPlan().GetTotalCost() != 26 {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestAServerThatIsNotThereIsUnavailable(t *testing.T) {
	refuse := grpc.WithContextDialer(func(context.Context, string) (net.Conn, error) { return nil, errors.New("refused") })
	result, err := connectToServer(t, client.WithDialOptions(refuse)).Solve(t.Context(), day(), nil, nil)
	if result != nil || status.Code(err) != codes.Unavailable {
		t.Errorf("got %v, %v; want UNAVAILABLE", result, err)
	}
}

func TestNewRefusesAnEmptyAddress(t *testing.T) {
	if _, err := client.New(""); err == nil {
		t.Error("got no error")
	}
}

func TestTheLibrariesDoNotLinkNATS(t *testing.T) {
	deps, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".", "../solver", "../solver/format").Output()
	if err != nil || !bytes.Contains(deps, []byte("grpc")) || bytes.Contains(deps, []byte("nats")) {
		t.Errorf("got %v, with:\n%s", err, deps)
	}
}
