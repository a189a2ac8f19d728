// Package serve runs a server in this process: its settings, its listeners and its memory limit.
package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"runtime/debug"
	"syscall"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/server"
)

// Run serves until ctx ends or a signal comes. It prints the addresses to stdout, and logs to stderr.
func Run(ctx context.Context, s Settings, stdout, stderr io.Writer) error {
	if err := s.complete(); err != nil {
		return err
	}
	logger := slog.New(slog.NewTextHandler(stderr, &slog.HandlerOptions{Level: s.LogLevel}))
	s.Config.Logger = logger
	var listeners server.Listeners
	var err error
	if listeners.GRPC, err = listen("--listen", s.Listen); err != nil {
		return err
	}
	defer listeners.GRPC.Close()
	if s.HTTP != noHTTP {
		listeners.HTTP, err = listen("--http", s.HTTP)
		if errors.Is(err, syscall.EADDRINUSE) && !s.HTTPGiven {
			logger.Warn("the usual HTTP port is taken, so another is used", "address", s.HTTP)
			listeners.HTTP, err = listen("--http", "127.0.0.1:0")
		}
		if err != nil {
			return err
		}
		defer listeners.HTTP.Close()
	}
	if err := s.Config.Check(listeners); errors.Is(err, server.ErrExposed) {
		return exit.Usagef("%w; give --token-file or --tls-client-ca, or say --insecure", err)
	} else if err != nil {
		return exit.Usage(err)
	}
	// The budget counts what is in use. This has the rest collected in time, unless GOMEMLIMIT is lower.
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), s.Config.MaxMemoryBytes/5*4))
	service, err := server.New(s.Config)
	if err != nil {
		return err
	}
	// Whoever reads the address may signal at once, so the handler comes first.
	ctx, release := exit.StopOnSignal(ctx)
	defer release()
	addresses := fmt.Sprintln("listening on", listeners.GRPC.Addr())
	if scheme := "http"; listeners.HTTP != nil {
		if s.Config.TLS != nil {
			scheme = "https"
		}
		addresses += fmt.Sprintf("web on %s://%s\n", scheme, listeners.HTTP.Addr())
	}
	fmt.Fprint(stdout, addresses)
	return service.Serve(ctx, listeners)
}

func listen(flag, hostPort string) (net.Listener, error) {
	address, err := net.ResolveTCPAddr("tcp", hostPort)
	// An empty address, as from an unset variable, would mean every interface.
	if err != nil || hostPort == "" {
		return nil, exit.Usagef("%s: %q is not a HOST:PORT that can be resolved", flag, hostPort)
	}
	return net.Listen("tcp", address.String()) //nolint:noctx // the name is resolved, so nothing waits
}
