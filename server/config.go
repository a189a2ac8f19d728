package server

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"time"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/roads"
	"github.com/dockroute/dockroute/server/internal/needs"
	"github.com/dockroute/dockroute/server/internal/page"
)

// Config says how a Server runs. The zero value of each field is its default.
type Config struct {
	// Logger gets a line for each finished call, and the stack of any panic.
	// Default: slog.Default().
	Logger *slog.Logger
	// Cores is how many cores all solves and jobs use together. Each has by default a chain for
	// each core. Solves wait for solves and jobs for jobs, and those that run take turns.
	// Default: runtime.GOMAXPROCS.
	Cores int
	// MaxWait is how long a solve may wait for its cores before it gets
	// RESOURCE_EXHAUSTED. Default: one minute, which outlasts two solves that were
	// given no limits.
	MaxWait time.Duration
	// MaxMemoryBytes is the memory that the server is to stay within. Work that would pass it waits
	// for some seconds, and then gets RESOURCE_EXHAUSTED. Set debug.SetMemoryLimit a little
	// below it too. Default: what the machine, the cgroup and the resource limits allow.
	MaxMemoryBytes int64
	// ShutdownGrace is how long running solves may go on once shutdown has begun.
	// After it they end with their best plan so far. Default: five seconds.
	ShutdownGrace time.Duration

	// TLS secures every listener. If it verifies client certificates, that counts as
	// authentication. Default: plain text.
	TLS *tls.Config
	// Tokens are the bearer tokens, one of which every call but a health check must
	// carry. Their holders see all jobs. Default: no token is asked for.
	Tokens []string
	// NamedTokens are further tokens, whose holders have jobs of their own.
	NamedTokens []NamedToken
	// Insecure allows listening beyond loopback with no authentication. Default: Serve refuses to.
	Insecure bool
	// HTTPHosts are the names by which browsers may know the server, as behind a proxy.
	// Default: localhost and any address, and with authentication, any name.
	HTTPHosts []string
	// MapTiles is the URL from which browsers load the picture under the page's map, such as
	// https://tiles.example.com/{z}/{x}/{y}.png. Default: the page asks nothing of any other host.
	MapTiles string
	// MapAttribution is the credit that the tiles' provider asks for, as plain text. Default: none.
	MapAttribution string
	// RateLimit is how many calls a second all callers may begin together. Default: no limit.
	RateLimit int
	// MaxMessageBytes bounds a request, and what a workbook in it unpacks to. Default, and at most: 256 MiB.
	MaxMessageBytes int
	// MaxSolveTime bounds a solve or a job. A longer time limit is refused, and a search
	// without one finishes by then. Parsing and checking fail at it. Default: no limit.
	MaxSolveTime time.Duration

	// Router fills the matrices of the days that ask for roads, and traces their plans. No request
	// can name another. Its cache is not counted in MaxMemoryBytes. Default: such days are refused.
	Router *roads.Router

	// Jobs says where jobs are kept. Default: the server has no JobService.
	Jobs JobConfig
}

// JobConfig says where jobs are kept, and for how long. The zero value of each field
// is its default. Servers that share a NATS should have the same.
type JobConfig struct {
	// DataDir is the folder of a NATS that the server embeds, and NATSURL that of one
	// that servers share. At most one may be given.
	DataDir, NATSURL string
	// NATSCredentials is the path of a NATS credentials file. Default: none.
	NATSCredentials string
	// Replicas is how many copies a new store keeps. Default: three on a cluster, else one.
	Replicas int
	// OldestServer is the oldest release, "0.1.0" or "0.2.0", that shares the store or may yet open it.
	// Servers of those releases are given, and answer for, only the new jobs that it could run. Default: "0.1.0".
	OldestServer string
	// MaxQueued bounds the jobs that wait or run. Where tokens have several names, each finds
	// half of the places kept for the others. Default: 1,000.
	MaxQueued int
	// A job that has ended is kept for Retention, and MaxKept are kept in all: beyond that,
	// the name that has most loses its oldest. Default: a week, and 10,000.
	Retention time.Duration
	MaxKept   int
	// MaxAttempts is how many servers may die with a job before it fails. Default: 5.
	MaxAttempts int
	// Lease is how long a server may be silent before another takes its jobs. A shorter one
	// recovers sooner, and takes a pause for a death sooner. At least one second. Default: ten.
	Lease time.Duration
}

func (c Config) withDefaults() (Config, error) {
	var problems []error
	count := func(what string, v *int, absent int) { problems = append(problems, fill(what, v, absent)) }
	span := func(what string, v *time.Duration, absent time.Duration) {
		problems = append(problems, fill(what, v, absent))
	}
	count("the number of cores", &c.Cores, runtime.GOMAXPROCS(0))
	span("the longest wait", &c.MaxWait, time.Minute)
	span("the shutdown grace", &c.ShutdownGrace, 5*time.Second)
	count("the rate limit", &c.RateLimit, 0)
	count("the largest message", &c.MaxMessageBytes, maxMessageBytes)
	span("the longest solve", &c.MaxSolveTime, 0)
	count("the number of replicas", &c.Jobs.Replicas, 0)
	count("the length of the queue", &c.Jobs.MaxQueued, 1000)
	count("the number of jobs to keep", &c.Jobs.MaxKept, 10_000)
	count("the number of attempts", &c.Jobs.MaxAttempts, 5)
	span("the retention", &c.Jobs.Retention, 7*24*time.Hour)
	span("the lease", &c.Jobs.Lease, 10*time.Second)
	_, badToken := listTokens(c)
	problems = append(problems, badToken, c.tiles().Check(), fill("the memory", &c.MaxMemoryBytes, memory.Available()))
	switch {
	case c.MaxMessageBytes > maxMessageBytes:
		return c, fmt.Errorf("the largest message may be at most %d MiB", maxMessageBytes>>20)
	case c.Jobs.Lease >= 0 && c.Jobs.Lease < time.Second:
		return c, fmt.Errorf("the lease is %v; it must be at least 1s", c.Jobs.Lease)
	case c.Jobs.OldestServer != "" && needs.Releases[c.Jobs.OldestServer] == nil:
		return c, fmt.Errorf("the oldest server is %q; it must be %s, or %s for that release and any later one", c.Jobs.OldestServer, needs.First, needs.Second)
	case c.Jobs.DataDir != "" && c.Jobs.NATSURL != "":
		return c, errors.New("jobs are kept in a data folder or in a shared NATS, not in both")
	}
	c.Logger = cmp.Or(c.Logger, slog.Default())
	return c, errors.Join(problems...)
}

func (c Config) tiles() page.Tiles { return page.Tiles{URL: c.MapTiles, Attribution: c.MapAttribution} }

func fill[T int | int64 | time.Duration](what string, v *T, absent T) error {
	if *v < 0 {
		return fmt.Errorf("%s is %v; it must not be negative", what, *v)
	}
	*v = cmp.Or(*v, absent)
	return nil
}
