package jobs

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

const (
	heartbeat = 2 * time.Second
	// Each watcher of a job makes the reports to all come this much less often, up to the
	// heartbeat. So watching takes a bounded part of the cores that the search needs.
	intervalPerWatcher = 4 * time.Millisecond
)

// feed follows one job for all its watchers on this server. It shows them one view at
// a time and never waits, so a watcher that does not read holds only the view it is at.
type feed struct {
	*Store
	id       string
	watchers atomic.Int64
	stop     context.CancelFunc
	shown    atomic.Pointer[view]

	// The rest is the next view, and belongs to follow.
	draft   view
	shownAt time.Time
}

// view is never changed once it is shown.
type view struct {
	job      *pb.Job
	history  History
	progress *pb.Progress
	plan     *pb.Plan
	err      error
	outdated chan struct{}
}

// Watch sends news of a job until it has ended.
func (s *Store) Watch(ctx context.Context, id string, send func(*pb.WatchJobResponse) error) error {
	if !validID.MatchString(id) {
		return ErrNoSuchJob
	}
	if callerOf(ctx).OwnJobsOnly { // a feed is shared, and sees every job
		if _, err := s.Read(ctx, id); err != nil {
			return s.NATS.Explain(err)
		}
	}
	f := s.join(id)
	defer f.leave()
	for sent := (&view{}); ; {
		v := f.shown.Load()
		if v.err != nil {
			return v.err
		}
		if v.job != nil {
			if err := send(v.since(sent)); err != nil || v.job.Result != nil {
				return err
			}
			sent = v
		}
		select {
		case <-v.outdated:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// since says what is new to a watcher that has been sent an earlier view.
func (v *view) since(sent *view) *pb.WatchJobResponse {
	news := &pb.WatchJobResponse{Progress: v.progress}
	if v.job.State != sent.job.GetState() || v.job.Attempts != sent.job.GetAttempts() {
		news.Job = v.job
	}
	if sent.job == nil {
		news.History = v.history
	}
	switch {
	case v.job.Result != nil:
		news.Progress = nil
	case sent.job == nil:
		news.Job = proto.CloneOf(v.job)
		news.Job.Checkpoint = v.plan
	case v.plan != sent.plan && v.progress != nil:
		news.Progress = withPlan(v.progress, v.plan)
	}
	if v.job.State == pb.JobState_JOB_STATE_QUEUED {
		news.Progress = &pb.Progress{Queued: true, Plan: news.Progress.GetPlan()}
	}
	return news
}

func (s *Store) join(id string) *feed {
	s.feeds.Lock()
	defer s.feeds.Unlock()
	f := s.feeds.byID[id]
	if f == nil || f.shown.Load().last() {
		ctx, stop := context.WithCancel(context.Background())
		f = &feed{Store: s, id: id, stop: stop}
		f.shown.Store(&view{outdated: make(chan struct{})})
		s.feeds.byID[id] = f
		s.feeds.running.Go(func() { f.follow(ctx) })
	}
	f.watchers.Add(1)
	return f
}

func (v *view) last() bool { return v.err != nil || v.job.GetResult() != nil }

func (f *feed) leave() {
	f.feeds.Lock()
	defer f.feeds.Unlock()
	if f.watchers.Add(-1) == 0 {
		if f.stop(); f.feeds.byID[f.id] == f {
			delete(f.feeds.byID, f.id)
		}
	}
}

func (f *feed) follow(ctx context.Context) {
	messages, unsubscribe := f.NATS.SubscribeAsWatcher(f.id)
	defer unsubscribe()
	// What was reported before now can only come from a checkpoint.
	asking, cancel := context.WithTimeout(ctx, heartbeat)
	f.NATS.RequestCheckpoint(asking, f.id)
	cancel()
	poll := time.NewTicker(heartbeat / 4)
	defer poll.Stop()
	for f.refresh(ctx); ; {
		shown, waited := f.shown.Load(), time.Since(f.shownAt)
		fresh := f.draft.progress != shown.progress || f.draft.plan != shown.plan
		if f.draft.last() || f.draft.job.GetState() != shown.job.GetState() || waited > heartbeat ||
			fresh && waited > time.Duration(f.watchers.Load())*intervalPerWatcher {
			if f.show(); f.draft.last() {
				return
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-poll.C:
			f.refresh(ctx)
		case m := <-messages:
			if p := (&pb.Progress{}); natsstore.IsChange(m) {
				f.refresh(ctx)
			} else if proto.Unmarshal(m.Data, p) == nil {
				f.offer(p.Plan)
				f.draft.progress, f.draft.history = WithoutPlan(p), f.draft.history.Add(p)
			}
		}
	}
}

func (f *feed) show() {
	v := f.draft
	v.history, v.outdated, f.shownAt = slices.Clone(v.history), make(chan struct{}), time.Now()
	close(f.shown.Swap(&v).outdated)
}

func (f *feed) offer(plan *pb.Plan) {
	if plan != nil && (f.draft.plan == nil || plan.TotalCost < f.draft.plan.TotalCost) {
		f.draft.plan = plan
	}
}

// refresh reads the record, and the snapshot only if it has something that the reports have not brought.
func (f *feed) refresh(ctx context.Context) {
	r, err := f.Read(ctx, f.id)
	if err == nil {
		better := r.BestCost != nil && (f.draft.plan == nil || *r.BestCost < f.draft.plan.TotalCost)
		if f.draft.job != nil && !r.HasEnded() && !better {
			f.draft.job = r.summary()
			return
		}
		var snapshot *pb.WatchJobResponse
		if r, snapshot, err = f.Load(ctx, f.id); err == nil {
			f.take(r, snapshot)
			return
		}
	}
	// Once it is under way, a watch outlasts a store that is out of reach for a while.
	if refused := f.NATS.Explain(err); f.draft.job == nil || !refusal.Has(refused, codes.Unavailable, codes.ResourceExhausted) {
		f.draft.err = refused
	}
}

func (f *feed) take(r *Record, snapshot *pb.WatchJobResponse) {
	if f.draft.job == nil && len(snapshot.History) > 0 {
		f.draft.history = snapshot.History
		f.draft.progress = snapshot.History[len(snapshot.History)-1]
	}
	f.draft.job = r.whole(snapshot)
	f.offer(f.draft.job.Checkpoint)
	f.draft.job.Checkpoint = nil
}
