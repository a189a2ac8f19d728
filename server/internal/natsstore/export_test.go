package natsstore

import "context"

const ClaimUnit, HistoryBytes, Window = claimUnit, historyBytes, window

var PlanBytes = planBytes

func (s *Store) Claimed(ctx context.Context) (int64, error) {
	u, err := s.measure(ctx)
	if err != nil {
		return 0, err
	}
	return backlogOf(u.queues).claimed, nil
}

// AgeCeiling makes it as if found long ago.
func (s *Store) AgeCeiling() {
	if c := s.quota.ceiling.Load(); c != nil {
		s.quota.ceiling.Store(&ceiling{bytes: c.bytes})
	}
}
