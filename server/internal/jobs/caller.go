package jobs

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"strings"
)

// Caller is on whose behalf the store is used. Without one, as for the server's own work, all jobs are seen.
type Caller struct {
	// Name is stored with the caller's jobs, and sets its idempotency keys apart.
	Name string
	// OwnJobsOnly makes the jobs of every other name look as if they never were.
	OwnJobsOnly bool
}

type callerKey struct{}

// WithCaller has the store act for a caller under the returned context.
func WithCaller(ctx context.Context, c Caller) context.Context {
	return context.WithValue(ctx, callerKey{}, c)
}

func callerOf(ctx context.Context) Caller {
	c, _ := ctx.Value(callerKey{}).(Caller)
	return c
}

func (c Caller) sees(r *Record) bool { return !c.OwnJobsOnly || r.Caller == c.Name }

// jobID follows from the key, so two calls with one key meet at the same record.
func (c Caller) jobID(key string) string {
	if key = cmp.Or(key, rand.Text()); c.Name != "" {
		key = "\xff" + c.Name + "\xff" + key // a key is UTF-8, so none can hold this byte and pass for another's
	}
	id := sha256.Sum256([]byte(key))
	return strings.ToLower(base32.StdEncoding.EncodeToString(id[:])[:26])
}
