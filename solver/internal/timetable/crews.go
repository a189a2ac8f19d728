package timetable

import (
	"sort"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// crews work the stays: one each, from its start to its end. A stay of no length needs none.
type crews struct {
	count int
	// starts and ends are those of the stays that have one, each list in order. Queues keep only the ends.
	starts, ends []float64
}

func newCrews(count, stays int) *crews {
	return &crews{count: count, ends: make([]float64, 0, stays)}
}

// busyUntil is when a crew is free again, once so many stays have begun.
func (c *crews) busyUntil(begun int) float64 {
	if begun < c.count {
		return never
	}
	return c.ends[begun-c.count]
}

func (c *crews) firstFree(s *Stay, start float64) float64 {
	if s.Length == 0 {
		return start
	}
	begun := sort.Search(len(c.starts), func(k int) bool { return c.starts[k] > start })
	start = max(start, c.busyUntil(begun))
	for ; begun < len(c.starts) && !problem.OnTime(start+s.Length, c.starts[begun]); begun++ {
		if until := c.busyUntil(begun + 1); until > c.starts[begun] {
			start = max(start, until)
		}
	}
	return start
}

func (c *crews) nextFree(s *Stay, start float64) float64 {
	if s.Length == 0 {
		return start
	}
	return max(start, c.busyUntil(len(c.ends)))
}

func (c *crews) book(s *Stay) {
	if s.Length > 0 {
		c.starts, c.ends = insert(c.starts, s.Start), insert(c.ends, s.End)
	}
}

func (c *crews) take(stays []Stay, ids []ID) {
	ends := c.ends
	for _, id := range ids {
		if s := &stays[id]; s.Queued() && s.Length > 0 {
			ends = insert(ends, s.End)
		}
	}
	c.ends = ends
}

func (c *crews) release() { c.ends = c.ends[:0] }

// insert keeps a list in order. Most times come at or near its end.
func insert(times []float64, time float64) []float64 {
	i := len(times)
	times = append(times, time)
	for ; i > 0 && times[i-1] > time; i-- {
		times[i] = times[i-1]
	}
	times[i] = time
	return times
}
