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

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/solver"
)

// Create stores and queues a request that has been checked, and will take some bytes of memory to run.
func (s *Store) Create(ctx context.Context, request *pb.SolveRequest, key string, bytes int64) (*pb.Job, error) {
	data, err := proto.MarshalOptions{Deterministic: true}.Marshal(request)
	if err != nil {
		return nil, err
	}
	caller, digest, name := callerOf(ctx), sha256.Sum256(data), request.Instance.Name
	r := &record{
		Format: formatVersion, ID: caller.jobID(key), Caller: caller.Name,
		Name: strings.ToValidUTF8(name[:min(len(name), 200)], ""), State: pb.JobState_JOB_STATE_QUEUED,
		Digest: hex.EncodeToString(digest[:]), Chains: request.Options.GetChains(), Memory: bytes, Seed: 1,
	}
	if o := request.Options; o != nil && o.Seed != nil {
		r.Seed = *o.Seed
	}
	// The id follows from the name, so the job is the caller's even if its record no longer says so.
	ctx = WithCaller(ctx, Caller{})
	stored, err := s.find(ctx, r.ID)
	if errors.Is(err, errNoSuchJob) {
		if stored, err = r, s.add(ctx, r, data); errors.Is(err, jetstream.ErrKeyExists) {
			stored, err = s.read(ctx, r.ID)
		}
	}
	if err == nil && stored.Caller != caller.Name {
		stored, err = s.change(ctx, r.ID, func(r *record) bool {
			r.Caller = caller.Name
			return true
		})
	}
	if err != nil {
		return nil, s.explain(err)
	}
	if stored.Digest != r.Digest && stored.Digest != "" { // a lost record may have taken its digest with it
		return nil, errKeyReused
	}
	return stored.summary(), nil
}

// add writes the record last, so that a crash on the way leaves no job, only litter.
func (s *Store) add(ctx context.Context, r *record, request []byte) (err error) {
	// New jobs stop short of a full disk, so that those there are can still end.
	if err := s.room(len(request) + 4*reserve); err != nil {
		return err
	}
	if unended, err := s.Unended(ctx); err == nil && unended >= s.MaxQueued {
		return s.queueFull()
	}
	if r.Request, err = s.admit(ctx, r.ID, request); err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx)
	if err = s.enqueue(ctx, r.ID); err != nil {
		s.discard(ctx, r.Request)
		return err
	}
	r.Created = time.Now().UTC()
	if err = s.roll().enter(r, func() error { return s.write(ctx, r) }); errors.Is(err, jetstream.ErrKeyExists) {
		s.discard(ctx, r.Request)
	}
	return err
}

// load reads a job with its snapshot, which a checkpoint may replace in between.
func (s *Store) load(ctx context.Context, id string) (*record, *pb.WatchJobResponse, error) {
	var failed blob
	var failure error
	for {
		r, err := s.find(ctx, id)
		if err != nil {
			return nil, nil, err
		}
		snapshot := &pb.WatchJobResponse{}
		if failure != nil && r.Snapshot == failed {
			if !errors.Is(failure, errDataLost) {
				return nil, nil, failure
			}
			if err := s.mend(ctx, r, false, true); errors.Is(err, jetstream.ErrKeyExists) {
				continue
			}
			return r, snapshot, nil
		}
		if failed, failure = r.Snapshot, s.get(ctx, r.Snapshot, snapshot); failure == nil {
			return r, snapshot, nil
		}
	}
}

// whole is the job with its result or checkpoint.
func (r *record) whole(snapshot *pb.WatchJobResponse) *pb.Job {
	job, result := r.summary(), snapshot.GetJob().GetResult()
	if !r.ended() {
		if feasible(result) { // a job that was handed back may hold a plan that is not
			job.Checkpoint = result.Plan
		}
		return job
	}
	if job.Result = proto.CloneOf(result); result == nil {
		job.Result = &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Seed: r.Seed, Version: solver.Version()}
	}
	job.Result.Elapsed, job.Result.Iterations = durationpb.New(r.Elapsed), r.Iterations
	return job
}

// Get gives a job whole, and its instance if that is wanted.
func (s *Store) Get(ctx context.Context, id string, withInstance bool) (*pb.GetJobResponse, error) {
	r, snapshot, err := s.load(ctx, id)
	request := &pb.SolveRequest{}
	if err == nil && withInstance {
		if err := memory.Charge(ctx, r.Request.memory()); err != nil {
			return nil, err
		}
		err = s.get(ctx, r.Request, request)
	}
	if err != nil {
		return nil, s.explain(err)
	}
	return &pb.GetJobResponse{Job: r.whole(snapshot), Instance: request.Instance}, nil
}

// pageToken sorts as the jobs do. Being a position, it holds while jobs come and go.
func (r *record) pageToken() string { return fmt.Sprintf("%019d%s", r.Created.UnixNano(), r.ID) }

// ValidPageToken reports whether List could have given the token.
func ValidPageToken(token string) bool {
	return token == "" || len(token) > 19 && strings.Trim(token[:19], "0123456789") == "" && validID.MatchString(token[19:])
}

// List gives the next page of the jobs in some states, or in any.
func (s *Store) List(ctx context.Context, states []pb.JobState, size int, token string) (*pb.ListJobsResponse, error) {
	v, err := s.survey(ctx)
	if err != nil {
		return nil, s.explain(err)
	}
	records := slices.DeleteFunc(v.jobs, func(r *record) bool {
		return !callerOf(ctx).sees(r) || len(states) > 0 && !slices.Contains(states, r.State) || token != "" && r.pageToken() >= token
	})
	slices.SortFunc(records, func(a, b *record) int { return cmp.Or(b.Created.Compare(a.Created), cmp.Compare(b.ID, a.ID)) })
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
	if _, err := s.find(ctx, id); err != nil {
		return nil, s.explain(err)
	}
	for began := time.Now(); ; {
		r, err := s.change(ctx, id, func(r *record) bool {
			switch {
			case r.ended():
				return false
			case r.State == pb.JobState_JOB_STATE_QUEUED || time.Since(began) > cancelTime:
				r.end(pb.JobState_JOB_STATE_CANCELLED)
			case r.Cancelled:
				return false
			}
			r.Cancelled = true
			return true
		})
		if err != nil {
			return nil, s.explain(err)
		}
		if r.ended() {
			s.dequeue(ctx, id)
			response, err := s.Get(ctx, id, false)
			return response.GetJob(), err
		}
		if !pause(ctx, 20*time.Millisecond) {
			return nil, ctx.Err()
		}
	}
}

// Delete removes a job that has ended.
func (s *Store) Delete(ctx context.Context, id string) error {
	r, err := s.find(ctx, id)
	if err != nil {
		return s.explain(err)
	}
	if !r.ended() {
		return errNotEnded
	}
	return s.explain(s.erase(ctx, r))
}
