package jobs

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/pause"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
)

// ErrNoSuchJob is also the answer about a job that the caller may not see.
var ErrNoSuchJob = refusal.New(codes.NotFound, "NO_SUCH_JOB", "there is no such job; it may have been deleted, or have passed its retention")

var (
	errKeyReused = refusal.New(codes.AlreadyExists, "KEY_REUSED", "a job with this idempotency key has another instance or other options")
	errNotEnded  = refusal.New(codes.FailedPrecondition, "NOT_ENDED", "the job has not ended; cancel it first")
)

// Create stores and queues a request that has been checked, and will take some bytes of memory to run.
func (s *Store) Create(ctx context.Context, request *pb.SolveRequest, key string, bytes int64) (*pb.Job, error) {
	return s.create(ctx, request, key, bytes, nil)
}

// Filler gives a request with the router's matrices, checked, and the bytes of memory that it will take to run.
type Filler func() (filled *pb.SolveRequest, bytes int64, err error)

// CreateOnRoads is Create for a day that asks for roads. The job is known by the request as it was sent, and
// stores it as it is filled. So a retry finds the job without the router, and every attempt has the same matrices.
func (s *Store) CreateOnRoads(ctx context.Context, request *pb.SolveRequest, key string, fill Filler) (*pb.Job, error) {
	return s.create(ctx, request, key, 0, fill)
}

func (s *Store) create(ctx context.Context, request *pb.SolveRequest, key string, bytes int64, fill Filler) (*pb.Job, error) {
	data, err := proto.MarshalOptions{Deterministic: true}.Marshal(request)
	if err != nil {
		return nil, err
	}
	caller, digest, name := callerOf(ctx), sha256.Sum256(data), request.Instance.Name
	r := &Record{
		ID: caller.jobID(key), Caller: caller.Name,
		Name: strings.ToValidUTF8(name[:min(len(name), 200)], ""), State: pb.JobState_JOB_STATE_QUEUED,
		Digest: hex.EncodeToString(digest[:]), Chains: request.Options.GetChains(), Memory: bytes, Seed: 1,
	}
	if o := request.Options; o != nil && o.Seed != nil {
		r.Seed = *o.Seed
	}
	// The id follows from the name, so the job is the caller's even if its record no longer says so.
	ctx = WithCaller(ctx, Caller{})
	stored, err := s.Find(ctx, r.ID)
	if errors.Is(err, ErrNoSuchJob) {
		if r.Roads = fill != nil; r.Roads {
			if request, r.Memory, err = fill(); err != nil {
				return nil, err
			}
			if data, err = proto.Marshal(request); err != nil {
				return nil, err
			}
		}
		s.noteNeeds(r, request)
		if stored, err = r, s.add(ctx, r, data); errors.Is(err, natsstore.ErrConflict) {
			stored, err = s.Read(ctx, r.ID)
		}
	}
	if err == nil && stored.Caller != caller.Name {
		stored, err = s.Change(ctx, r.ID, func(r *Record) bool {
			r.Caller = caller.Name
			return true
		})
	}
	if err != nil {
		return nil, s.NATS.Explain(err)
	}
	if stored.Digest != r.Digest && stored.Digest != "" { // a lost record may have taken its digest with it
		return nil, errKeyReused
	}
	return stored.summary(), nil
}

// add writes the record last, so that a crash on the way leaves no job, only an orphaned blob.
func (s *Store) add(ctx context.Context, r *Record, request []byte) (err error) {
	// New jobs stop short of a full disk, so that those there are can still end.
	if err := s.NATS.CheckRoom(len(request) + natsstore.NewJobMargin); err != nil {
		return err
	}
	if r.Request, err = s.NATS.Admit(ctx, r.Queue(), r.ID, request, func() error { return s.checkPlace(ctx, r) }); err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx)
	r.Created = time.Now().UTC()
	if err = s.manifest.add(r, func() error { return s.write(ctx, r) }); errors.Is(err, natsstore.ErrConflict) {
		s.NATS.Discard(ctx, r.Request)
	}
	return err
}

// Load reads a job with its snapshot, which a checkpoint may replace in between.
func (s *Store) Load(ctx context.Context, id string) (*Record, *pb.WatchJobResponse, error) {
	var failed natsstore.Blob
	var failure error
	for {
		r, err := s.Find(ctx, id)
		if err != nil {
			return nil, nil, err
		}
		if failure != nil && r.Snapshot == failed {
			if !errors.Is(failure, natsstore.ErrDataLost) {
				return nil, nil, failure
			}
			if err := s.recordLoss(ctx, r, false, true); errors.Is(err, natsstore.ErrConflict) {
				continue
			}
			return r, &pb.WatchJobResponse{}, nil
		}
		snapshot, err := s.GetSnapshot(ctx, r.Snapshot)
		if err == nil {
			return r, snapshot, nil
		}
		failed, failure = r.Snapshot, err
	}
}

// whole is the job with its result or checkpoint, which it takes from the snapshot.
func (r *Record) whole(snapshot *pb.WatchJobResponse) *pb.Job {
	job, result := r.summary(), snapshot.GetJob().GetResult()
	if !r.HasEnded() {
		if Feasible(result) { // a job that was handed back may hold a plan that is not
			job.Checkpoint = result.Plan
		}
		return job
	}
	if job.Result = result; result == nil {
		job.Result = &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Seed: r.Seed, Version: solver.Version()}
	}
	job.Result.Elapsed, job.Result.Iterations = durationpb.New(r.Elapsed), r.Iterations
	return job
}

// Get gives a job whole, and its instance if that is wanted.
func (s *Store) Get(ctx context.Context, id string, withInstance bool) (*pb.GetJobResponse, error) {
	r, snapshot, err := s.Load(ctx, id)
	request := &pb.SolveRequest{}
	if err == nil && withInstance {
		err = s.NATS.Get(ctx, r.Request, request)
	}
	if err != nil {
		return nil, s.NATS.Explain(err)
	}
	return &pb.GetJobResponse{Job: r.whole(snapshot), Instance: request.Instance, Warnings: request.Options.GetWarnings()}, nil
}

// pageToken sorts as the jobs do. Being a position, it holds while jobs come and go.
func (r *Record) pageToken() string { return fmt.Sprintf("%019d%s", r.Created.UnixNano(), r.ID) }

// ValidPageToken reports whether List could have given the token.
func ValidPageToken(token string) bool {
	return token == "" || len(token) > 19 && strings.Trim(token[:19], "0123456789") == "" && validID.MatchString(token[19:])
}

// mostLists is how many are made at once. Each reads all records, and is not charged for that, so that it passes when memory is short.
const mostLists = 2

// List gives the next page of the jobs in some states, or in any.
func (s *Store) List(ctx context.Context, states []pb.JobState, size int, token string) (*pb.ListJobsResponse, error) {
	if err := s.listing.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer s.listing.Release(1)
	found, err := s.scan(ctx)
	if err != nil {
		return nil, s.NATS.Explain(err)
	}
	records := slices.DeleteFunc(found.jobs, func(r *Record) bool {
		return !callerOf(ctx).sees(r) || len(states) > 0 && !slices.Contains(states, r.State) || token != "" && r.pageToken() >= token
	})
	slices.SortFunc(records, func(a, b *Record) int { return cmp.Or(b.Created.Compare(a.Created), cmp.Compare(b.ID, a.ID)) })
	page := &pb.ListJobsResponse{}
	if len(records) > size {
		records, page.NextPageToken = records[:size], records[size-1].pageToken()
	}
	for _, r := range records {
		page.Jobs = append(page.Jobs, r.summary())
	}
	return page, nil
}

// cancelTime is how long a running job's server gets to hand in its latest plan. If it
// does not, it may be dead, and the job ends with its last checkpoint.
const cancelTime = 3 * time.Second

// Cancel returns once the job has ended.
func (s *Store) Cancel(ctx context.Context, id string) (*pb.Job, error) {
	if _, err := s.Find(ctx, id); err != nil {
		return nil, s.NATS.Explain(err)
	}
	for began := time.Now(); ; {
		r, err := s.Change(ctx, id, func(r *Record) bool {
			switch {
			case r.HasEnded():
				return false
			case r.State == pb.JobState_JOB_STATE_QUEUED || time.Since(began) > cancelTime:
				r.End(pb.JobState_JOB_STATE_CANCELLED)
			case r.Cancelled:
				return false
			}
			r.Cancelled = true
			return true
		})
		if err != nil {
			return nil, s.NATS.Explain(err)
		}
		if r.HasEnded() {
			s.NATS.Dequeue(ctx, id)
			response, err := s.Get(ctx, id, false)
			return response.GetJob(), err
		}
		if !pause.For(ctx, 20*time.Millisecond) {
			return nil, ctx.Err()
		}
	}
}

// Delete removes a job that has ended.
func (s *Store) Delete(ctx context.Context, id string) error {
	r, err := s.Find(ctx, id)
	if err != nil {
		return s.NATS.Explain(err)
	}
	if !r.HasEnded() {
		return errNotEnded
	}
	return s.NATS.Explain(s.deleteJob(ctx, r))
}
