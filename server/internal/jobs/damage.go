package jobs

import (
	"context"
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/types/known/emptypb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// lose fails a job for want of a part. It keeps the time of an earlier end.
func (r *record) lose(part string) {
	if !r.ended() {
		r.end(pb.JobState_JOB_STATE_FAILED)
	}
	r.State, r.Lost = pb.JobState_JOB_STATE_FAILED, true
	r.Error = "its " + part + " is gone from the job store, which has been damaged; delete the job and submit it anew"
}

// mend makes a record true to the loss of its request, its snapshot or both, and says so in the log.
// It edits r even if it cannot write it.
func (s *Store) mend(ctx context.Context, r *record, requestLost, snapshotLost bool) error {
	if snapshotLost {
		r.Snapshot, r.BestCost = blob{}, nil
	}
	var news string
	switch {
	case snapshotLost && r.ended():
		r.lose("result")
		news = "a job has lost its result, and has failed"
	case requestLost:
		r.lose("request")
		news = "a job has lost its request, and has failed"
	default:
		r.Elapsed, r.Iterations = 0, 0
		news = "a job has lost its checkpoint, and starts afresh"
	}
	err := s.write(ctx, r)
	if !errors.Is(err, jetstream.ErrKeyExists) { // or else the job has only moved on
		s.reportLoss(news, r)
	}
	return err
}

func (s *Store) reportLoss(news string, r *record) {
	s.Logger.Error("the job store is damaged: "+news, "job", r.ID, "name", r.Name)
}

// mendAll mends the jobs whose blobs the survey lacks. One that has its result can do without its request.
func (s *Store) mendAll(ctx context.Context, v *survey) (err error) {
	for _, r := range v.jobs {
		requestLost := !r.Lost && !v.holds(r.Request) && (!v.holdsResult(r) || r.failedForData())
		snapshotLost := !v.holds(r.Snapshot)
		if !requestLost && !snapshotLost {
			continue
		}
		// The survey may have come from a replica that lags, and what is written here is final.
		failure := errors.Join(s.confirmLoss(ctx, r.Request, &requestLost), s.confirmLoss(ctx, r.Snapshot, &snapshotLost))
		if failure == nil && (requestLost || snapshotLost) {
			failure = s.mend(ctx, r, requestLost, snapshotLost)
		}
		if !errors.Is(failure, jetstream.ErrKeyExists) {
			err = errors.Join(err, failure)
		}
	}
	return err
}

func (s *Store) confirmLoss(ctx context.Context, b blob, lost *bool) error {
	if !*lost {
		return nil
	}
	err := s.get(ctx, b, &emptypb.Empty{})
	if *lost = errors.Is(err, errDataLost); *lost {
		return nil
	}
	return err
}

// audit says at start-up what the store has lost. A store that cannot be checked is still served.
func (s *Store) audit() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	if s.embedded != nil {
		s.embedded.roll = openRoll(s.Folder)
	}
	v, err := s.survey(ctx)
	if err == nil {
		s.reportStrays(ctx, v)
		err = errors.Join(s.dropShortObjects(ctx, v), s.mendAll(ctx, v), s.alignQueue(ctx), s.reportSetbacks(ctx, v), s.callRoll(ctx, v))
	}
	if err != nil {
		s.Logger.Error("the job store could not be checked for damage in full", "error", err)
	}
}

// dropShortObjects takes from the survey the objects that lack chunks.
func (s *Store) dropShortObjects(ctx context.Context, v *survey) error {
	if len(v.objects) == 0 {
		return nil
	}
	objects, err := s.allObjects(ctx)
	if err != nil {
		return err
	}
	chunks, err := s.subjects(ctx, "OBJ_"+blobBucket, chunkPrefix)
	if err != nil {
		return err
	}
	for _, object := range objects {
		if chunks[chunkPrefix+object.NUID] < uint64(object.Chunks) {
			delete(v.objects, metaSubject(object))
		}
	}
	return nil
}

// reportSetbacks names the jobs that have lost something and need not fail.
func (s *Store) reportSetbacks(ctx context.Context, v *survey) error {
	queued, err := s.subjects(ctx, queueStream, queuePrefix)
	if err != nil {
		return err
	}
	for _, r := range v.jobs {
		var news string
		switch {
		case !r.ended() && queued[queuePrefix+r.ID] == 0:
			news = "a job has lost its latest state or its place in the queue, and is queued again"
		case !r.Lost && !v.holds(r.Request) && v.holdsResult(r):
			news = "a job has lost its request, and keeps its result"
		default:
			continue
		}
		if now, err := s.read(ctx, r.ID); err == nil && now.revision == r.revision {
			s.reportLoss(news, r)
		}
	}
	return nil
}

// reportStrays names the ids that have blobs and no record. Only a roll can tell whether they were jobs.
func (s *Store) reportStrays(ctx context.Context, v *survey) {
	if s.roll().isComplete() {
		return
	}
	known := map[string]bool{}
	for _, r := range slices.Concat(v.jobs, v.ghosts) {
		known[r.ID] = true
	}
	for note := range v.notes {
		id, _, _ := strings.Cut(strings.TrimPrefix(note, notePrefix), ".")
		known[id] = true
	}
	for subject := range v.objects {
		name, _ := base64.URLEncoding.DecodeString(strings.TrimPrefix(subject, metaPrefix)) // a foreign name is no valid id
		id, _, _ := strings.Cut(string(name), "/")
		if known[id] || !validID.MatchString(id) {
			continue
		}
		known[id] = true
		if _, err := s.read(ctx, id); errors.Is(err, errNoSuchJob) {
			s.Logger.Warn("the job store may be damaged: a job has data and no record, so it is lost, unless its submission or deletion was not seen through", "job", id)
		}
	}
}

// callRoll writes a failed record for each job on the roll that has none, and enters those that the roll lacks.
func (s *Store) callRoll(ctx context.Context, v *survey) error {
	if s.roll() == nil {
		return nil
	}
	missing, err := s.roll().absentees(slices.Concat(v.jobs, v.ghosts))
	for _, r := range missing {
		switch other, failure := s.find(ctx, r.ID); {
		case other != nil: // a server that keeps no roll has used the id again
			err = errors.Join(err, s.roll().strike(r))
		case errors.Is(failure, errNoSuchJob):
			r.lose("record")
			s.reportLoss("a job has lost its record, and has failed", r)
			err = errors.Join(err, s.write(ctx, r))
		}
	}
	return errors.Join(err, s.roll().complete(v.jobs))
}
