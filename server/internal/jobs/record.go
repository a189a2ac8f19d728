package jobs

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"regexp"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/types/known/timestamppb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// Record is the truth about a job.
type Record struct {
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

	// Request is a SolveRequest, and Digest its hash as it was sent.
	Request natsstore.Blob `json:"request"`
	Digest  string         `json:"digest"`
	Chains  int32          `json:"chains,omitempty"`
	// Memory is what running it takes, in bytes, and Seed that of its options. Older records have neither.
	Memory int64  `json:"memory,omitempty"`
	Seed   uint64 `json:"seed,omitempty"`
	// Roads says that the request's matrices are a router's, so that the result is to have shapes.
	Roads bool `json:"roads,omitempty"`
	// Needs is what a server must know to run it, beyond what all do.
	Needs []string `json:"needs,omitempty"`

	// Owner is the attempt that may write while the job runs. Deaths counts those that vanished.
	Owner     string `json:"owner,omitempty"`
	Attempts  int32  `json:"attempts,omitempty"`
	Deaths    int    `json:"deaths,omitempty"`
	Cancelled bool   `json:"cancelled,omitempty"`

	// Snapshot is a WatchJobResponse with the history, and the result as it would be if the job ended now.
	Snapshot   natsstore.Blob `json:"snapshot,omitzero"`
	BestCost   *float64       `json:"bestCost,omitempty"`
	Elapsed    time.Duration  `json:"elapsed,omitempty"`
	Iterations int64          `json:"iterations,omitempty"`

	revision uint64
	written  time.Time // by the clock of NATS
}

// Resources is what a job takes of a server. With no chains it has one for each core.
type Resources struct {
	Chains int32
	Memory int64
}

// HasEnded reports whether the state is final.
func (r *Record) HasEnded() bool { return r.State >= pb.JobState_JOB_STATE_COMPLETED }

// Resources estimates the memory of a record that has none.
func (r *Record) Resources() Resources {
	return Resources{Chains: r.Chains, Memory: cmp.Or(r.Memory, r.Request.Memory())}
}

// End gives the job a final state.
func (r *Record) End(state pb.JobState) { r.State, r.Ended, r.Owner = state, time.Now().UTC(), "" }

// summary is the job as a list shows it.
func (r *Record) summary() *pb.Job {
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
func decodeRecord(entry jetstream.KeyValueEntry) (*Record, error) {
	r := &Record{revision: entry.Revision(), written: entry.Created()}
	if err := json.Unmarshal(entry.Value(), r); err != nil || r.Format < commonFormat || r.Format > guardedFormat {
		return r, forNewerServer("job %s is stored in format %d, and this server reads up to format %d", entry.Key(), r.Format, guardedFormat)
	}
	return r, r.checkNeeds()
}

// validID also keeps NATS's wildcards out of subjects.
var validID = regexp.MustCompile(`\A[a-z2-7]{26}\z`)

// Read gives a record that the context's caller may see.
func (s *Store) Read(ctx context.Context, id string) (*Record, error) {
	if !validID.MatchString(id) {
		return nil, ErrNoSuchJob
	}
	entry, err := s.NATS.GetRecord(ctx, id)
	if errors.Is(err, natsstore.ErrNoRecord) {
		return nil, ErrNoSuchJob
	} else if err != nil {
		return nil, err
	}
	r, err := decodeRecord(entry)
	if !callerOf(ctx).sees(r) { // even an error would tell that the job exists
		return nil, ErrNoSuchJob
	} else if err != nil {
		return nil, err
	}
	return r, nil
}

// write fails with natsstore.ErrConflict if the record has changed since it was read, or
// for a new one, exists. After any other error it may or may not have been written.
func (s *Store) write(ctx context.Context, r *Record) error {
	data, err := json.Marshal(r)
	if r.HasEnded() || r.Cancelled { // a full disk must not keep a job from ending
		s.NATS.MakeWay()
	} else if err == nil {
		err = s.NATS.CheckRoom(0)
	}
	if err != nil {
		return err
	}
	revision, err := s.NATS.UpdateRecord(ctx, r.ID, data, r.revision)
	if err == nil {
		r.revision = revision
	}
	return err
}

// Change applies edit to the latest record, again if another server comes between.
// edit reports whether it has changed anything.
func (s *Store) Change(ctx context.Context, id string, edit func(*Record) bool) (*Record, error) {
	for {
		r, err := s.Read(ctx, id)
		if err != nil || !edit(r) {
			return r, err
		}
		if err := s.write(ctx, r); !errors.Is(err, natsstore.ErrConflict) {
			return r, err
		}
	}
}

// Feasible reports whether a result has a plan that breaks no rule.
func Feasible(result *pb.Result) bool {
	return result.GetStatus() == pb.Status_STATUS_FEASIBLE || result.GetStatus() == pb.Status_STATUS_OPTIMAL
}
