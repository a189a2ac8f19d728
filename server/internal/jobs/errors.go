package jobs

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

var (
	errNoSuchJob = refusal.New(codes.NotFound, "NO_SUCH_JOB", "there is no such job; it may have been deleted, or have passed its retention")
	errDiskFull  = refusal.New(codes.ResourceExhausted, "DISK_FULL",
		"the disk of the job store is full; nothing stored is lost; delete old jobs or free some space, and try again")
	errDataLost  = refusal.New(codes.DataLoss, "DATA_LOST", "the job's data is gone from the store; delete the job and submit it anew")
	errKeyReused = refusal.New(codes.AlreadyExists, "KEY_REUSED", "a job with this idempotency key has another instance or other options")
	errNotEnded  = refusal.New(codes.FailedPrecondition, "NOT_ENDED", "the job has not ended; cancel it first")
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

// explain turns what NATS says into what a caller can act on.
func (s *Store) explain(err error) error {
	switch {
	case err == nil || errors.As(err, new(*refusal.Error)) || errors.Is(err, context.Canceled):
		return err
	case hasCode(err, accountFull) || hasCode(err, serverFull) || hasCode(err, storageFull),
		strings.Contains(err.Error(), "no space left"), s.room(0) != nil:
		return errDiskFull
	}
	return refusal.New(codes.Unavailable, "STORE_UNAVAILABLE", fmt.Sprintf("the job store does not answer (%v); try again", err))
}

// withoutURL keeps a password in a malformed URL out of the log.
func withoutURL(err error) error {
	if errors.As(err, new(*url.Error)) {
		return errors.New("the URL is malformed")
	}
	return err
}
