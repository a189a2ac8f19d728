package server

import (
	"context"
	"log/slog"
	"runtime/debug"

	middleware "github.com/grpc-ecosystem/go-grpc-middleware/v2"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/selector"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// The interceptors have metrics and logging outside the statuses, so that they see the status that the caller gets.

func (s *Server) unaryInterceptors() []grpc.UnaryServerInterceptor {
	return []grpc.UnaryServerInterceptor{
		s.unaryAccount,
		s.metrics.calls.UnaryServerInterceptor(),
		selector.UnaryServerInterceptor(logging.UnaryServerInterceptor(logging.LoggerFunc(s.log), logOptions...), notProbe),
		unaryStatus,
		recovery.UnaryServerInterceptor(recovery.WithRecoveryHandlerContext(s.onPanic)),
		selector.UnaryServerInterceptor(auth.UnaryServerInterceptor(s.access.admit), notProbe),
	}
}

func (s *Server) streamInterceptors() []grpc.StreamServerInterceptor {
	return []grpc.StreamServerInterceptor{
		s.streamAccount,
		s.receiver.Streams,
		s.metrics.calls.StreamServerInterceptor(),
		selector.StreamServerInterceptor(logging.StreamServerInterceptor(logging.LoggerFunc(s.log), logOptions...), notProbe),
		streamStatus,
		recovery.StreamServerInterceptor(recovery.WithRecoveryHandlerContext(s.onPanic)),
		selector.StreamServerInterceptor(auth.StreamServerInterceptor(s.access.admit), notProbe),
	}
}

var logOptions = []logging.Option{
	logging.WithLogOnEvents(logging.FinishCall),
	logging.WithDisableLoggingFields(logging.SystemTag[0], logging.ComponentFieldKey, logging.MethodTypeFieldKey),
}

// Probes come every few seconds and would drown the rest. They need no token either.
var notProbe = selector.MatchFunc(func(_ context.Context, call interceptors.CallMeta) bool {
	return call.Service != grpc_health_v1.Health_ServiceDesc.ServiceName
})

func (s *Server) log(ctx context.Context, level logging.Level, message string, fields ...any) {
	s.config.Logger.Log(ctx, slog.Level(level), message, fields...)
}

// onPanic replaces a handler that would send the stack to the caller.
func (s *Server) onPanic(ctx context.Context, value any) error {
	s.config.Logger.ErrorContext(ctx, "a call panicked", "panic", value, "stack", string(debug.Stack()))
	return refusal.ErrPanic
}

func unaryStatus(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
	response, err := handler(ctx, request)
	return response, refusal.Status(err).Err()
}

func streamStatus(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	err := handler(service, stream)
	// gRPC's own error for a send to a caller that has gone does not say so.
	if code := status.Code(err); (code == codes.Internal || code == codes.Unavailable) && stream.Context().Err() != nil {
		err = stream.Context().Err()
	}
	return refusal.Status(err).Err()
}

// openAccount keeps a call's memory on the books until its handler has returned and its answer is on its way.
func (s *Server) openAccount(call context.Context) (_ context.Context, handled func()) {
	account := s.service.memory.Open(memory.CallWait)
	return memory.With(call, account), func() { context.AfterFunc(call, account.Close) }
}

func (s *Server) unaryAccount(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
	ctx, handled := s.openAccount(ctx)
	defer handled()
	return handler(ctx, request)
}

func (s *Server) streamAccount(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	ctx, handled := s.openAccount(stream.Context())
	defer handled()
	return handler(service, &middleware.WrappedServerStream{ServerStream: stream, WrappedContext: ctx})
}
