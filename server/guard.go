package server

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"strings"

	"golang.org/x/time/rate"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

// ErrExposed is in the error for a listener that others could reach with no authentication.
var ErrExposed = errors.New("anyone who can reach it could use the server")

// Check returns the error with which New would refuse the config, or Serve the listeners. It opens nothing.
func (c Config) Check(l Listeners) error {
	if _, err := c.withDefaults(); err != nil {
		return err
	}
	if l.GRPC == nil {
		return errors.New("there is no gRPC listener")
	}
	for _, listener := range []net.Listener{l.GRPC, l.HTTP} {
		if listener != nil && !isLocal(listener) && !c.authenticates() && !c.Insecure {
			return fmt.Errorf("%s is beyond loopback, and %w", listener.Addr(), ErrExposed)
		}
	}
	return nil
}

func isLocal(listener net.Listener) bool {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	return !isTCP || address.IP.IsLoopback()
}

func (c Config) authenticates() bool {
	return len(c.Tokens) > 0 || c.TLS != nil && c.TLS.ClientAuth == tls.RequireAndVerifyClientCert
}

var (
	errNoToken    = refusal.New(codes.Unauthenticated, "NO_TOKEN", "the server needs a bearer token")
	errWrongToken = refusal.New(codes.Unauthenticated, "WRONG_TOKEN", "the server does not accept this token")
)

// guard decides who may call, and how often.
type guard struct {
	// digests all have one length, so comparing them tells nothing of a token's.
	digests [][sha256.Size]byte
	limiter *rate.Limiter
}

func newGuard(c Config) *guard {
	g := &guard{}
	for _, token := range c.Tokens {
		g.digests = append(g.digests, sha256.Sum256([]byte(token)))
	}
	if c.RateLimit > 0 {
		g.limiter = rate.NewLimiter(rate.Limit(c.RateLimit), c.RateLimit)
	}
	return g
}

func (g *guard) checkToken(authorization string) error {
	if len(g.digests) == 0 {
		return nil
	}
	scheme, token, _ := strings.Cut(authorization, " ")
	if !strings.EqualFold(scheme, "bearer") || token == "" {
		return errNoToken
	}
	given, matches := sha256.Sum256([]byte(token)), 0
	for _, digest := range g.digests {
		matches |= subtle.ConstantTimeCompare(given[:], digest[:])
	}
	if matches == 0 {
		return errWrongToken
	}
	return nil
}

// admit checks the token first, so that strangers cannot use up the rate.
func (g *guard) admit(ctx context.Context) (context.Context, error) {
	if err := g.checkToken(strings.Join(metadata.ValueFromIncomingContext(ctx, "authorization"), ",")); err != nil {
		return ctx, err
	}
	if g.limiter != nil && !g.limiter.Allow() {
		return ctx, busy("RATE_LIMITED", "it takes %d calls a second", g.limiter.Burst())
	}
	return ctx, nil
}
