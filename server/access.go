package server

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"strings"

	"golang.org/x/time/rate"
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
	return len(c.Tokens)+len(c.NamedTokens) > 0 || c.TLS != nil && c.TLS.ClientAuth == tls.RequireAndVerifyClientCert
}

// access decides who may call, and how often.
type access struct {
	tokens  tokenList
	limiter *rate.Limiter
}

func newAccess(c Config) *access {
	a := &access{}
	a.tokens, _ = listTokens(c) // the config has been checked
	if c.RateLimit > 0 {
		a.limiter = rate.NewLimiter(rate.Limit(c.RateLimit), c.RateLimit)
	}
	return a
}

func (a *access) checkToken(authorization string) error {
	_, err := a.tokens.identify(authorization)
	return err
}

// admit checks the token first, so that strangers cannot use up the rate.
func (a *access) admit(ctx context.Context) (context.Context, error) {
	who, err := a.tokens.identify(strings.Join(metadata.ValueFromIncomingContext(ctx, "authorization"), ","))
	if err != nil {
		return ctx, err
	}
	if a.limiter != nil && !a.limiter.Allow() {
		return ctx, refusal.Busy("RATE_LIMITED", "it takes %d calls a second", a.limiter.Burst())
	}
	return who.attach(ctx), nil
}
