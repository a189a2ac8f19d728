package jobs

import (
	"context"

	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// scan is what the store held over a short while, so a job may have moved on from it.
type scan struct {
	jobs, resurrected []*Record
	blobs             natsstore.BlobIndex
	tombstones        map[string]bool
}

func (s *Store) scan(ctx context.Context) (*scan, error) {
	records, err := s.all(ctx)
	if err != nil {
		return nil, err
	}
	found := &scan{}
	if found.blobs, err = s.NATS.IndexBlobs(ctx); err != nil {
		return nil, err
	}
	if found.tombstones, err = s.NATS.Tombstones(ctx); err != nil {
		return nil, err
	}
	for _, r := range records {
		resurrected := found.tombstones[r.serial()]
		if !resurrected && !r.Lost && !found.blobs.Holds(r.Request) && !found.holdsResult(r) {
			if resurrected, err = s.isResurrected(ctx, r); err != nil {
				return nil, err
			}
		}
		if resurrected {
			found.resurrected = append(found.resurrected, r)
		} else {
			found.jobs = append(found.jobs, r)
		}
	}
	return found, nil
}

func (found *scan) holdsResult(r *Record) bool {
	return r.HasEnded() && r.Snapshot.Parts > 0 && found.blobs.Holds(r.Snapshot)
}

// all reads every record, even a resurrected one, but those that are for a newer server.
func (s *Store) all(ctx context.Context) (records []*Record, _ error) {
	entries, err := s.NATS.Records(ctx)
	at := map[string]int{}
	for _, entry := range entries {
		r, err := decodeRecord(entry)
		if err != nil {
			continue
		}
		if i, seen := at[entry.Key()]; seen {
			records[i] = r
		} else {
			at[entry.Key()], records = len(records), append(records, r)
		}
	}
	return records, err
}
