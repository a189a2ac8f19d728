package roads

import (
	"bytes"
	"encoding/binary"
	"iter"
	"time"
)

// A batch is this mark, the time at which it was asked, and tiles. A tile is the numbers of
// its sources and targets, those points, its snaps and its legs, all in words of 32 bits.
const batchMark = "dockroute roads 2\n"

var order = binary.LittleEndian

func newBatch(asked time.Time) []byte {
	return order.AppendUint64([]byte(batchMark), uint64(asked.Unix()))
}

func appendTile(batch []byte, t *tile) []byte {
	pair := func(a, b uint32) { batch = order.AppendUint32(order.AppendUint32(batch, a), b) }
	pair(uint32(len(t.sources)), uint32(len(t.targets)))
	for _, points := range [][]point{t.sources, t.targets} {
		for _, p := range points {
			pair(uint32(p.lat), uint32(p.lng))
		}
	}
	for _, snap := range t.snaps {
		batch = order.AppendUint32(batch, snap)
	}
	for _, l := range t.legs {
		pair(l.length, l.time)
	}
	return batch
}

// decodeBatch gives the zero time for what is no batch. It reads the legs only of tiles that are wanted for their points.
func decodeBatch(batch []byte, wanted func(*tile) bool) (asked time.Time, tiles iter.Seq[*tile]) {
	data, marked := bytes.CutPrefix(batch, []byte(batchMark))
	if !marked || len(data) < 8 {
		return time.Time{}, func(func(*tile) bool) {}
	}
	asked, data = time.Unix(int64(order.Uint64(data)), 0), data[8:]
	word := func() (w uint32) {
		w, data = order.Uint32(data), data[4:]
		return w
	}
	points := func(n int) []point {
		list := make([]point, n)
		for i := range list {
			list[i] = point{int32(word()), int32(word())}
		}
		return list
	}
	return asked, func(yield func(*tile) bool) {
		for len(data) >= 8 {
			rows, columns := int(min(word(), MaxPlaces)), int(min(word(), MaxPlaces))
			body := 4*rows + 8*rows*columns
			if len(data) < 8*(rows+columns)+body {
				return
			}
			t := &tile{sources: points(rows), targets: points(columns)}
			if !wanted(t) {
				data = data[body:]
				continue
			}
			t.snaps, t.legs = make([]uint32, rows), make([]leg, rows*columns)
			for i := range t.snaps {
				t.snaps[i] = word()
			}
			for i := range t.legs {
				t.legs[i] = leg{word(), word()}
			}
			if !yield(t) {
				return
			}
		}
	}
}
