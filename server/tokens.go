package server

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// NamedToken is a bearer token whose holder has jobs and idempotency keys of its own.
type NamedToken struct {
	// Name is stored with jobs and written to the log: up to 64 letters, digits and ._@-.
	// Tokens with one name are one caller, so a token can be changed without losing its jobs.
	Name  string
	Token string
	// SeesAll lets it read, cancel and delete the jobs of others too.
	SeesAll bool
}

var (
	errNoToken    = refusal.New(codes.Unauthenticated, "NO_TOKEN", "the server needs a bearer token")
	errWrongToken = refusal.New(codes.Unauthenticated, "WRONG_TOKEN", "the server does not accept this token")

	validToken = regexp.MustCompile(`\A[!-~]+\z`)
	validName  = regexp.MustCompile(`\A[A-Za-z0-9._@-]{1,64}\z`)
)

// caller is who has made a call.
type caller struct {
	jobs.Caller
	// label stands for it in the log.
	label string
}

// tokenList has digests, which all have one length, so comparing them tells nothing of a token's.
type tokenList []listedToken

type listedToken struct {
	digest [sha256.Size]byte
	caller
}

// listTokens quotes neither tokens nor names in its errors, as the two may have been swapped.
func listTokens(c Config) (list tokenList, err error) {
	holders := map[string]jobs.Caller{}
	add := func(token string, who caller) {
		if !validToken.MatchString(token) {
			err = errors.New("a token is empty, or has a space or a character beyond ASCII")
		} else if other, taken := holders[token]; taken && other != who.Caller {
			err = errors.New("one token is listed twice, with different names or rights")
		}
		holders[token], list = who.Caller, append(list, listedToken{sha256.Sum256([]byte(token)), who})
	}
	for i, token := range c.Tokens {
		add(token, caller{label: fmt.Sprint("unnamed token ", i+1)})
	}
	for i, t := range c.NamedTokens {
		if add(t.Token, caller{jobs.Caller{Name: t.Name, OwnJobsOnly: !t.SeesAll}, t.Name}); !validName.MatchString(t.Name) {
			err = fmt.Errorf("the name of named token %d must be 1 to 64 letters, digits and ._@-", i+1)
		}
	}
	return list, err
}

// names gives each once. Tokens without a name share the empty one.
func (list tokenList) names() (names []string) {
	for _, token := range list {
		names = append(names, token.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (list tokenList) identify(authorization string) (caller, error) {
	if len(list) == 0 {
		return caller{label: "anyone"}, nil
	}
	scheme, token, _ := strings.Cut(authorization, " ")
	if !strings.EqualFold(scheme, "bearer") || token == "" {
		return caller{}, errNoToken
	}
	given, found := sha256.Sum256([]byte(token)), -1
	for i := range list {
		found = subtle.ConstantTimeSelect(subtle.ConstantTimeCompare(given[:], list[i].digest[:]), i, found)
	}
	if found < 0 {
		return caller{}, errWrongToken
	}
	return list[found].caller, nil
}

type labelKey struct{}

func (c caller) attach(ctx context.Context) context.Context {
	return context.WithValue(jobs.WithCaller(ctx, c.Caller), labelKey{}, c.label)
}

func callerLabel(ctx context.Context) string {
	label, _ := ctx.Value(labelKey{}).(string)
	return label
}
