package backend

import (
	"errors"
	"fmt"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/solver"
)

// Explain words a failed call for people: which server, and what it said.
func (s *Server) Explain(err error) error {
	if failure, ok := status.FromError(err); ok && err != nil && !errors.As(err, new(*solver.InputError)) {
		err = fmt.Errorf("server %s: %s (%s)", s.Address, failure.Message(), failure.Code())
		switch failure.Code() {
		case codes.Unauthenticated:
			return fmt.Errorf("%w; give --token-file, or set %s", err, auth.TokenVariable)
		case codes.Unavailable:
			if hint := connectionHint(failure.Message(), s.overTLS()); hint != "" {
				return fmt.Errorf("%w; %s", err, hint)
			}
		case codes.NotFound, codes.AlreadyExists:
			return exit.Usage(err)
		}
	}
	return err
}

const frozenHint = "the server does not answer: it may be stopped, frozen or overloaded, or the network may have failed"

// connectionHints are tried in order. gRPC gives the cause of a failed connection only as text.
var connectionHints = []struct{ symptom, hint string }{
	{"connection refused", "check the address, and that dockroute serve is running there"},
	{"keepalive ping failed", frozenHint},
	{"does not look like a TLS handshake", "this port has no TLS: check the port, or leave out the --tls flags"},
	{"signed by unknown authority", "give the server's authority with --tls-ca"},
	{"remote error: tls: certificate required", "give --tls-cert and --tls-key, with a certificate that the server trusts"},
	{"remote error: tls:", "check that the server trusts the certificate of --tls-cert"},
	// The kernel accepts connections for a process that does not run, and gRPC closes them when its patience ends.
	{"use of closed network connection", frozenHint},
	{"i/o timeout", frozenHint},
	{"context deadline exceeded", frozenHint},
	{"server preface: http2:", "the answer is not gRPC: check that this is the gRPC port"},
}

// connectionHint says what to do about the message of an UNAVAILABLE, or nothing.
func connectionHint(message string, overTLS bool) string {
	// A server that hangs up may do so before the client's first write, or after it.
	unwritten := strings.HasPrefix(message, "write tcp")
	// A server's own refusal may quote the same words about its connection to NATS.
	if !unwritten && !strings.HasPrefix(message, "connection error:") && !strings.HasPrefix(message, "keepalive ping failed") {
		return ""
	}
	for _, h := range connectionHints {
		if strings.Contains(message, h.symptom) {
			return h.hint
		}
	}
	switch {
	case !unwritten && !strings.Contains(message, "preface") && !strings.Contains(message, "failed to write"):
		return ""
	case overTLS:
		return "the server hung up: check that this is the gRPC port, and whether it needs --tls-cert"
	}
	return "the server hung up: give --tls if it has TLS, and check that this is the gRPC port"
}
