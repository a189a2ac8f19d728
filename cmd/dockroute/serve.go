package main

import (
	"fmt"
	"log/slog"
	"net"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/server"
)

type serveFlags struct {
	listen   string
	logLevel slog.Level
	config   server.Config
}

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the solver over gRPC",
		Long: `Serve the solver over gRPC, with health checks and reflection.

The address goes to standard output and the log to standard error.
SIGINT or SIGTERM shuts the server down gracefully; a second ends it at once.`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.listen, "listen", "127.0.0.1:50051", "`HOST:PORT`; port 0 picks a free one")
	flags.Var(count(&f.config.Cores), "cores", "cores that solves share (default all)")
	flags.Var(duration(&f.config.MaxWait), "max-wait", "longest wait for a core (default 1m)")
	flags.Var(duration(&f.config.ShutdownGrace), "shutdown-grace", "time for solves to end (default 5s)")
	flags.Var(oneOf(&f.logLevel, []choice[slog.Level]{
		{"debug", slog.LevelDebug},
		{"info", slog.LevelInfo},
		{"warn", slog.LevelWarn},
		{"error", slog.LevelError},
	}), "log-level", "least level to log (default info)")
	return cmd
}

func (f *serveFlags) serve(cmd *cobra.Command) error {
	address, err := net.ResolveTCPAddr("tcp", f.listen)
	// An empty address, as from an unset variable, would mean every interface.
	if err != nil || f.listen == "" {
		return usagef("--listen: %q is not a HOST:PORT that can be resolved", f.listen)
	}
	f.config.Logger = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: f.logLevel}))
	s, err := server.New(f.config)
	if err != nil {
		return usageError{err}
	}
	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return err
	}
	defer listener.Close()
	// Whoever reads the address may signal at once, so the handler comes first.
	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	fmt.Fprintln(cmd.OutOrStdout(), "listening on", listener.Addr())
	return s.Serve(ctx, listener)
}
