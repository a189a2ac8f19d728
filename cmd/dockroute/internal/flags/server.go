package flags

import (
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
)

// Server registers the flags that choose a server.
func Server(set *pflag.FlagSet, s *backend.Server) {
	set.StringVar(&s.Address, "server", "", "use the server at `HOST:PORT`")
	set.StringVar(&s.TokenFile, "token-file", "", "send it the token in this `FILE` (default $"+auth.TokenVariable+")")
	set.BoolVar(&s.UseTLS, "tls", false, "connect over TLS")
	set.StringVar(&s.TLS.Authority, "tls-ca", "", "connect over TLS, trusting the authority in this `FILE`")
	set.StringVar(&s.TLS.Certificate, "tls-cert", "", "show the certificate in this `FILE`")
	set.StringVar(&s.TLS.Key, "tls-key", "", "with the key in this `FILE`")
}
