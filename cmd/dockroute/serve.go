package main

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/server"
)

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the solver and run jobs",
		Long: `Serve the solver over gRPC, and keep and run jobs.

The addresses go to standard output and the log to standard error.
SIGINT or SIGTERM shuts the server down gracefully; a second ends it at once.
Every flag has a variable: --max-wait is DOCKROUTE_MAX_WAIT.`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	f.register(cmd.Flags())
	return cmd
}

func (f *serveFlags) serve(cmd *cobra.Command) error {
	if err := fromEnvironment(cmd.Flags()); err != nil {
		return err
	}
	if err := f.complete(); err != nil {
		return err
	}
	logger := slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: f.logLevel}))
	f.config.Logger = logger
	var listeners server.Listeners
	var err error
	if listeners.GRPC, err = listen("--listen", f.listen); err != nil {
		return err
	}
	defer listeners.GRPC.Close()
	if f.http != noHTTP {
		listeners.HTTP, err = listen("--http", f.http)
		if errors.Is(err, syscall.EADDRINUSE) && !cmd.Flags().Changed("http") {
			logger.Warn("the usual HTTP port is taken, so another is used", "address", f.http)
			listeners.HTTP, err = listen("--http", "127.0.0.1:0")
		}
		if err != nil {
			return err
		}
		defer listeners.HTTP.Close()
	}
	if err := f.config.Check(listeners); errors.Is(err, server.ErrExposed) {
		return usagef("%w; give --token-file or --tls-client-ca, or say --insecure", err)
	} else if err != nil {
		return usageError{err}
	}
	// The budget counts what is in use. This has the rest collected in time, unless GOMEMLIMIT is lower.
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), f.config.MaxMemoryBytes/5*4))
	s, err := server.New(f.config)
	if err != nil {
		return err
	}
	// Whoever reads the address may signal at once, so the handler comes first.
	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	addresses := fmt.Sprintln("listening on", listeners.GRPC.Addr())
	if scheme := "http"; listeners.HTTP != nil {
		if f.config.TLS != nil {
			scheme = "https"
		}
		addresses += fmt.Sprintf("web on %s://%s\n", scheme, listeners.HTTP.Addr())
	}
	fmt.Fprint(cmd.OutOrStdout(), addresses)
	return s.Serve(ctx, listeners)
}

func listen(flag, hostPort string) (net.Listener, error) {
	address, err := net.ResolveTCPAddr("tcp", hostPort)
	// An empty address, as from an unset variable, would mean every interface.
	if err != nil || hostPort == "" {
		return nil, usagef("%s: %q is not a HOST:PORT that can be resolved", flag, hostPort)
	}
	return net.Listen("tcp", address.String()) //nolint:noctx // the name is resolved, so nothing waits
}
