package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// owners remembers whose the jobs in the queue are. An id follows from a name, so the answer never changes.
type owners struct {
	sync.Mutex
	byID map[string]string
}

// checkPlace refuses a new job if the queue is full, or has only the places that are kept for other names.
// Half of the queue is kept for them, in equal parts, since a job that has been accepted cannot be put out again.
func (s *Store) checkPlace(ctx context.Context, r *Record) error {
	unended, err := s.NATS.Unended(ctx)
	if err != nil {
		return err
	}
	free := s.MaxQueued - unended
	if free <= 0 {
		return s.NATS.QueueFull()
	}
	others := slices.DeleteFunc(slices.Clone(s.Names), func(name string) bool { return name == r.Caller })
	if len(others) == 0 {
		return nil
	}
	kept := max(1, s.MaxQueued/2/len(others))
	held, err := s.placesHeld(ctx, r)
	if err != nil {
		return err
	}
	for _, name := range others {
		free -= max(0, kept-held[name])
	}
	if free > 0 || held[r.Caller] < kept {
		return nil
	}
	return refusal.New(codes.ResourceExhausted, "JOB_QUEUE_FULL", fmt.Sprintf(
		"the queue is full for this name: it has %d jobs that have not ended, and the free places of the %d are kept for other names; try again later",
		held[r.Caller], s.MaxQueued))
}

// placesHeld counts the jobs in the queue by name, and takes note of one that is about to join them.
func (s *Store) placesHeld(ctx context.Context, joining *Record) (map[string]int, error) {
	queued, err := s.NATS.Queued(ctx)
	if err != nil {
		return nil, err
	}
	s.owners.Lock()
	defer s.owners.Unlock()
	maps.DeleteFunc(s.owners.byID, func(id, _ string) bool { return !queued[id] })
	s.owners.byID[joining.ID] = joining.Caller
	delete(queued, joining.ID) // a retry takes no further place
	held := map[string]int{}
	for id := range queued {
		name, known := s.owners.byID[id]
		if !known {
			entry, err := s.NATS.GetRecord(ctx, id)
			if errors.Is(err, natsstore.ErrNoRecord) { // another server is about to write it
				continue
			} else if err != nil {
				return nil, err
			}
			r, _ := decodeRecord(entry) // even a newer server's has its caller
			name, s.owners.byID[id] = r.Caller, r.Caller
		}
		held[name]++
	}
	return held, nil
}

// inKeepingOrder sorts jobs so that the last is the first to go: the oldest of the name that has most.
// Only those that count use up a name's turns.
func inKeepingOrder(jobs []*Record, counts func(*Record) bool) {
	slices.SortFunc(jobs, func(a, b *Record) int { return b.Ended.Compare(a.Ended) })
	turns, turnOf := map[string]int{}, make(map[*Record]int, len(jobs))
	for _, r := range jobs {
		turnOf[r] = turns[r.Caller]
		if counts(r) {
			turns[r.Caller]++
		}
	}
	slices.SortStableFunc(jobs, func(a, b *Record) int { return cmp.Compare(turnOf[a], turnOf[b]) })
}
