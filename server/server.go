// Package server serves the solver over gRPC as dockroute.v1.SolverService, with
// the standard health and reflection services beside it.
package server

import (
	"context"
	"errors"
	"net"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/reflection"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

const (
	// maxMessageBytes holds a matrix of about 5,700 places; gRPC's default holds 720.
	maxMessageBytes = 256 << 20
	// handshakeTime also bounds how long a silent connection can hold up shutdown.
	handshakeTime = 5 * time.Second
	// flushTime is what callers get to read their results once the last search has
	// ended. Without a bound, one that never reads would hold up shutdown for ever.
	flushTime = 3 * time.Second
)

// Server is a gRPC server for the solver. Make one with New.
type Server struct {
	config  Config
	grpc    *grpc.Server
	health  *health.Server
	service *solverService
	flush   time.Duration
	used    atomic.Bool
}

// New makes a server. It starts nothing until Serve is called.
func New(config Config) (*Server, error) {
	config, err := config.withDefaults()
	if err != nil {
		return nil, err
	}
	s := &Server{
		config:  config,
		health:  health.NewServer(),
		service: &solverService{cores: newCorePool(config.Cores, config.MaxWait), solve: solver.Solve},
		flush:   flushTime,
	}
	s.grpc = grpc.NewServer(append(interceptorOptions(config.Logger),
		grpc.ForceServerCodecV2(newScreeningCodec()),
		grpc.MaxRecvMsgSize(maxMessageBytes),
		grpc.MaxSendMsgSize(maxMessageBytes),
		grpc.ConnectionTimeout(handshakeTime),
		// A peer that loses power or its network closes nothing, and only a ping finds out.
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: 10 * time.Second, Timeout: 20 * time.Second}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: 5 * time.Second, PermitWithoutStream: true}),
		grpc.WaitForHandlers(true),
	)...)
	s.grpc.RegisterService(screened(pb.SolverService_ServiceDesc), s.service)
	s.health.SetServingStatus(pb.SolverService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	grpc_health_v1.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	return s, nil
}

// Serve answers calls on the listener until ctx ends or the listener fails, and
// then shuts down: health turns to NOT_SERVING, queued and new solves get
// UNAVAILABLE, and running solves get Config.ShutdownGrace, after which they end
// with their best plan and STOP_REASON_CANCELLED.
//
// It returns once all calls have ended and the listener is closed, with nil unless
// the listener failed. A Server serves only once.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	if s.used.Swap(true) {
		listener.Close()
		return errors.New("this server has served already; make a new one")
	}
	ctx, cancel := context.WithCancel(ctx)
	served := make(chan error, 1)
	go func() {
		defer cancel()
		served <- s.grpc.Serve(listener)
	}()
	<-ctx.Done()
	s.shutDown()
	// ErrServerStopped only says that ctx ended before serving began.
	if err := <-served; !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}

// shutDown keeps the listener open while solves run, so that probes can see NOT_SERVING.
func (s *Server) shutDown() {
	s.service.cores.close()
	s.health.Shutdown()
	s.config.Logger.Info("shutting down", "grace", s.config.ShutdownGrace)
	s.service.cores.drain(s.config.ShutdownGrace)
	force := time.AfterFunc(s.flush, s.grpc.Stop)
	defer force.Stop()
	s.grpc.GracefulStop()
}
