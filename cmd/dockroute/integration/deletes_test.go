//go:build unix

package integration

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const modelKept = 4

// model is what a store must hold, by what its servers have answered.
type model struct {
	rng  *rand.Rand
	day  *pb.Instance
	jobs map[string]*pb.Job // by key, as last seen
	// ends are those of all jobs that have been seen to end, for each may have pushed out an older one.
	ends map[string]time.Time
	// unanswered is a call that a kill has cut short. It is sent again.
	unanswered                      func(context.Context, *node) error
	made, deleted, swept, cancelled int
}

func (m *model) see(key string, job *pb.Job) {
	if m.jobs[key] = job; job.EndTime != nil {
		m.ends[job.Name] = job.EndTime.AsTime()
	}
}

// next picks a call. Few keys are used, so each is soon taken again, for another day.
func (m *model) next(t *testing.T) func(context.Context, *node) error {
	key := fmt.Sprint(m.rng.IntN(2 * modelKept))
	job, remove := m.jobs[key], m.rng.IntN(3) == 0
	return func(ctx context.Context, n *node) (err error) {
		now := job
		switch {
		case job == nil:
			m.day.Name = fmt.Sprint("day ", m.made)
			if now, err = n.CreateJob(ctx, m.day, lasting(30*time.Millisecond), key); err == nil {
				m.made++
			}
		case hasEnded(job) && remove:
			if err = n.DeleteJob(ctx, job.Id); err == nil || status.Code(err) == codes.NotFound {
				delete(m.jobs, key)
				m.deleted++
				return nil
			}
		case remove:
			if now, err = n.CancelJob(ctx, job.Id); now.GetState() == pb.JobState_JOB_STATE_CANCELLED {
				m.cancelled++
			}
		default:
			now, err = n.GetJob(ctx, job.Id)
		}
		return m.judge(t, key, now, err)
	}
}

// judge takes what a server says of a job, and returns the error if it says nothing.
func (m *model) judge(t *testing.T, key string, now *pb.Job, err error) error {
	was := m.jobs[key]
	switch code := status.Code(err); {
	case code == codes.NotFound && was != nil:
		if hasEnded(was) && m.mayBeNewer(was) < modelKept {
			t.Errorf("job %s is gone, though it is among the last %d", was.Id, modelKept)
		} else if !hasEnded(was) && len(m.ends)+len(m.jobs) <= modelKept {
			t.Errorf("job %s is gone, and nothing can have pushed it out", was.Id)
		}
		m.ends[was.Name] = cmp.Or(m.ends[was.Name], time.Now())
		delete(m.jobs, key)
		m.swept++
		return nil
	case code == codes.AlreadyExists || code == codes.DataLoss:
		t.Fatalf("key %s: %v", key, err)
	case err != nil:
		return err
	case now.State == pb.JobState_JOB_STATE_FAILED, was != nil && (was.Name != now.Name || hasEnded(was) && !proto.Equal(was, now)):
		t.Fatalf("job %s was %q, %v, and is %q, %v (%s)", now.Id, was.GetName(), was.GetState(), now.Name, now.State, now.Error)
	}
	m.see(key, now)
	return nil
}

// mayBeNewer counts the jobs that have ended after one, or may have unseen.
func (m *model) mayBeNewer(than *pb.Job) (count int) {
	for _, end := range m.ends {
		if end.After(than.EndTime.AsTime()) {
			count++
		}
	}
	for _, job := range m.jobs {
		if job.EndTime == nil {
			count++
		}
	}
	return count
}

// compare has a server show that it holds the model's jobs and no others, and counts them.
func (m *model) compare(t *testing.T, n *node) (held, unended int) {
	if m.unanswered != nil {
		eventually(t, "the last call is answered", func() bool { return m.unanswered(t.Context(), n) == nil })
		m.unanswered = nil
	}
	for job, err := range n.ListJobs(t.Context()) {
		must(t, err)
		if !slices.ContainsFunc(slices.Collect(maps.Values(m.jobs)), func(known *pb.Job) bool { return known.Name == job.Name }) {
			t.Fatalf("job %s is back from its deletion, as %v", job.Id, job.State)
		}
	}
	for key, job := range m.jobs {
		now, err := n.GetJob(t.Context(), job.Id)
		if must(t, m.judge(t, key, now, err)); now != nil && !hasEnded(now) {
			unended++
		}
	}
	return len(m.jobs), unended
}

func TestTrial_DeletesSweepsAndCancelsOutliveRepeatedKills(t *testing.T) {
	t.Parallel()
	for _, store := range []string{"embedded", "outside"} {
		t.Run(store, func(t *testing.T) {
			t.Parallel()
			m := &model{rng: rand.New(rand.NewPCG(2, 2)), day: terminal(t, 10), jobs: map[string]*pb.Job{}, ends: map[string]time.Time{}}
			options := nodeOptions{Folder: t.TempDir(), Port: freePort(t)}
			for kills := 0; !t.Failed(); kills++ {
				where, killNATS := "--data="+options.Folder, func() {}
				if store == "outside" {
					text, _ := json.Marshal(options)
					nats := spawn(t, asNATS+"="+string(text))
					nats.lastWord(t)
					where, killNATS = fmt.Sprint("--nats=nats://127.0.0.1:", options.Port), nats.kill
				}
				n := startNode(t, where, fmt.Sprint("--max-kept=", modelKept), "--max-attempts=100")
				if m.compare(t, n); kills >= sized(4, 40) && min(m.deleted, m.swept, m.cancelled) > 0 {
					eventually(t, "the jobs have ended and been swept", func() bool {
						held, unended := m.compare(t, n)
						return held <= modelKept && unended == 0
					})
					t.Logf("%d kills, %d jobs, %d deleted, %d swept, %d cancelled", kills, m.made, m.deleted, m.swept, m.cancelled)
					return
				}
				ctx, killed := context.WithCancel(t.Context())
				time.AfterFunc(time.Duration(200+m.rng.IntN(400))*time.Millisecond, func() {
					killNATS()
					n.kill()
					killed()
				})
				for m.unanswered == nil {
					if call := m.next(t); call(ctx, n) != nil {
						m.unanswered = call
					}
				}
				<-ctx.Done()
			}
		})
	}
}
