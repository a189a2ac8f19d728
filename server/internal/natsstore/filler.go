package natsstore

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// The filler is padding among the blobs, as large as the room that accepted jobs may still need.
// Writing it proves that the room is there, whichever limit is nearest and whoever else uses that
// NATS. A write that finds NATS full takes some away. A new job is accepted only once it is whole again.
//
// No object names it, so the sweep removes it after an hour in which it has not grown. It is then written anew.

// ceilingAge is how long the server is taken to be as full as it was found.
const ceilingAge = 30 * time.Second

func (s *Store) fillerSubject() string { return fmt.Sprint(chunkPrefix, "FILLER", s.chunkSize()) }

func (s *Store) countFiller(ctx context.Context) (blobs *jetstream.StreamInfo, chunks int64, err error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	stream, err := s.nats().js.Stream(ctx, blobStream) // a handle of its own, as Info writes to one
	if err != nil {
		return nil, 0, err
	}
	if blobs, err = stream.Info(ctx, jetstream.WithSubjectFilter(s.fillerSubject())); err != nil {
		return nil, 0, err
	}
	return blobs, int64(blobs.State.Subjects[s.fillerSubject()]), nil
}

// growFiller leaves the filler no larger than it was if it cannot make it large enough.
func (s *Store) growFiller(ctx context.Context, bytes int64) error {
	_, before, err := s.countFiller(ctx)
	chunk := make([]byte, s.chunkSize())
	for have := before; err == nil && have*int64(len(chunk)) < bytes; have++ {
		if err = s.upload(ctx, s.fillerSubject(), chunk); fullLimit(err) != "" {
			s.shrinkFiller(ctx, err, func(now int64) int64 { return min(before, now-1) })
		}
	}
	return err
}

// shrinkFiller follows a write that found NATS full. It reports whether it has made room.
func (s *Store) shrinkFiller(ctx context.Context, full error, keep func(chunks int64) int64) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), RequestTimeout)
	defer cancel()
	blobs, chunks, err := s.countFiller(ctx)
	if err != nil {
		return false
	}
	if hasCode(full, serverFull) { // which it finds only once a write has passed the limit
		s.quota.ceiling.Store(&ceiling{int64(blobs.State.Bytes) - int64(s.chunkSize()), time.Now()})
	}
	return chunks > 0 &&
		s.nats().blobLog.Purge(ctx, jetstream.WithPurgeSubject(s.fillerSubject()), jetstream.WithPurgeKeep(uint64(max(keep(chunks), 0)))) == nil
}

// drawingOnFiller repeats a write that finds NATS full, for as long as the filler lasts.
func (s *Store) drawingOnFiller(ctx context.Context, write func() error) error {
	for {
		err := write()
		if s.embedded != nil || fullLimit(err) == "" || !s.shrinkFiller(ctx, err, func(chunks int64) int64 { return chunks*7/8 - 1 }) {
			return err
		}
	}
}

// fillFor gives the filler room for one more job. An embedded store has none.
func (s *Store) fillFor(ctx context.Context, planBytes int64) error {
	if s.embedded != nil {
		return nil
	}
	b, err := s.backlog(ctx)
	if err != nil {
		return err
	}
	return s.growFiller(ctx, needed(b, planBytes))
}

// renewFiller finds a full server before a job does, and finds when it has room again.
func (s *Store) renewFiller(ctx context.Context, u *usage) error {
	c := s.quota.ceiling.Load()
	outdated := c != nil && time.Since(c.at) >= ceilingAge && !u.needsProbe()
	if !outdated {
		if err := s.hasRoom(ctx, u, smallRequest, 0); err != nil {
			return err
		}
	}
	err := s.growFiller(ctx, smallRequest+needed(backlogOf(u.queues), 0))
	if err == nil && outdated {
		s.quota.ceiling.CompareAndSwap(c, nil)
	}
	return err
}
