package backend

import (
	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

// Server says where a server is, and how to be let in.
type Server struct {
	Address, TokenFile string
	UseTLS             bool
	TLS                auth.TLSFiles
}

// Connect gives the embedded solver if nothing is said of a server.
func (s *Server) Connect() (Backend, error) {
	if *s == (Server{}) {
		return embedded{}, nil
	}
	if s.Address == "" {
		return nil, exit.Usagef("--token-file and the --tls flags need --server")
	}
	return s.Dial()
}

func (s *Server) overTLS() bool { return s.UseTLS || s.TLS.Given() }

// Dial makes a client of the server.
func (s *Server) Dial() (*client.Client, error) {
	var options []client.Option
	if tokens, err := auth.ReadTokens(s.TokenFile); err != nil {
		return nil, err
	} else if len(tokens) > 0 {
		options = append(options, client.WithToken(tokens[0].Secret))
	}
	if s.overTLS() {
		config, err := s.TLS.ForClient()
		if err != nil {
			return nil, err
		}
		options = append(options, client.WithTLS(config))
	}
	c, err := client.New(s.Address, options...)
	if err != nil {
		return nil, exit.Usagef("--server: %w", err)
	}
	return c, nil
}
