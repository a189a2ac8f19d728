package server

import (
	"context"
	"log/slog"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestNewRefusesNegativeSettings(t *testing.T) {
	for _, config := range []Config{{Cores: -1}, {MaxWait: -1}, {ShutdownGrace: -1}} {
		if _, err := New(config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
}

func TestShutdownLetsRunningSolvesFinishAndRefusesTheRest(t *testing.T) {
	finish := make(chan struct{})
	h := start(t, Config{Cores: 1, ShutdownGrace: time.Hour}, solvingWith(
		func(ctx context.Context, _ *pb.Instance, _ *pb.Options, _ *pb.Plan, onProgress func(*pb.Progress)) (*pb.Result, error) {
			onProgress(&pb.Progress{Plan: &pb.Plan{}})
			select {
			case <-finish:
				return &pb.Result{Status: pb.Status_STATUS_FEASIBLE}, nil
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}))
	watch := must[healthpb.Health_WatchClient](t)(healthpb.NewHealthClient(h.conn).Watch(t.Context(),
		&healthpb.HealthCheckRequest{Service: "dockroute.v1.SolverService"}))
	if got, err := watch.Recv(); got.GetStatus() != healthpb.HealthCheckResponse_SERVING {
		t.Fatalf("before shutdown, health is %v, %v", got, err)
	}
	running := h.solve(t, brief(1)).running()
	waiting := h.solve(t, brief(1)).queued()

	h.shutDown()
	if got, err := watch.Recv(); got.GetStatus() != healthpb.HealthCheckResponse_NOT_SERVING {
		t.Errorf("a watcher got %v, %v", got, err)
	}
	got, err := healthpb.NewHealthClient(h.dial(t)).Check(t.Context(), nil)
	if got.GetStatus() != healthpb.HealthCheckResponse_NOT_SERVING {
		t.Errorf("a probe on a new connection got %v, %v", got, err)
	}
	wantRefusal(t, waiting.failure(), codes.Unavailable, "SHUTTING_DOWN")
	wantRefusal(t, h.solve(t, brief(1)).failure(), codes.Unavailable, "SHUTTING_DOWN")
	close(finish)
	running.result()
}

func TestShutdownEndsLongSolvesWithTheirBestPlan(t *testing.T) {
	h := start(t, Config{Cores: 1, ShutdownGrace: time.Millisecond})
	c := h.solve(t, endless(1)).running()
	h.shutDown()
	if result := c.result(); result.StopReason != pb.StopReason_STOP_REASON_CANCELLED || result.Plan == nil {
		t.Errorf("got %v, want a plan and STOP_REASON_CANCELLED", result)
	}
}

func TestShutdownDoesNotWaitForEverOnAReader(t *testing.T) {
	searched := make(chan struct{})
	h := start(t, Config{}, func(s *Server) { s.flush = time.Millisecond }, solvingWith(
		func(context.Context, *pb.Instance, *pb.Options, *pb.Plan, func(*pb.Progress)) (*pb.Result, error) {
			close(searched)
			return &pb.Result{Version: strings.Repeat("x", 1<<20)}, nil
		}))
	c := h.solve(t, brief(1))
	<-searched
	h.shutDown()
	if err := h.served(); err != nil {
		t.Errorf("Serve: %v", err)
	}
	if c.failure() == nil {
		t.Error("the call was not cut off")
	}
}

func TestServeEnds(t *testing.T) {
	quiet := Config{Logger: slog.New(slog.DiscardHandler)}
	t.Run("with nil if its context has ended already, and only serves once", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		s := must[*Server](t)(New(quiet))
		if err := s.Serve(ctx, Listeners{GRPC: listen(t)}); err != nil {
			t.Error(err)
		}
		if s.Serve(t.Context(), Listeners{GRPC: listen(t)}) == nil {
			t.Error("a second Serve gave no error")
		}
	})
	t.Run("with an error if its listener fails", func(t *testing.T) {
		listener := listen(t)
		listener.Close()
		if must[*Server](t)(New(quiet)).Serve(t.Context(), Listeners{GRPC: listener}) == nil {
			t.Error("got no error")
		}
	})
}
