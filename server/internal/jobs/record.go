package jobs

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/types/known/timestamppb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// formatVersion covers a record and the blobs that it names. A change must go on reading
// every earlier version: testdata holds a record of each.
const formatVersion = 1

// record is the truth about a job.
type record struct {
	Format int         `json:"format"`
	ID     string      `json:"id"`
	Name   string      `json:"name,omitempty"`
	State  pb.JobState `json:"state"`
	Error  string      `json:"error,omitempty"`
	// Lost says that the job has failed because the store was damaged.
	Lost bool `json:"lost,omitempty"`
	// Caller is the name of the token that created the job, if it had one.
	Caller string `json:"caller,omitempty"`

	Created time.Time `json:"created"`
	Started time.Time `json:"started,omitzero"`
	Ended   time.Time `json:"ended,omitzero"`

	// Request is a SolveRequest, and Digest its hash.
	Request blob   `json:"request"`
	Digest  string `json:"digest"`
	Chains  int32  `json:"chains,omitempty"`
	// Memory is what running it takes, in bytes, and Seed that of its options. Older records have neither.
	Memory int64  `json:"memory,omitempty"`
	Seed   uint64 `json:"seed,omitempty"`

	// Owner is the attempt that may write while the job runs. Deaths counts those that vanished.
	Owner     string `json:"owner,omitempty"`
	Attempts  int32  `json:"attempts,omitempty"`
	Deaths    int    `json:"deaths,omitempty"`
	Cancelled bool   `json:"cancelled,omitempty"`

	// Snapshot is a WatchJobResponse with the history, and the result as it would be if the job ended now.
	Snapshot   blob          `json:"snapshot,omitzero"`
	BestCost   *float64      `json:"bestCost,omitempty"`
	Elapsed    time.Duration `json:"elapsed,omitempty"`
	Iterations int64         `json:"iterations,omitempty"`

	revision uint64
	written  time.Time // by the clock of NATS
}

func (r *record) ended() bool { return r.State >= pb.JobState_JOB_STATE_COMPLETED }

func (r *record) needs() Needs {
	return Needs{Chains: r.Chains, Memory: cmp.Or(r.Memory, r.Request.memory())}
}

func (r *record) end(state pb.JobState) { r.State, r.Ended, r.Owner = state, time.Now().UTC(), "" }

// summary is the job as a list shows it.
func (r *record) summary() *pb.Job {
	stamp := func(t time.Time) *timestamppb.Timestamp {
		if t.IsZero() {
			return nil
		}
		return timestamppb.New(t)
	}
	return &pb.Job{
		Id: r.ID, State: r.State, Name: r.Name, Error: r.Error, Attempts: r.Attempts, BestCost: r.BestCost,
		CreateTime: stamp(r.Created), StartTime: stamp(r.Started), EndTime: stamp(r.Ended),
	}
}

// decodeRecord gives, beside an error, as much as it could read.
func decodeRecord(entry jetstream.KeyValueEntry) (*record, error) {
	r := &record{revision: entry.Revision(), written: entry.Created()}
	if err := json.Unmarshal(entry.Value(), r); err != nil || r.Format != formatVersion {
		return r, refusal.New(codes.FailedPrecondition, "UNKNOWN_FORMAT", fmt.Sprintf(
			"job %s is stored in format %d, and this server reads format %d; ask a newer one", entry.Key(), r.Format, formatVersion))
	}
	return r, nil
}

// validID also keeps NATS's wildcards out of subjects.
var validID = regexp.MustCompile(`\A[a-z2-7]{26}\z`)

// patience is how long one request to NATS may take. A lost one is never answered.
const patience = 4 * time.Second

func (s *Store) read(ctx context.Context, id string) (*record, error) {
	if !validID.MatchString(id) {
		return nil, errNoSuchJob
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	entry, err := s.nats().records.Get(ctx, id)
	if errors.Is(err, jetstream.ErrKeyNotFound) {
		return nil, errNoSuchJob
	} else if err != nil {
		return nil, err
	}
	r, err := decodeRecord(entry)
	if !callerOf(ctx).sees(r) { // even an error would tell that the job exists
		return nil, errNoSuchJob
	} else if err != nil {
		return nil, err
	}
	return r, nil
}

// write fails with jetstream.ErrKeyExists if the record has changed since it was read, or
// for a new one, exists. After any other error it may or may not have been written.
func (s *Store) write(ctx context.Context, r *record) error {
	data, err := json.Marshal(r)
	if r.ended() || r.Cancelled { // a full disk must not keep a job from ending
		s.makeWay()
	} else if err == nil {
		err = s.room(0)
	}
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var revision uint64
	err = s.drawingOnSpare(ctx, func() (err error) {
		revision, err = s.nats().records.Update(ctx, r.ID, data, r.revision)
		return err
	})
	if hasCode(err, jetstream.JSErrCodeStreamWrongLastSequence) || hasCode(err, writeInFlight) {
		return jetstream.ErrKeyExists
	} else if err == nil {
		r.revision = revision
		_ = s.nats().conn.Publish(changePrefix+r.ID, nil) // only a hint
	}
	return err
}

// change applies edit to the latest record, again if another server comes between.
// edit reports whether it has changed anything.
func (s *Store) change(ctx context.Context, id string, edit func(*record) bool) (*record, error) {
	for {
		r, err := s.read(ctx, id)
		if err != nil || !edit(r) {
			return r, err
		}
		if err := s.write(ctx, r); !errors.Is(err, jetstream.ErrKeyExists) {
			return r, err
		}
	}
}

// memory is about what reading a blob takes: in parts, joined, and decoded. Its last part may be all but empty.
func (b blob) memory() int64 { return 3 * partSize * int64(max(0, b.Parts-1)) }
