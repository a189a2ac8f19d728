package jobs

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/receive"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

const (
	heartbeat = 2 * time.Second
	// Each watcher of a job makes the reports to all come this much less often, up to the
	// heartbeat. So watching takes a bounded part of the cores that the search needs.
	intervalPerWatcher = 4 * time.Millisecond
	// It counts once more for each of these in the plan. Watchers of a large one then meet at few views, and share their messages.
	planBytesPerInterval = 32 << 10
)

// feed follows one job for all its watchers on this server. It shows them one view at
// a time and never waits for them, so a watcher that does not read holds only one message.
type feed struct {
	*Store
	id       string
	watchers atomic.Int64
	// ctx ends when the last watcher has left.
	ctx      context.Context
	stop     context.CancelFunc
	shown    atomic.Pointer[view]
	messages messages

	// The rest is the next view, and belongs to follow.
	draft     view
	shownAt   time.Time
	planBytes int64
	// draftPaid is the account of the draft's plan, and shownPaid that of the plan that is shown, if it is another.
	draftPaid, shownPaid *memory.Account
}

// view is never changed once it is shown.
type view struct {
	at       position
	job      *pb.Job
	history  History
	progress *pb.Progress
	plan     *pb.Plan
	// revision is that of the record, once the job has ended.
	revision uint64
	err      error
	outdated chan struct{}
}

// join shares a feed that has ended only while the record is the same, as the id may since have gone to another job.
func (s *Store) join(r *Record) *feed {
	s.feeds.Lock()
	defer s.feeds.Unlock()
	f := s.feeds.byID[r.ID]
	if f == nil || f.shown.Load().last() && f.shown.Load().revision != r.revision {
		f = &feed{Store: s, id: r.ID, messages: messages{byKey: map[messageKey]*message{}}, draftPaid: s.openAccount()}
		f.ctx, f.stop = context.WithCancel(context.Background())
		f.shown.Store(&view{outdated: make(chan struct{})})
		s.feeds.byID[r.ID] = f
		s.feeds.running.Go(func() {
			f.follow(f.ctx)
			<-f.ctx.Done()
			f.closeShownPaid()
			f.draftPaid.Close()
		})
	}
	f.watchers.Add(1)
	return f
}

func (v *view) last() bool { return v.err != nil || v.job.GetResult() != nil }

func (f *feed) leave() {
	f.feeds.Lock()
	defer f.feeds.Unlock()
	if f.watchers.Add(-1) == 0 {
		f.stop()
		if f.feeds.byID[f.id] == f {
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
			fresh && waited > f.interval() {
			f.show()
			if f.draft.last() {
				return
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-poll.C:
			f.refresh(ctx)
		case m := <-messages:
			if natsstore.IsChange(m) {
				f.refresh(ctx)
			} else {
				f.takeReport(ctx, m.Data)
			}
		}
	}
}

func (f *feed) interval() time.Duration {
	return time.Duration(f.watchers.Load()*(1+f.planBytes/planBytesPerInterval)) * intervalPerWatcher
}

func (f *feed) takeReport(ctx context.Context, wire []byte) {
	p, account := &pb.Progress{}, f.openAccount()
	f.draft.err = account.Charge(ctx, receive.DecodedMemory(wire, p))
	if f.draft.err == nil && proto.Unmarshal(wire, p) == nil {
		f.draft.progress, f.draft.history = WithoutPlan(p), f.draft.history.Add(p)
	}
	f.offer(p.Plan, account)
}

func (f *feed) show() {
	f.draft.at.view++
	f.draft.at.state, f.draft.at.attempts = f.draft.job.GetState(), f.draft.job.GetAttempts()
	v := f.draft
	v.history, v.outdated, f.shownAt = slices.Clone(v.history), make(chan struct{}), time.Now()
	close(f.shown.Swap(&v).outdated)
	f.closeShownPaid()
}

func (f *feed) closeShownPaid() {
	if f.shownPaid != nil {
		f.shownPaid.Close()
		f.shownPaid = nil
	}
}

// offer takes a plan if it is better, with the account that has paid for it.
func (f *feed) offer(plan *pb.Plan, paid *memory.Account) {
	if plan == nil || f.draft.plan != nil && plan.TotalCost >= f.draft.plan.TotalCost {
		paid.Close()
		return
	}
	f.replacePlan(plan, paid)
}

func (f *feed) replacePlan(plan *pb.Plan, paid *memory.Account) {
	if f.shownPaid == nil {
		f.shownPaid = f.draftPaid
	} else {
		f.draftPaid.Close()
	}
	f.draft.plan, f.draftPaid, f.planBytes = plan, paid, int64(proto.Size(plan))
	f.draft.at.plan++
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
		account := f.openAccount()
		if r, snapshot, err = f.Load(memory.With(ctx, account), f.id); err == nil {
			f.take(r, snapshot, account)
			return
		}
		account.Close()
	}
	// Once it is under way, a watch outlasts a store that is out of reach for a while.
	if refused := f.NATS.Explain(err); f.draft.job == nil || !refusal.Has(refused, codes.Unavailable, codes.ResourceExhausted) {
		f.draft.err = refused
	}
}

func (f *feed) take(r *Record, snapshot *pb.WatchJobResponse, paid *memory.Account) {
	if f.draft.job == nil && len(snapshot.History) > 0 {
		f.draft.history = snapshot.History
		f.draft.progress = snapshot.History[len(snapshot.History)-1]
	}
	f.draft.job = r.whole(snapshot)
	if r.HasEnded() {
		f.draft.revision = r.revision
		f.replacePlan(f.draft.job.Result.Plan, paid)
		return
	}
	f.offer(f.draft.job.Checkpoint, paid)
	f.draft.job.Checkpoint = nil
}
