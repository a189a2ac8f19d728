package server

import (
	"crypto/tls"
	"errors"
	"net"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/emptypb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestEveryMethodButHealthNeedsTheToken(t *testing.T) {
	h := start(t, Config{Tokens: []string{"secret"}, Jobs: JobConfig{DataDir: t.TempDir()}})
	methods := 0
	for service, info := range h.server.newGRPC().GetServiceInfo() {
		for _, method := range info.Methods {
			for token, reason := range map[string]string{"": "NO_TOKEN", "Bearer secre": "WRONG_TOKEN", "Basic secret": "NO_TOKEN"} {
				if service == grpc_health_v1.Health_ServiceDesc.ServiceName {
					continue
				}
				ctx := metadata.AppendToOutgoingContext(t.Context(), "authorization", token)
				stream := must[grpc.ClientStream](t)(h.conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true}, "/"+service+"/"+method.Name))
				// The refusal must come without the request, which is never sent.
				wantRefusal(t, stream.RecvMsg(&emptypb.Empty{}), codes.Unauthenticated, reason)
				methods++
			}
		}
	}
	if methods < 3*12 {
		t.Errorf("only %d calls were tried", methods)
	}
	must[*grpc_health_v1.HealthCheckResponse](t)(grpc_health_v1.NewHealthClient(h.conn).Check(t.Context(), &grpc_health_v1.HealthCheckRequest{}))
	ctx := metadata.AppendToOutgoingContext(t.Context(), "authorization", "bearer secret")
	must[*pb.ValidateResponse](t)(h.Validate(ctx, &pb.ValidateRequest{Instance: day(1)}))
}

// elsewhere is a listener on loopback that claims another address.
type elsewhere struct{ net.Listener }

func (elsewhere) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero, Port: 1} }

func TestListeningBeyondLoopbackNeedsAuthenticationOrConsent(t *testing.T) {
	for allowed, configs := range map[bool][]Config{
		false: {{}, {TLS: &tls.Config{}}, {TLS: &tls.Config{ClientAuth: tls.VerifyClientCertIfGiven}}},
		true:  {{Insecure: true}, {Tokens: []string{"t"}}, {TLS: &tls.Config{ClientAuth: tls.RequireAndVerifyClientCert}}},
	} {
		for _, config := range configs {
			if err := config.Check(Listeners{GRPC: elsewhere{}}); errors.Is(err, ErrExposed) == allowed {
				t.Errorf("%+v: got %v", config, err)
			}
		}
	}
	if err := must[*Server](t)(New(Config{})).Serve(t.Context(), Listeners{GRPC: listen(t), HTTP: elsewhere{listen(t)}}); !errors.Is(err, ErrExposed) {
		t.Errorf("got %v", err)
	}
}

func TestRateLimit(t *testing.T) {
	h := start(t, Config{RateLimit: 2})
	var err error
	calls := 0
	for ; err == nil && calls < 1000; calls++ {
		_, err = h.Validate(t.Context(), &pb.ValidateRequest{Instance: day(1)})
	}
	if wantRefusal(t, err, codes.ResourceExhausted, "RATE_LIMITED"); calls <= 2 {
		t.Errorf("call %d was refused", calls)
	}
}

func TestSizeLimit(t *testing.T) {
	h := start(t, Config{MaxMessageBytes: 1000})
	_, err := h.Validate(t.Context(), &pb.ValidateRequest{Instance: day(100)})
	for _, err := range []error{err, h.solve(t, &pb.SolveRequest{Instance: day(100)}).failure()} {
		if status.Code(err) != codes.ResourceExhausted || !strings.Contains(err.Error(), "1000") {
			t.Errorf("got %v", err)
		}
	}
}

func TestMaxSolveTime(t *testing.T) {
	h, request := start(t, Config{MaxSolveTime: 300 * time.Millisecond}), endless(1)
	if got := problems(t, h.solve(t, request).failure()); len(got) != 1 || !strings.Contains(got[0], "allows at most 300ms") {
		t.Errorf("got %q", got)
	}
	request.Options.TimeLimit, request.Options.Iterations = nil, new(int64(1e15))
	if r := h.solve(t, request).result(); r.StopReason != pb.StopReason_STOP_REASON_DEADLINE {
		t.Errorf("got %v", r.StopReason)
	}
}

func TestATimeLimitJustOverTheMostIsQuotedAsItIs(t *testing.T) {
	h, request := start(t, Config{MaxSolveTime: 3 * time.Second}), endless(1)
	for limit, want := range map[time.Duration]string{3001 * time.Millisecond: "is 3.001s", 3*time.Second + 200*time.Microsecond: "is 3.0002s"} {
		request.Options.TimeLimit = durationpb.New(limit)
		if got := problems(t, h.solve(t, request).failure()); !strings.Contains(got[0], want) {
			t.Errorf("got %q", got)
		}
	}
}
