package main

import (
	"cmp"
	"crypto/tls"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server"
)

const (
	defaultAddress = "127.0.0.1:50051"
	noHTTP         = "off"
)

type serveFlags struct {
	listen, http string
	tokenFile    string
	tls          tlsFiles
	messageMiB   int
	memoryMiB    int
	logLevel     slog.Level
	config       server.Config
}

func (f *serveFlags) register(flags *pflag.FlagSet) {
	c, jobs := &f.config, &f.config.Jobs
	flags.SortFlags = false
	flags.StringVar(&f.listen, "listen", defaultAddress, "`HOST:PORT` for gRPC; port 0 picks a free one")
	flags.StringVar(&f.http, "http", "127.0.0.1:8080", "`HOST:PORT` for JSON, the live page and metrics, or off")
	flags.StringSliceVar(&c.HTTPHosts, "http-hosts", nil, "other `NAME,...` by which browsers know the server")
	flags.StringVar(&jobs.DataDir, "data", "", "keep jobs in this `DIR` (default in the user's state folder)")
	flags.StringVar(&jobs.NATSURL, "nats", "", "keep jobs in the NATS at `URL,...` instead")
	flags.StringVar(&jobs.NATSCredentials, "nats-creds", "", "its credentials `FILE`")
	flags.Var(positive(&jobs.Replicas), "nats-replicas", "copies of each job (default 3 on a cluster)")
	flags.Var(positive(&jobs.MaxQueued), "max-queued", "jobs that may wait or run (default 1000)")
	flags.Var(duration(&jobs.Retention), "retention", "keep ended jobs this long (default 168h)")
	flags.Var(positive(&jobs.MaxKept), "max-kept", "and at most this many (default 10000)")
	flags.Var(positive(&jobs.MaxAttempts), "max-attempts", "servers that may die with a job (default 5)")
	flags.Var(duration(&jobs.Lease), "lease", "silence after which a job moves on (default 10s)")
	flags.StringVar(&f.tokenFile, "token-file", "", "ask for a bearer token from this `FILE` (default $"+tokenVariable+")")
	flags.StringVar(&f.tls.certificate, "tls-cert", "", "serve TLS with the certificate in this `FILE`")
	flags.StringVar(&f.tls.key, "tls-key", "", "and the key in this `FILE`")
	flags.StringVar(&f.tls.authority, "tls-client-ca", "", "ask for client certificates signed by this `FILE`")
	flags.BoolVar(&c.Insecure, "insecure", false, "listen beyond loopback with no authentication")
	flags.Var(count(&c.Cores), "cores", "cores that solves and jobs share (default all)")
	flags.Var(duration(&c.MaxWait), "max-wait", "longest wait of a call for a core (default 1m)")
	flags.Var(duration(&c.MaxSolveTime), "max-solve-time", "longest solve or job (default none)")
	flags.Var(positive(&f.messageMiB), "max-message-mib", "largest request, in MiB (default 256)")
	flags.Var(positive(&f.memoryMiB), "max-memory-mib", "memory to stay within, in MiB (default the cgroup's or machine's)")
	flags.Var(positive(&c.RateLimit), "rate-limit", "calls a second, from all callers (default none)")
	flags.Var(duration(&c.ShutdownGrace), "shutdown-grace", "time for solves to end (default 5s)")
	flags.Var(oneOf(&f.logLevel, []choice[slog.Level]{
		{"debug", slog.LevelDebug},
		{"info", slog.LevelInfo},
		{"warn", slog.LevelWarn},
		{"error", slog.LevelError},
	}), "log-level", "least level to log (default info)")
}

// fromEnvironment sets each flag that was not given from its variable: --max-wait from DOCKROUTE_MAX_WAIT.
func fromEnvironment(flags *pflag.FlagSet) error {
	var problems []error
	// A flag for one kind of store outranks a variable for the other.
	storeGiven := flags.Changed("data") || flags.Changed("nats")
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "DOCKROUTE_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		text := os.Getenv(name)
		if text == "" || flag.Changed || storeGiven && (flag.Name == "data" || flag.Name == "nats") {
			return
		}
		if err := flag.Value.Set(text); err != nil {
			problems = append(problems, usagef("%s is %q; %w", name, text, err))
		}
		flag.Changed = true
	})
	return errors.Join(problems...)
}

// complete fills in what the flags name rather than hold.
func (f *serveFlags) complete() (err error) {
	c := &f.config
	c.MaxMessageBytes = min(f.messageMiB, 1024) << 20
	c.MaxMemoryBytes = cmp.Or(int64(f.memoryMiB)<<20, memory.Available())
	tokens, err := readTokens(f.tokenFile)
	if err != nil {
		return err
	}
	for _, t := range tokens {
		if t.Name == "" {
			c.Tokens = append(c.Tokens, t.Token)
		} else {
			c.NamedTokens = append(c.NamedTokens, t)
		}
	}
	if f.tls != (tlsFiles{}) {
		config, authorities, err := f.tls.load("--tls-client-ca")
		if err != nil {
			return err
		}
		if f.tls.certificate == "" {
			return usagef("--tls-client-ca needs --tls-cert and --tls-key")
		}
		if c.TLS = config; authorities != nil {
			config.ClientCAs, config.ClientAuth = authorities, tls.RequireAndVerifyClientCert
		}
	}
	// Servers that share a NATS may be started alike, and keep nothing of their own.
	if c.Jobs.NATSURL != "" {
		c.Jobs.DataDir = ""
	} else if c.Jobs.DataDir == "" {
		if c.Jobs.DataDir, err = stateFolder(); err != nil {
			return usagef("there is no state folder to keep jobs in (%w); give --data", err)
		}
	}
	return nil
}

func stateFolder() (string, error) {
	folder, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(folder):
	case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
		folder, err = os.UserConfigDir()
	default:
		folder, err = os.UserHomeDir()
		folder = filepath.Join(folder, ".local", "state")
	}
	return filepath.Join(folder, "dockroute"), err
}
