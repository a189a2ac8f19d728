package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Crews take the trucks in the order of their starts, so a move sets a truck's priority along with its turn.
// With K crews, a truck starts no earlier than the K-th latest end among those before it.
type crews struct {
	// order has the trucks as they were last sorted, which is nearly right.
	order []int32
	ends  []float64
	// Between from and until lie all the turns that have changed or may.
	from, until float64
}

// newCrews returns nil if there is a crew for every door.
func newCrews(d *model.Day) *crews {
	if d.Timetable.Crews >= len(d.OpenDoors) {
		return nil
	}
	c := &crews{order: make([]int32, 0, d.Head(0)), ends: make([]float64, 0, d.Head(0)), from: math.Inf(1), until: math.Inf(-1)}
	for t := int32(d.Slots) + 1; t < d.Head(0); t++ {
		c.order = append(c.order, t)
	}
	return c
}

func (tm *timer) widen(at *rules.Turn) {
	if c := tm.crews; c != nil {
		c.from, c.until = min(c.from, at.Start), max(c.until, at.Start, at.End)
	}
}

func (tm *timer) narrow() {
	if c := tm.crews; c != nil {
		c.from, c.until = math.Inf(1), math.Inf(-1)
	}
}

// retimeWithCrews first passes delays on, after which no truck starts before one that it waits for, and then gives
// out the crews in that order. It takes several rounds only where stays of no length share a start.
func (p *Plan) retimeWithCrews() {
	tm := p.timer
	for round := 0; tm.crews.from <= tm.crews.until && !tm.failed; round++ {
		if p.propagate(math.Inf(1), true); tm.failed {
			return
		}
		p.sortByStart()
		p.assignCrews()
		tm.narrow()
		for _, e := range tm.heap {
			if tm.marks[e.truck]&marked != 0 {
				tm.widen(&p.turns.now[e.truck])
			}
		}
		tm.failed = round > len(tm.crews.order)
	}
	if !tm.failed {
		tm.heap = tm.heap[:0]
	}
}

func (p *Plan) sortByStart() {
	c, turns := p.timer.crews, p.turns.now
	for r := int32(len(c.order)-len(p.day.Origins)) + 1; r <= p.now.slotsUsed; r++ {
		c.order = append(c.order, r)
	}
	for i, t := range c.order {
		at := &turns[t]
		for ; i > 0 && (turns[c.order[i-1]].Start > at.Start || turns[c.order[i-1]].Start == at.Start && turns[c.order[i-1]].End > at.End); i-- {
			c.order[i] = c.order[i-1]
		}
		c.order[i] = t
	}
	p.Spend(2 * int64(len(c.order)))
}

func (p *Plan) assignCrews() {
	c, count := p.timer.crews, p.day.Timetable.Crews
	ends := c.ends[:0]
	for _, t := range c.order {
		at := &p.turns.now[t]
		switch {
		case at.Next == 0:
			continue
		case at.Start > c.until:
			return
		case at.Start >= c.from:
			start := p.earliest(t)
			if at.Length > 0 && len(ends) >= count && !at.Fixed {
				start = max(start, ends[len(ends)-count])
			}
			p.setStart(t, start)
		}
		if at.Length > 0 {
			i := len(ends)
			for ends = append(ends, 0); i > 0 && ends[i-1] > at.End; i-- {
				ends[i] = ends[i-1]
			}
			ends[i] = at.End
		}
	}
}
