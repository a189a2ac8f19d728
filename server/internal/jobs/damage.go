package jobs

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/types/known/emptypb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// FailAsLost fails a job for want of a part. It keeps the time of an earlier end.
func (r *Record) FailAsLost(part string) {
	if !r.HasEnded() {
		r.End(pb.JobState_JOB_STATE_FAILED)
	}
	r.State, r.Lost = pb.JobState_JOB_STATE_FAILED, true
	r.Error = "its " + part + " is gone from the job store, which has been damaged; delete the job and submit it anew"
}

// recordLoss makes a record true to the loss of its request, its snapshot or both, and says so in the log.
// It edits r even if it cannot write it.
func (s *Store) recordLoss(ctx context.Context, r *Record, requestLost, snapshotLost bool) error {
	if snapshotLost {
		r.Snapshot, r.BestCost = natsstore.Blob{}, nil
	}
	var news string
	switch {
	case snapshotLost && r.HasEnded():
		r.FailAsLost("result")
		news = "a job has lost its result, and has failed"
	case requestLost:
		r.FailAsLost("request")
		news = "a job has lost its request, and has failed"
	default:
		r.Elapsed, r.Iterations = 0, 0
		news = "a job has lost its checkpoint, and starts afresh"
	}
	err := s.write(ctx, r)
	if !errors.Is(err, natsstore.ErrConflict) { // or else the job has only moved on
		s.ReportLoss(news, r)
	}
	return err
}

// ReportLoss logs what damage has done to a job.
func (s *Store) ReportLoss(news string, r *Record) {
	s.Logger.Error("the job store is damaged: "+news, "job", r.ID, "name", r.Name)
}

// recordLosses marks the jobs whose blobs the scan lacks. One that has its result can do without its request.
func (s *Store) recordLosses(ctx context.Context, found *scan) (err error) {
	for _, r := range found.jobs {
		requestLost := !r.Lost && !found.blobs.Holds(r.Request) && (!found.holdsResult(r) || r.failedForData())
		snapshotLost := !found.blobs.Holds(r.Snapshot)
		if !requestLost && !snapshotLost {
			continue
		}
		// The scan may have come from a replica that lags, and what is written here is final.
		failure := errors.Join(s.confirmLoss(ctx, r.Request, &requestLost), s.confirmLoss(ctx, r.Snapshot, &snapshotLost))
		if failure == nil && (requestLost || snapshotLost) {
			failure = s.recordLoss(ctx, r, requestLost, snapshotLost)
		}
		if !errors.Is(failure, natsstore.ErrConflict) {
			err = errors.Join(err, failure)
		}
	}
	return err
}

func (s *Store) confirmLoss(ctx context.Context, b natsstore.Blob, lost *bool) error {
	if !*lost {
		return nil
	}
	err := s.NATS.Get(ctx, b, &emptypb.Empty{})
	if *lost = errors.Is(err, natsstore.ErrDataLost); *lost {
		return nil
	}
	return err
}

// checkForDamage says at start-up what the store has lost. A store that cannot be checked is still served.
func (s *Store) checkForDamage() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	found, err := s.scan(ctx)
	if err == nil {
		s.reportOrphans(ctx, found)
		err = errors.Join(s.NATS.DropIncomplete(ctx, found.blobs), s.recordLosses(ctx, found), s.NATS.AlignQueues(ctx), s.reportPartialLosses(ctx, found), s.reconcileManifest(ctx, found))
	}
	if err != nil {
		s.Logger.Error("the job store could not be checked for damage in full", "error", err)
	}
}

// reportPartialLosses names the jobs that have lost something and need not fail.
func (s *Store) reportPartialLosses(ctx context.Context, found *scan) error {
	queued, err := s.NATS.Queued(ctx)
	if err != nil {
		return err
	}
	for _, r := range found.jobs {
		var news string
		switch {
		case !r.HasEnded() && !queued[r.ID]:
			news = "a job has lost its latest state or its place in the queue, and is queued again"
		case !r.Lost && !found.blobs.Holds(r.Request) && found.holdsResult(r):
			news = "a job has lost its request, and keeps its result"
		default:
			continue
		}
		if now, err := s.Read(ctx, r.ID); err == nil && now.revision == r.revision {
			s.ReportLoss(news, r)
		}
	}
	return nil
}

// reportOrphans names the ids that have blobs and no record. Only a manifest can tell whether they were jobs.
func (s *Store) reportOrphans(ctx context.Context, found *scan) {
	if s.manifest.isComplete() {
		return
	}
	known := map[string]bool{}
	for _, r := range slices.Concat(found.jobs, found.resurrected) {
		known[r.ID] = true
	}
	for key := range found.tombstones {
		id, _, _ := strings.Cut(key, ".")
		known[id] = true
	}
	for _, id := range found.blobs.JobIDs() {
		if known[id] || !validID.MatchString(id) {
			continue
		}
		known[id] = true
		if _, err := s.Read(ctx, id); errors.Is(err, ErrNoSuchJob) {
			s.Logger.Warn("the job store may be damaged: a job has data and no record, so it is lost, unless its submission or deletion was not seen through", "job", id)
		}
	}
}

// reconcileManifest writes a failed record for each job in the manifest that has none, and enters those that the manifest lacks.
func (s *Store) reconcileManifest(ctx context.Context, found *scan) error {
	if s.manifest == nil {
		return nil
	}
	missing, err := s.manifest.missing(slices.Concat(found.jobs, found.resurrected))
	for _, r := range missing {
		switch other, failure := s.Find(ctx, r.ID); {
		case other != nil: // a server that keeps no manifest has used the id again
			err = errors.Join(err, s.manifest.remove(r))
		case errors.Is(failure, ErrNoSuchJob):
			r.FailAsLost("record")
			s.ReportLoss("a job has lost its record, and has failed", r)
			err = errors.Join(err, s.write(ctx, r))
		}
	}
	return errors.Join(err, s.manifest.complete(found.jobs))
}
