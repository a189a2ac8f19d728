// Package server serves dockroute.v1.SolverService and JobService over gRPC, with the
// standard health and reflection services beside them. Over HTTP it serves the same as
// JSON, the live page and metrics.
package server

import (
	"context"
	"errors"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/reflection"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/receive"
	"github.com/dockroute/dockroute/server/internal/send"
	"github.com/dockroute/dockroute/server/internal/worker"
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

// Server serves the solver. Make one with New.
type Server struct {
	config    Config
	access    *access
	receiver  receive.Receiver
	readiness readiness
	metrics   *metrics
	health    *health.Server
	service   *solverService
	// store and jobService are nil if the server keeps no jobs.
	store      *jobs.Store
	jobService *jobService
	closeStore func()
	flush      time.Duration
	used       atomic.Bool
}

// New makes a server and opens its job store, if it has one. It takes no call and runs
// no job until Serve. A server that is never served must be closed.
func New(config Config) (*Server, error) {
	config, err := config.withDefaults()
	if err != nil {
		return nil, err
	}
	s := &Server{
		config: config, access: newAccess(config), receiver: receive.Receiver{MaxBytes: config.MaxMessageBytes, TimePerMiB: time.Minute},
		health: health.NewServer(), flush: flushTime, closeStore: func() {},
	}
	s.service = &solverService{runner: newRunner(config)}
	if j := config.Jobs; j.DataDir != "" || j.NATSURL != "" {
		s.store, err = jobs.Open(jobs.Config{
			Config: natsstore.Config{
				Folder: j.DataDir, URL: j.NATSURL, Credentials: j.NATSCredentials, Replicas: j.Replicas, Logger: config.Logger,
				MaxQueued: j.MaxQueued, MaxKept: j.MaxKept, Lease: j.Lease,
			},
			MaxAttempts: j.MaxAttempts, Retention: j.Retention, Names: s.access.tokens.names(), OldestServer: j.OldestServer,
			// Watchers stay for long, and must not keep out the work that they are watching.
			WatchMemory: s.service.memory.Part(s.service.memory.Total() / 2),
		})
		if err != nil {
			return nil, err
		}
		s.jobService = &jobService{store: s.store, runner: s.service.runner, logger: config.Logger}
		s.closeStore = sync.OnceFunc(s.store.Close)
	}
	s.metrics = newMetrics(s.service.queue, s.service.memory, s.store)
	s.service.metrics = s.metrics
	for _, name := range []string{pb.SolverService_ServiceDesc.ServiceName, pb.ComparisonService_ServiceDesc.ServiceName} {
		s.health.SetServingStatus(name, grpc_health_v1.HealthCheckResponse_SERVING)
	}
	return s, nil
}

// Close releases the job store of a server that is not serving. Serve does it as it returns.
func (s *Server) Close() { s.closeStore() }

// Listeners are where a server takes calls.
type Listeners struct {
	// GRPC is required.
	GRPC net.Listener
	// HTTP may be nil.
	HTTP net.Listener
}

// Serve answers calls and runs jobs until ctx ends or a listener fails, and then shuts
// down: jobs go back to the queue, health turns to NOT_SERVING, queued and new solves get
// UNAVAILABLE, and running solves get Config.ShutdownGrace, after which they end
// with their best plan and STOP_REASON_CANCELLED.
//
// It returns once all calls have ended and the listeners are closed, with nil unless
// one failed. A Server serves only once.
func (s *Server) Serve(ctx context.Context, listeners Listeners) error {
	defer listeners.close()
	if s.used.Swap(true) {
		return errors.New("this server has served already; make a new one")
	}
	defer s.Close()
	if err := s.config.Check(listeners); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	if s.store != nil {
		s.checkStore(ctx)
	}
	var options []grpc.ServerOption
	if s.config.TLS != nil {
		options = append(options, grpc.Creds(credentials.NewTLS(s.config.TLS)))
	}
	rpc := s.newGRPC(options...)
	ends := []func(context.Context){func(ctx context.Context) { stopGRPC(ctx, rpc) }}
	if listeners.HTTP != nil {
		end, err := s.serveHTTP(group, listeners.HTTP)
		if err != nil {
			return err
		}
		ends = append(ends, end)
	}
	group.Go(func() error { return serveGRPC(rpc, listeners.GRPC) })
	if s.store != nil {
		group.Go(func() error {
			worker.New(s.store, s.service.runner).Run(cores.With(ctx, s.service.jobLane))
			return nil
		})
		group.Go(func() error {
			s.store.KeepSwept(ctx)
			return nil
		})
		group.Go(func() error {
			s.watchStore(ctx)
			return nil
		})
	}
	<-ctx.Done()
	s.shutDown(ends)
	return group.Wait()
}

func (l Listeners) close() {
	for _, listener := range []net.Listener{l.GRPC, l.HTTP} {
		if listener != nil {
			listener.Close()
		}
	}
}

func (s *Server) newGRPC(options ...grpc.ServerOption) *grpc.Server {
	rpc := grpc.NewServer(append(options,
		grpc.ChainUnaryInterceptor(s.unaryInterceptors()...),
		grpc.ChainStreamInterceptor(s.streamInterceptors()...),
		grpc.ForceServerCodecV2(send.Codec(receive.Codec(), s.service.memory)),
		grpc.MaxRecvMsgSize(s.config.MaxMessageBytes),
		grpc.MaxSendMsgSize(maxMessageBytes),
		// This is all that a call can send before it has been charged. Reading a message widens its window.
		grpc.StaticStreamWindowSize(256<<10),
		grpc.StaticConnWindowSize(16<<20),
		grpc.ConnectionTimeout(handshakeTime),
		// A peer that loses power or its network closes nothing, and only a ping finds out.
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: 10 * time.Second, Timeout: 20 * time.Second}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: 5 * time.Second, PermitWithoutStream: true}),
		grpc.WaitForHandlers(true),
	)...)
	if rpc.RegisterService(s.receiver.UnaryMethods(pb.SolverService_ServiceDesc), s.service); s.store != nil {
		rpc.RegisterService(s.receiver.UnaryMethods(pb.JobService_ServiceDesc), s.jobService)
	}
	pb.RegisterComparisonServiceServer(rpc, &comparisonService{runner: s.service.runner})
	rpc.RegisterService(s.receiver.UnaryMethods(pb.RoadService_ServiceDesc), &roadService{runner: s.service.runner})
	rpc.RegisterService(s.receiver.UnaryMethods(grpc_health_v1.Health_ServiceDesc), s.health)
	reflection.Register(rpc)
	s.metrics.calls.InitializeMetrics(rpc)
	return rpc
}

func serveGRPC(rpc *grpc.Server, listener net.Listener) error {
	// ErrServerStopped only says that shutdown came before serving began.
	if err := rpc.Serve(listener); !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}

// stopGRPC waits for calls to end, until ctx does.
func stopGRPC(ctx context.Context, rpc *grpc.Server) {
	defer context.AfterFunc(ctx, rpc.Stop)()
	rpc.GracefulStop()
}

// shutDown keeps the listeners open while solves run, so that probes can see NOT_SERVING.
func (s *Server) shutDown(ends []func(context.Context)) {
	s.service.queue.Close()
	s.health.Shutdown()
	s.config.Logger.Info("shutting down", "grace", s.config.ShutdownGrace)
	s.service.queue.Drain(s.config.ShutdownGrace)
	ctx, cancel := context.WithTimeout(context.Background(), s.flush)
	defer cancel()
	var ending sync.WaitGroup
	for _, end := range ends {
		ending.Go(func() { end(ctx) })
	}
	ending.Wait()
}
