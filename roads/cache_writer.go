package roads

import (
	"cmp"
	"crypto/rand"
	"slices"
)

// maxBatchBytes is the grain at which answers are kept and dropped.
const maxBatchBytes = 1 << 20

// cacheWriter gathers into batches the blocks of a day's table that have been answered.
type cacheWriter struct {
	cache *cache
	day   *table
	// waiting are the blocks with a place whose snap is yet to come.
	waiting []block
	batch   []byte
	err     error
}

func (c *cache) newWriter(day *table) *cacheWriter { return &cacheWriter{cache: c, day: day} }

func (w *cacheWriter) add(answered block) {
	if w.cache == nil {
		return
	}
	blocks := append(w.waiting, answered)
	w.waiting = nil
	for _, b := range blocks {
		if slices.ContainsFunc(b.columns, func(place int) bool { return w.day.snaps[place] == unsnapped }) {
			w.waiting = append(w.waiting, b)
		} else {
			w.write(b)
		}
	}
}

// finish returns the first error of any.
func (w *cacheWriter) finish() error {
	for _, b := range w.waiting {
		w.write(b)
	}
	w.flush()
	return w.err
}

func (w *cacheWriter) write(b block) {
	t := w.day.lasting(b)
	if t == nil {
		return
	}
	if w.batch == nil {
		w.batch = newBatch(w.cache.now())
	}
	w.batch = appendTile(w.batch, t)
	// A store that is small would have no room for a whole batch.
	if int64(len(w.batch)) >= min(maxBatchBytes, w.cache.store.capacity()/16) {
		w.flush()
	}
}

func (w *cacheWriter) flush() {
	if w.batch != nil {
		w.err, w.batch = cmp.Or(w.err, w.cache.store.put(w.cache.batches+rand.Text(), w.batch)), nil
	}
}

// lasting gives what may be kept of a block, or nil. That is neither a place far from a road nor a leg
// without one: a larger map changes both, and the witness may not notice.
func (t *table) lasting(b block) *tile {
	near := func(places []int) []int {
		return slices.DeleteFunc(slices.Clone(places), func(place int) bool { return !t.isNear(place) })
	}
	rows, columns := near(b.rows), near(b.columns)
	kept, roads, nulls := newTile(pick(t.sources, rows), pick(t.targets, columns)), 0, 0
	for i, from := range rows {
		kept.snaps[i] = t.snaps[from]
		for j, to := range columns {
			switch {
			case from == to:
				kept.row(i)[j] = leg{}
			case t.hasRoad(from, to):
				kept.row(i)[j] = t.row(from)[to]
				roads++
			default:
				kept.row(i)[j] = unasked
				nulls++
			}
		}
	}
	if len(kept.legs) == 0 || roads == 0 && nulls > 0 {
		return nil
	}
	return kept
}
