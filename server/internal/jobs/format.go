package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/needs"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// A format covers a record and the blobs that it names. A change must go on reading every earlier
// one: testdata holds a record of each. A new field of the schema is a need, and takes no new format.
const (
	// commonFormat is the only one that releases 0.1.0 and 0.2.0 read. They run any job that has it.
	commonFormat = 1
	// guardedFormat is the same, but only for servers that meet the record's needs.
	guardedFormat = 2
)

const unknownFormat = "UNKNOWN_FORMAT"

// IsForNewerServer reports whether an error says that this server must leave the job alone.
func IsForNewerServer(err error) bool {
	e, ok := errors.AsType[*refusal.Error](err)
	return ok && e.Reason == unknownFormat
}

func forNewerServer(format string, args ...any) error {
	return refusal.New(codes.FailedPrecondition, unknownFormat, fmt.Sprintf(format, args...)+"; ask a newer one")
}

// noteNeeds keeps a new job from the servers that could not run it.
func (s *Store) noteNeeds(r *Record, request *pb.SolveRequest) {
	var more []string
	if r.Caller != "" {
		more = append(more, needs.Caller)
	}
	if r.Roads {
		more = append(more, needs.Shapes)
	}
	r.Needs, r.Format = needs.Of(request, more...), commonFormat
	if len(needs.Releases[cmp.Or(s.OldestServer, needs.First)].Lacks(r.Needs)) > 0 {
		r.Format = guardedFormat
	}
}

func (r *Record) checkNeeds() error {
	lacking := needs.Today().Lacks(r.Needs)
	if len(lacking) == 0 {
		return nil
	}
	return forNewerServer("job %s uses %.200s, which this server does not know", r.ID, strings.Join(lacking, ", "))
}

// Queue is where the job waits.
func (r *Record) Queue() natsstore.Queue {
	if r.Format == commonFormat {
		return natsstore.CommonQueue
	}
	return natsstore.GuardedQueue
}

// OldestHeir is the oldest release that could take a job over and would refuse a checkpoint with a field
// that it does not know. It is nil if there is none.
func (r *Record) OldestHeir(request *pb.SolveRequest) needs.Vocabulary {
	switch {
	case r.Format != commonFormat:
		return nil
	case len(needs.Of(request)) == 0:
		return needs.Releases[needs.First]
	}
	return needs.Releases[needs.Second]
}

// PutSnapshot stores a snapshot. For an heir, the result's plan has only what that release knows. The
// rest of the plan is then in the job's checkpoint, at which it does not look.
func (s *Store) PutSnapshot(ctx context.Context, id string, snapshot *pb.WatchJobResponse, heir needs.Vocabulary) (natsstore.Blob, error) {
	if result := snapshot.GetJob().GetResult(); heir != nil && result.GetPlan() != nil {
		job := &pb.Job{Result: shallowCopy(result)}
		job.Result.Plan, job.Checkpoint = heir.Split(result.Plan)
		snapshot = &pb.WatchJobResponse{History: snapshot.History, Job: job}
	}
	data, err := proto.Marshal(snapshot)
	if err != nil {
		return natsstore.Blob{}, err
	}
	return s.NATS.Put(ctx, id, data)
}

// GetSnapshot reads one whole.
func (s *Store) GetSnapshot(ctx context.Context, b natsstore.Blob) (*pb.WatchJobResponse, error) {
	snapshot := &pb.WatchJobResponse{}
	if err := s.NATS.Get(ctx, b, snapshot); err != nil {
		return nil, err
	}
	if job := snapshot.Job; job.GetCheckpoint() != nil && job.Result.GetPlan() != nil {
		needs.Join(job.Result.Plan, job.Checkpoint)
		job.Checkpoint = nil
	}
	return snapshot, nil
}
