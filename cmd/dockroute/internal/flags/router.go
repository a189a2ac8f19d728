package flags

import (
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
)

// Router registers the flags that name a router, and say how it is asked.
func Router(set *pflag.FlagSet, s *router.Settings) {
	set.Var(flagvalue.URL(&s.OSRM), "osrm", "take distances and times from the OSRM at this `URL`")
	set.Var(flagvalue.URL(&s.Valhalla), "valhalla", "or from the Valhalla at this `URL`, for trucks")
	set.StringVar(&s.Cache, "router-cache", "", "keep its answers in this `DIR`, or off (default in the user's cache folder)")
	set.Var(flagvalue.Positive(&s.CacheMiB), "router-cache-mib", "and at most this many MiB (default 128)")
	set.Var(flagvalue.Positive(&s.Parallel), "router-requests", "requests to it at once (default 4)")
	set.Var(flagvalue.Duration(&s.Timeout), "router-timeout", "longest wait for each (default 1m)")
}

// Roads is Router for a command that can use a server.
func Roads(set *pflag.FlagSet, s *router.Settings) {
	set.BoolVar(&s.OnServer, "roads", false, "take distances and times from the server's router")
	Router(set, s)
}
