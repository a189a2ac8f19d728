package svg

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

const (
	// The times are repeated after so many doors, so that a long chart has some in view.
	doorsInBand              = 25
	axisHeight, legendHeight = 22.0, 30.0
	nameSize                 = 12.0
)

// chart is the timetable of a timed day: doors down, and time across.
type chart struct {
	axis
	queues      []*queue
	tours       []outcome.Tour
	timetable   *pb.Timetable
	barHeight   float64
	waitingCost float64
}

// newChart returns nil unless the day is timed and the plan has a truck.
func newChart(day *pb.Instance, plan *pb.Plan, tours []outcome.Tour, width float64) *chart {
	if !outcome.Timed(day) {
		return nil
	}
	doors, stays := day.Dock.Doors, outcome.Stays(day, plan)
	t := &chart{tours: tours, timetable: day.Dock.Timetable, waitingCost: plan.GetWaitingCost(), barHeight: min(max(300/float64(len(doors)), 15), 28)}
	ready, first, last, names := math.Inf(1), math.Inf(1), math.Inf(-1), 30.0
	for _, door := range doors {
		t.queues = append(t.queues, newQueue(door, stays[door.GetId()]))
		names = max(names, textWidth(fit(door.GetId(), nameSize, nameWidth), nameSize))
		for _, s := range stays[door.GetId()] {
			if first, last = min(first, s.Start), max(last, s.End); s.Waiting() != nil {
				ready = min(ready, s.Origin.ReadyTime)
			}
		}
	}
	if !(first <= last) || math.IsInf(last-first, 0) {
		return nil
	}
	// A supplier that has stood in the yard all night must not squeeze the day's work into a corner.
	from := min(first, max(ready, first-(last-first)/4))
	t.axis = newAxis(clock.Of(day), from, last, margin+names+10, width-names-10)
	return t
}

func (t *chart) height() float64 {
	bands := (len(t.queues) + doorsInBand - 1) / doorsInBand
	height := float64(bands+1)*axisHeight + t.crewsHeight() + legendHeight
	for _, q := range t.queues {
		height += t.rowHeight(q)
	}
	return height
}

func (t *chart) draw(c *canvas, y float64) {
	c.title(box{x: margin, y: y}, "Timetable")
	bands := (len(t.queues) + doorsInBand - 1) / doorsInBand
	for band := range slices.Chunk(t.queues, (len(t.queues)+bands-1)/bands) {
		t.drawLabels(c, y+axisHeight/2)
		y += axisHeight
		for i, q := range band {
			if i%2 == 0 {
				c.add(`<rect x="%v" y="%v" width="%v" height="%v" fill="%v"/>`, margin, y, t.left+t.width-margin, t.rowHeight(q), panel)
			}
			t.drawGrid(c, y, t.rowHeight(q))
			t.drawQueue(c, q, y)
			y += t.rowHeight(q)
		}
	}
	t.drawCrews(c, y)
	y += t.crewsHeight()
	t.drawLabels(c, y+axisHeight/2)
	t.drawLegend(c, y+axisHeight+legendHeight/2-3)
}

func (t *chart) drawLegend(c *canvas, y float64) {
	x := t.left
	name := func(text string) {
		c.text(x+30, y, 12, "start", faint, text)
		x += 44 + textWidth(text, 12)
	}
	c.add(`<rect x="%v" y="%v" width="24" height="12" rx="2" fill="%v" stroke="%v"/>`, x, y-6, rule, inboundColour)
	name("a supplier unloads")
	for i := range 3 {
		c.add(`<rect x="%v" y="%v" width="8" height="12" fill="%v"/>`, x+8*float64(i), y-6, palette[i])
	}
	name("a route is loaded")
	drawWait(c, x+3, x+24, y+3, y-6, true)
	name("a supplier waits in the yard, at a cost of " + words.Money(t.waitingCost) + " in all")
	if t.timetable.Changeover > 0 {
		c.add(`<path d="M%v %vh24" stroke="%v" stroke-width="3"/>`, x, y, paleInbound)
		name("changeover")
	}
	if slices.ContainsFunc(t.queues, func(q *queue) bool {
		return slices.ContainsFunc(q.turns, func(u turn) bool { return t.fault(u) != "" })
	}) {
		c.add(`<rect x="%v" y="%v" width="24" height="12" rx="2" fill="none" stroke="%v" stroke-width="2.5"/>`, x, y-6, alarm)
		name("past its due time, or the door is not free")
	}
}
