package server

import (
	"context"
	"net/http"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/health/grpc_health_v1"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const readinessInterval = time.Second

// readiness holds what the job store last said of itself, so that probes, which need no token, cost it nothing.
type readiness struct{ trouble atomic.Pointer[error] }

// checkStore logs each change, and tells gRPC's health service.
func (s *Server) checkStore(ctx context.Context) {
	err := s.store.NATS.Ready(ctx)
	if ctx.Err() != nil {
		return
	}
	before, status := s.readiness.trouble.Swap(&err), grpc_health_v1.HealthCheckResponse_SERVING
	switch wasReady := before == nil || *before == nil; {
	case err != nil && wasReady:
		s.config.Logger.Warn("the job store is not ready", "error", err)
	case err == nil && !wasReady:
		s.config.Logger.Info("the job store is ready again")
	}
	if err != nil {
		status = grpc_health_v1.HealthCheckResponse_NOT_SERVING
	}
	s.health.SetServingStatus(pb.JobService_ServiceDesc.ServiceName, status)
}

func (s *Server) watchStore(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(readinessInterval):
			s.checkStore(ctx)
		}
	}
}

func (s *Server) serveHealth(w http.ResponseWriter, _ *http.Request) {
	if s.service.queue.Closed().Err() != nil {
		http.Error(w, "shutting down", http.StatusServiceUnavailable)
		return
	}
	_, _ = w.Write([]byte("ok\n"))
}

func (s *Server) serveReadiness(w http.ResponseWriter, r *http.Request) {
	if trouble := s.readiness.trouble.Load(); trouble != nil && *trouble != nil && s.service.queue.Closed().Err() == nil {
		http.Error(w, (*trouble).Error(), http.StatusServiceUnavailable)
		return
	}
	s.serveHealth(w, r)
}
