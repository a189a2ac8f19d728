package server

import (
	"context"
	"slices"

	middleware "github.com/grpc-ecosystem/go-grpc-middleware/v2"
	"google.golang.org/grpc"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/gateway"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/server/internal/send"
)

var asWire, asJSONLine = &jobs.Encoding{}, &jobs.Encoding{Recode: gateway.Line}

func (s *jobService) WatchJob(request *pb.WatchJobRequest, stream pb.JobService_WatchJobServer) error {
	if err := checkEnvelope(request, nil); err != nil {
		return err
	}
	ctx, cancel := s.untilShutdown(stream.Context())
	defer cancel()
	return s.store.Watch(ctx, request.Id, asWire, func(wire []byte) error { return send.Shared(ctx, stream, wire) })
}

// untilShutdown sends a watcher off, to come back or find another server.
func (s *jobService) untilShutdown(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	stop := context.AfterFunc(s.runner.queue.Closed(), func() { cancel(refusal.ErrShuttingDown) })
	return ctx, func() {
		stop()
		cancel(nil)
	}
}

// watchOverHTTP passes the interceptors that a call of WatchJob does, and no connection, over which each message would be copied.
func (s *Server) watchOverHTTP(ctx context.Context, id string, write func(line []byte) error) error {
	info := &grpc.StreamServerInfo{FullMethod: pb.JobService_WatchJob_FullMethodName, IsServerStream: true}
	handler := func(_ any, stream grpc.ServerStream) error {
		ctx, cancel := s.jobService.untilShutdown(stream.Context())
		defer cancel()
		return s.store.Watch(ctx, id, asJSONLine, write)
	}
	for _, intercept := range slices.Backward(s.streamInterceptors()) {
		next := handler
		handler = func(service any, stream grpc.ServerStream) error { return intercept(service, stream, info, next) }
	}
	return handler(s.jobService, &middleware.WrappedServerStream{WrappedContext: ctx})
}
