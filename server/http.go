package server

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus/promhttp"
	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/gateway"
	"github.com/dockroute/dockroute/server/internal/page"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// serveHTTP returns the function that stops it. The gateway reaches the services
// through a gRPC server of its own, in memory, which differs only in having no TLS.
func (s *Server) serveHTTP(group *errgroup.Group, listener net.Listener) (end func(context.Context), err error) {
	pipe := bufconn.Listen(1 << 20)
	conn, err := grpc.NewClient("passthrough:///gateway",
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return pipe.DialContext(ctx) }),
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(maxMessageBytes)))
	if err != nil {
		return nil, err
	}
	config := gateway.Config{
		Conn: conn, MaxBytes: s.config.MaxMessageBytes, TimePerMiB: s.receiver.TimePerMiB, Status: refusal.Status,
		Admits: func(authorization string) bool { return s.access.checkToken(authorization) == nil },
	}
	if s.store != nil {
		config.Watch = s.watchOverHTTP
	}
	api, err := gateway.New(config)
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	rpc := s.newGRPC()
	group.Go(func() error { return serveGRPC(rpc, pipe) })
	web := &http.Server{
		Handler: s.routes(api), TLSConfig: s.config.TLS.Clone(), ReadHeaderTimeout: handshakeTime, IdleTimeout: 2 * time.Minute,
		ErrorLog: slog.NewLogLogger(s.config.Logger.Handler(), slog.LevelDebug),
	}
	group.Go(func() error {
		serve := web.Serve
		if web.TLSConfig != nil {
			serve = func(l net.Listener) error { return web.ServeTLS(l, "", "") }
		}
		if err := serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	return func(ctx context.Context) {
		if web.Shutdown(ctx) != nil {
			web.Close()
		}
		conn.Close()
		stopGRPC(ctx, rpc)
	}, nil
}

func (s *Server) routes(api http.Handler) http.Handler {
	sameOrigin := http.NewServeMux()
	sameOrigin.Handle("/", page.Handler())
	sameOrigin.Handle("GET /tiles.json", s.withToken(s.config.tiles())) // their URL may hold a key
	sameOrigin.Handle("/v1/", s.withAccount(api))
	sameOrigin.Handle("GET /metrics", s.withToken(promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{})))
	sameOrigin.HandleFunc("GET /openapi.json", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(gateway.OpenAPI)
	})
	mux := http.NewServeMux()
	mux.Handle("/", s.config.sameOriginOnly(sameOrigin))
	mux.HandleFunc("GET /healthz", s.serveHealth) // probes know a server by any name
	mux.HandleFunc("GET /readyz", s.serveReadiness)
	return mux
}

func (s *Server) withToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := s.access.checkToken(r.Header.Get("Authorization")); err != nil {
			w.Header().Set("WWW-Authenticate", "Bearer")
			http.Error(w, err.Error(), http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// withAccount is for the JSON of a call. Its messages are charged where they are received.
func (s *Server) withAccount(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		account := s.service.memory.Open(memory.CallWait)
		defer account.Close()
		next.ServeHTTP(w, r.WithContext(memory.With(r.Context(), account)))
	})
}
