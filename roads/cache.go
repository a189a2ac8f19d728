package roads

import (
	"context"
	"crypto/sha256"
	"fmt"
	"sync/atomic"
	"time"
)

const (
	// maxAge bounds how long a change of the map that the witness does not see can go unnoticed.
	maxAge = 30 * 24 * time.Hour
	// trustFor is how long a witness holds once it has been asked.
	trustFor = time.Minute
)

// cache keeps a router's tiles in batches. A nil one keeps nothing.
//
// One URL may serve another map or profile tomorrow, and neither router says so. So the cache
// also keeps a witness, a route or two of a day, and holds only while that is answered as before.
type cache struct {
	store store
	// The names of the router's entries.
	batches, witness string
	trusted          atomic.Pointer[time.Time]
	// changes counts how often the witness has found other roads.
	changes atomic.Uint64
	now     func() time.Time
}

// newCache gives each version of the batches names of its own, so that releases can share a folder without reading each other's.
func newCache(router string, s store) *cache {
	sum := sha256.Sum256([]byte(batchMark + router))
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

// era heads the name of a shape, so that none outlives its day or the roads that it was asked of.
func (c *cache) era() []byte {
	if c == nil {
		return nil
	}
	return fmt.Appendf(nil, "%s %d ", c.now().Format(time.DateOnly), c.changes.Load())
}
