package server

import (
	"cmp"
	"fmt"
	"log/slog"
	"runtime"
	"time"
)

// Config says how a Server runs. The zero value of each field is its default.
type Config struct {
	// Logger gets a line for each finished call, and the stack of any panic.
	// Default: slog.Default().
	Logger *slog.Logger
	// Cores is how many cores all running solves may hold together. A solve holds
	// one for each of its chains, up to all of them, and by default has a chain
	// for each. Default: runtime.GOMAXPROCS.
	Cores int
	// MaxWait is how long a solve may wait for its cores before it gets
	// RESOURCE_EXHAUSTED. Default: one minute, which outlasts two solves that were
	// given no limits.
	MaxWait time.Duration
	// ShutdownGrace is how long running solves may go on once shutdown has begun.
	// After it they end with their best plan so far. Default: five seconds.
	ShutdownGrace time.Duration
}

func (c Config) withDefaults() (Config, error) {
	switch {
	case c.Cores < 0:
		return c, fmt.Errorf("the number of cores is %d; it must not be negative", c.Cores)
	case c.MaxWait < 0:
		return c, fmt.Errorf("the longest wait is %v; it must not be negative", c.MaxWait)
	case c.ShutdownGrace < 0:
		return c, fmt.Errorf("the shutdown grace is %v; it must not be negative", c.ShutdownGrace)
	}
	c.Logger = cmp.Or(c.Logger, slog.Default())
	c.Cores = cmp.Or(c.Cores, runtime.GOMAXPROCS(0))
	c.MaxWait = cmp.Or(c.MaxWait, time.Minute)
	c.ShutdownGrace = cmp.Or(c.ShutdownGrace, 5*time.Second)
	return c, nil
}
