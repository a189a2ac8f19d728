package jobs

import (
	"context"

	"github.com/nats-io/nats.go/jetstream"
)

// survey is what the store held over a short while, so a job may have moved on from it.
type survey struct {
	jobs, ghosts []*record
	// objects and notes are sets of subjects.
	objects, notes map[string]uint64
}

func (s *Store) survey(ctx context.Context) (*survey, error) {
	records, err := s.all(ctx)
	if err != nil {
		return nil, err
	}
	v := &survey{}
	if v.objects, err = s.subjects(ctx, "OBJ_"+blobBucket, metaPrefix); err != nil {
		return nil, err
	}
	if v.notes, err = s.subjects(ctx, "KV_"+recordBucket, notePrefix); err != nil {
		return nil, err
	}
	for _, r := range records {
		ghost := v.notes[notePrefix+r.serial()] > 0
		if !ghost && !r.Lost && !v.holds(r.Request) && !v.holdsResult(r) {
			if ghost, err = s.isGhost(ctx, r); err != nil {
				return nil, err
			}
		}
		if ghost {
			v.ghosts = append(v.ghosts, r)
		} else {
			v.jobs = append(v.jobs, r)
		}
	}
	return v, nil
}

func (b blob) subject(part int) string {
	return metaSubject(&jetstream.ObjectInfo{ObjectMeta: jetstream.ObjectMeta{Name: b.part(part)}})
}

func (v *survey) holds(b blob) bool {
	for i := range b.Parts {
		if v.objects[b.subject(i)] == 0 {
			return false
		}
	}
	return true
}

func (v *survey) holdsResult(r *record) bool {
	return r.ended() && r.Snapshot.Parts > 0 && v.holds(r.Snapshot)
}

// holds asks whether a blob is there, without reading it.
func (s *Store) holds(ctx context.Context, b blob) (bool, error) {
	for i := range b.Parts {
		if meta, err := latest(ctx, s.nats().blobLog, b.subject(i)); meta == nil {
			return false, err
		}
	}
	return true, nil
}
