package roads

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"
)

const (
	// maxAge bounds how long a change of the map that the witness does not see can go unnoticed.
	maxAge = 30 * 24 * time.Hour
	// trustFor is how long a witness holds once it has been asked.
	trustFor = time.Minute
	// maxBatchBytes is the grain at which answers are kept and dropped.
	maxBatchBytes = 1 << 20
)

// cache keeps a router's tiles in batches. A nil one keeps nothing.
//
// One URL may serve another map or profile tomorrow, and neither router says so. So the cache
// also keeps a witness, one route across a day, and holds only while that is answered as before.
type cache struct {
	store store
	// The names of the router's entries.
	batches, witness string
	trusted          atomic.Pointer[time.Time]
	// changes counts how often the witness has found other roads.
	changes atomic.Uint64
	now     func() time.Time
}

func newCache(router string, s store) *cache {
	sum := sha256.Sum256([]byte(router))
	return &cache{store: s, batches: fmt.Sprintf("%x-legs-", sum[:8]), witness: fmt.Sprintf("%x-witness", sum[:8]), now: time.Now}
}

// read gives the table all that is known of its legs.
func (c *cache) read(ctx context.Context, s service, into *table) error {
	if c == nil {
		return nil
	}
	if err := c.askWitness(ctx, s); err != nil {
		return err
	}
	for _, name := range c.store.names(c.batches) {
		if into.missing == 0 || ctx.Err() != nil {
			break
		}
		asked, tiles := decodeBatch(c.store.get(name), func(t *tile) bool { return into.positions(t.sources) != nil && into.positions(t.targets) != nil })
		if c.now().Sub(asked) > maxAge { // or it is damaged
			c.store.remove(name)
			continue
		}
		used := false
		for t := range tiles {
			used = into.take(t) || used
		}
		if used {
			c.store.touch(name)
		}
	}
	return ctx.Err()
}

// askWitness empties the cache if the router's roads have changed. The witness is kept as
// a tile from its points to the first of them, with the whole route as its first leg.
func (c *cache) askWitness(ctx context.Context, s service) error {
	if last := c.trusted.Load(); last != nil && c.now().Sub(*last) < trustFor {
		return nil
	}
	_, tiles := decodeBatch(c.store.get(c.witness), func(t *tile) bool { return len(t.sources) > 1 && len(t.targets) == 1 })
	for witness := range tiles {
		w, err := s.route(ctx, witness.sources)
		if err != nil && !errors.Is(err, errNoRoute) && !errors.Is(err, errTooLarge) {
			return err
		}
		if err != nil || w.leg != witness.legs[0] {
			for _, name := range append(c.store.names(c.batches), c.witness) {
				c.store.remove(name)
			}
			c.changes.Add(1)
			return nil
		}
		c.trusted.Store(new(c.now()))
	}
	return nil
}

// chooseWitness finds one if there is none. If that fails, the next day tries again.
func (c *cache) chooseWitness(ctx context.Context, s service, day *table, dock point) {
	if c == nil {
		return
	}
	if asked, _ := decodeBatch(c.store.get(c.witness), nil); !asked.IsZero() {
		c.store.touch(c.witness) // so that it outlasts the batches
		return
	}
	home := day.index[dock]
	reached := slices.DeleteFunc(upTo(len(day.sources)), func(n int) bool {
		return n == home || day.row(home)[n] == noRoad || day.row(n)[home] == noRoad
	})
	const stops = 8
	through := []point{dock}
	for i := 0; i < len(reached); i += len(reached)/stops + 1 {
		through = append(through, day.sources[reached[i]])
	}
	if len(through) == 1 {
		return
	}
	if w, err := s.route(ctx, through); err == nil {
		witness := newTile(through, through[:1])
		witness.legs[0] = w.leg
		_ = c.store.put(c.witness, appendTile(newBatch(c.now()), witness)) // a store that fails has done so for the batches too
		c.trusted.Store(new(c.now()))
	}
}

// era heads the name of a shape, so that none outlives its day or the roads that it was asked of.
func (c *cache) era() []byte {
	if c == nil {
		return nil
	}
	return fmt.Appendf(nil, "%s %d ", c.now().Format(time.DateOnly), c.changes.Load())
}

// cacheWriter gathers one call's tiles into batches.
type cacheWriter struct {
	cache *cache
	batch []byte
	err   error
}

func (c *cache) newWriter() *cacheWriter { return &cacheWriter{cache: c} }

func (w *cacheWriter) add(t *tile) {
	if w.cache == nil {
		return
	}
	if w.batch == nil {
		w.batch = newBatch(w.cache.now())
	}
	// A store that is small would have no room for a whole batch.
	if w.batch = appendTile(w.batch, t); int64(len(w.batch)) >= min(maxBatchBytes, w.cache.store.capacity()/16) {
		_ = w.flush() // the last flush tells
	}
}

// flush returns the first error of any.
func (w *cacheWriter) flush() error {
	if w.batch != nil {
		w.err, w.batch = cmp.Or(w.err, w.cache.store.put(w.cache.batches+rand.Text(), w.batch)), nil
	}
	return w.err
}
