package command

import (
	"log/slog"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/serve"
)

const defaultAddress = "127.0.0.1:50051"

func serveCommand() *cobra.Command {
	var s serve.Settings
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the solver and run jobs",
		Long: `Serve the solver over gRPC, and keep and run jobs.

The addresses go to standard output and the log to standard error.
SIGINT or SIGTERM shuts the server down gracefully; a second ends it at once.
Every flag has a variable: --max-wait is DOCKROUTE_MAX_WAIT.`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := flags.FromEnvironment(cmd.Flags()); err != nil {
				return err
			}
			s.HTTPGiven = cmd.Flags().Changed("http")
			return serve.Run(cmd.Context(), s, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	registerServeFlags(cmd.Flags(), &s)
	return cmd
}

func registerServeFlags(set *pflag.FlagSet, s *serve.Settings) {
	c, jobs := &s.Config, &s.Config.Jobs
	set.SortFlags = false
	set.StringVar(&s.Listen, "listen", defaultAddress, "`HOST:PORT` for gRPC; port 0 picks a free one")
	set.StringVar(&s.HTTP, "http", "127.0.0.1:8080", "`HOST:PORT` for JSON, the live page and metrics, or off")
	set.StringSliceVar(&c.HTTPHosts, "http-hosts", nil, "other `NAME,...` by which browsers know the server")
	set.StringVar(&c.MapTiles, "map-tiles", "", "draw the page's map over tiles from this `URL`, with {z}, {x} and {y}")
	set.StringVar(&c.MapAttribution, "map-attribution", "", "and credit them with this `TEXT`")
	set.StringVar(&jobs.DataDir, "data", "", "keep jobs in this `DIR` (default in the user's state folder)")
	set.StringVar(&jobs.NATSURL, "nats", "", "keep jobs in the NATS at `URL,...` instead")
	set.StringVar(&jobs.NATSCredentials, "nats-creds", "", "its credentials `FILE`")
	set.Var(flagvalue.Positive(&jobs.Replicas), "nats-replicas", "copies of each job (default 3 on a cluster)")
	set.Var(flagvalue.OneWordOf(&jobs.OldestServer, "0.1.0", "0.2.0"), "oldest-server", "oldest release on the same jobs (default 0.1.0)")
	set.Var(flagvalue.Positive(&jobs.MaxQueued), "max-queued", "jobs that may wait or run (default 1000)")
	set.Var(flagvalue.Duration(&jobs.Retention), "retention", "keep ended jobs this long (default 168h)")
	set.Var(flagvalue.Positive(&jobs.MaxKept), "max-kept", "and at most this many (default 10000)")
	set.Var(flagvalue.Positive(&jobs.MaxAttempts), "max-attempts", "servers that may die with a job (default 5)")
	set.Var(flagvalue.Duration(&jobs.Lease), "lease", "silence after which a job moves on (default 10s)")
	set.StringVar(&s.TokenFile, "token-file", "", "ask for a bearer token from this `FILE` (default $"+auth.TokenVariable+")")
	set.StringVar(&s.TLS.Certificate, "tls-cert", "", "serve TLS with the certificate in this `FILE`")
	set.StringVar(&s.TLS.Key, "tls-key", "", "and the key in this `FILE`")
	set.StringVar(&s.TLS.Authority, "tls-client-ca", "", "ask for client certificates signed by this `FILE`")
	set.BoolVar(&c.Insecure, "insecure", false, "listen beyond loopback with no authentication")
	set.Var(flagvalue.Count(&c.Cores), "cores", "cores that solves and jobs share (default all)")
	set.Var(flagvalue.Duration(&c.MaxWait), "max-wait", "longest wait of a call for a core (default 1m)")
	set.Var(flagvalue.Duration(&c.MaxSolveTime), "max-solve-time", "longest solve or job (default none)")
	set.Var(flagvalue.Positive(&s.MessageMiB), "max-message-mib", "largest request, in MiB (default 256)")
	set.Var(flagvalue.Positive(&s.MemoryMiB), "max-memory-mib", "memory to stay within, in MiB (default the cgroup's or machine's)")
	set.Var(flagvalue.Positive(&c.RateLimit), "rate-limit", "calls a second, from all callers (default none)")
	set.Var(flagvalue.Duration(&c.ShutdownGrace), "shutdown-grace", "time for solves to end (default 5s)")
	flags.Router(set, &s.Router)
	set.Lookup("osrm").Usage = "give days that ask for roads those of the OSRM at this `URL`"
	set.Lookup("valhalla").Usage = "or of the Valhalla at this `URL`, for trucks"
	set.Lookup("router-cache").Usage = "keep its answers in this `DIR`, or off (default in memory)"
	set.Var(flagvalue.OneOf(&s.LogLevel,
		flagvalue.Word("debug", slog.LevelDebug),
		flagvalue.Word("info", slog.LevelInfo),
		flagvalue.Word("warn", slog.LevelWarn),
		flagvalue.Word("error", slog.LevelError),
	), "log-level", "least level to log (default info)")
}
