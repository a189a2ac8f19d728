package natsstore

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// These two reach the caller as they are.
var (
	ErrDiskFull = refusal.New(codes.ResourceExhausted, "DISK_FULL",
		"the disk of the job store is full; nothing stored is lost; delete old jobs or free some space, and try again")
	ErrDataLost = refusal.New(codes.DataLoss, "DATA_LOST", "the job's data is gone from the store; delete the job and submit it anew")
)

// The codes with which NATS says that it has no room, or turns a write down.
const (
	accountFull, serverFull, storageFull jetstream.ErrorCode = 10002, 10023, 10047
	storeFailed, writeInFlight           jetstream.ErrorCode = 10077, 10164
)

func hasCode(err error, code jetstream.ErrorCode) bool {
	api, ok := errors.AsType[*jetstream.APIError](err)
	return ok && api.ErrorCode == code
}

// fullLimit names the limit of NATS that has turned a write down, if one has.
func fullLimit(err error) string {
	switch {
	case hasCode(err, accountFull):
		return accountLimit
	case hasCode(err, serverFull):
		return serverLimit
	case hasCode(err, storeFailed) && strings.Contains(err.Error(), "maximum bytes"):
		return "the max_bytes of one of dockroute's streams"
	}
	return ""
}

// quotaError is ErrDiskFull in other words.
type quotaError struct{ error }

func (e quotaError) Unwrap() []error { return []error{e.error, ErrDiskFull} }

func quotaReached(limit string) error {
	return quotaError{refusal.New(codes.ResourceExhausted, "DISK_FULL",
		"the job store has no room within "+limit+"; nothing stored is lost; delete old jobs, wait for others to end, or raise the limit")}
}

// Explain turns what NATS says into what a caller can act on.
func (s *Store) Explain(err error) error {
	switch {
	case err == nil || errors.As(err, new(*refusal.Error)) || errors.Is(err, context.Canceled) || memory.Refused(err):
		return err
	case s.embedded == nil && fullLimit(err) != "":
		return quotaReached(fullLimit(err))
	case s.embedded != nil && (fullLimit(err) != "" || hasCode(err, storageFull)), strings.Contains(err.Error(), "no space left"), s.CheckRoom(0) != nil:
		return ErrDiskFull
	}
	// The code is the same for both: the fault is not the caller's, and a watch outlasts it.
	if cause := s.permanentCause(err); cause != "" {
		return refusal.New(codes.Unavailable, "STORE_MISCONFIGURED", cause)
	}
	return refusal.New(codes.Unavailable, "STORE_UNAVAILABLE", fmt.Sprintf("the job store does not answer (%v); try again", err))
}

const (
	noJetStream, noJetStreamForAccount jetstream.ErrorCode = 10076, 10039
	noPeers, notClustered, noTier      jetstream.ErrorCode = 10005, 10074, 10120
	tooManyStreams, tooManyConsumers   jetstream.ErrorCode = 10027, 10026
	subjectsOverlap, messageTooLarge   jetstream.ErrorCode = 10065, 10054
	invalidStream, streamTooLarge      jetstream.ErrorCode = 10052, 10122
	maxBytesRequired, streamSealed     jetstream.ErrorCode = 10113, 10109
)

// remedies has the refusals that last until an operator acts.
var remedies = map[jetstream.ErrorCode]string{
	noJetStream:           "enable JetStream on that server",
	noJetStreamForAccount: "enable JetStream for that account",
	noPeers:               "the cluster needs a server with JetStream and free storage for each replica; add servers, or lower --nats-replicas",
	notClustered:          "a single server keeps one copy; leave out --nats-replicas",
	noTier:                "give the account limits for this number of replicas, or change --nats-replicas",
	tooManyStreams:        "dockroute needs three streams, and uses four; raise the account's max_streams",
	tooManyConsumers:      "dockroute needs one consumer for each queue, and one for each listing under way; raise the account's max_consumers",
	subjectsOverlap:       "another stream takes dockroute's subjects; give dockroute an account of its own",
	messageTooLarge:       "remove the max_msg_size of dockroute's streams",
	storageFull:           "raise the account's max_file or the server's max_file_store",
	streamTooLarge:        "raise the account's disk_max_stream_bytes",
	maxBytesRequired:      "give dockroute's streams a max_bytes",
	streamSealed:          "delete the sealed stream",
	invalidStream:         "change that limit or setting in NATS",
}

// permanentCause is empty for an error that may pass by itself.
func (s *Store) permanentCause(err error) string {
	absent := errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrConsumerNotFound) ||
		errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrNoStreamResponse)
	if why := s.connection.whyMissing.Load(); absent && why != nil && *why != nil {
		err = *why
	}
	if api, ok := errors.AsType[*jetstream.APIError](err); ok {
		if remedy := remedies[api.ErrorCode]; remedy != "" {
			return fmt.Sprintf("NATS refuses the job store: %s; %s", api.Description, remedy)
		}
		return ""
	}
	switch refused := s.connection.refused(); {
	case errors.Is(err, nats.ErrMaxPayload):
		return fmt.Sprintf("the max_payload of NATS, %d bytes, is too small; raise it to %d or more", s.nats().conn.MaxPayload(), leastPayload)
	case refused == nil:
		return ""
	case errors.Is(refused, nats.ErrPermissionViolation):
		return fmt.Sprintf("the NATS user lacks a permission (%v); grant it", refused)
	default:
		return fmt.Sprintf("NATS turns this server away (%v); check its credentials, TLS and the account's limits", refused)
	}
}

// withoutURL keeps a password in a malformed URL out of the log.
func withoutURL(err error) error {
	if errors.As(err, new(*url.Error)) {
		return errors.New("the URL is malformed")
	}
	return err
}
