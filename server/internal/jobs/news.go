package jobs

import (
	"context"
	"sync"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
)

// Encoding is a form in which watchers are sent news. Those with the same one share each message.
type Encoding struct {
	// Recode turns the wire form of the news into another, and charges ctx for its work. Nil keeps the wire form.
	Recode func(ctx context.Context, news proto.Message, wire []byte) ([]byte, error)
}

// position is what a watcher knows of a view. It holds no part of it, so that one that lags keeps no plan alive.
type position struct {
	view, plan int
	state      pb.JobState
	attempts   int32
}

// step is what a view has that is new to a watcher.
type step struct {
	view                   int
	first, newJob, newPlan bool
}

func (p position) stepTo(next position) step {
	first := p.view == 0
	return step{next.view, first, first || p.state != next.state || p.attempts != next.attempts, first || p.plan != next.plan}
}

func (v *view) news(s step) *pb.WatchJobResponse {
	news := &pb.WatchJobResponse{Progress: v.progress}
	if s.newJob {
		news.Job = v.job
	}
	if s.first {
		news.History = v.history
	}
	switch {
	case v.job.Result != nil:
		news.Progress = nil
	case s.first:
		news.Job = shallowCopy(v.job)
		news.Job.Checkpoint = v.plan
	case s.newPlan && v.progress != nil:
		news.Progress = withPlan(v.progress, v.plan)
	}
	if v.job.State == pb.JobState_JOB_STATE_QUEUED {
		news.Progress = &pb.Progress{Queued: true, Plan: news.Progress.GetPlan()}
	}
	return news
}

// messages are those of a feed that some watcher is still at.
type messages struct {
	sync.Mutex
	byKey map[messageKey]*message
}

type messageKey struct {
	step
	encoding *Encoding
}

// message is news that is encoded, and paid for, once.
type message struct {
	// holders is under the lock of messages.
	holders int
	encoded sync.Once
	account *memory.Account
	data    []byte
	err     error
}

// message gives the news of a view. release must be called even after an error.
func (f *feed) message(v *view, key messageKey) (data []byte, release func(), _ error) {
	f.messages.Lock()
	m := f.messages.byKey[key]
	if m == nil {
		m = &message{account: f.openAccount()}
		f.messages.byKey[key] = m
	}
	m.holders++
	f.messages.Unlock()

	m.encoded.Do(func() { m.data, m.err = f.encode(v.news(key.step), key.encoding, m.account) })
	return m.data, func() {
		f.messages.Lock()
		defer f.messages.Unlock()
		m.holders--
		if m.holders == 0 {
			delete(f.messages.byKey, key)
			m.account.Close()
		}
	}, m.err
}

// encode works under the feed's context, as the watcher that asks may leave before the others.
func (f *feed) encode(news *pb.WatchJobResponse, e *Encoding, account *memory.Account) ([]byte, error) {
	if err := account.Charge(f.ctx, int64(proto.Size(news))); err != nil {
		return nil, err
	}
	data, err := proto.Marshal(news)
	if err == nil && e.Recode != nil {
		data, err = e.Recode(memory.With(f.ctx, account), news, data)
	}
	account.Keep(int64(cap(data)))
	return data, err
}
