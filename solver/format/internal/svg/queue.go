package svg

import (
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	// Suppliers that wait for one door at once get a line each, up to mostLines.
	mostLines, lineHeight = 6, 4.0
	rowPadding            = 3.0
)

// queue is one door's row of the chart.
type queue struct {
	door  *pb.Door
	turns []turn
	lines int
}

type turn struct {
	outcome.Stay
	// line is that of its waiting, and heldUntil the end of all earlier stays.
	line      int
	heldUntil float64
}

func newQueue(door *pb.Door, stays []outcome.Stay) *queue {
	q, heldUntil := &queue{door: door}, math.Inf(-1)
	var taken []float64 // until when, for each line
	for _, s := range stays {
		u := turn{Stay: s, heldUntil: heldUntil}
		if heldUntil = max(heldUntil, s.End); s.Waiting() != nil {
			u.line = slices.IndexFunc(taken, func(until float64) bool { return until < s.Origin.ReadyTime })
			if u.line < 0 && len(taken) < mostLines {
				taken = append(taken, 0)
			}
			if u.line < 0 {
				u.line = len(taken) - 1
			}
			taken[u.line] = s.Start
		}
		q.turns = append(q.turns, u)
	}
	q.lines = len(taken)
	return q
}

func (t *chart) rowHeight(q *queue) float64 {
	return t.barHeight + 2*rowPadding + float64(max(q.lines, 1))*lineHeight
}

// fault says what is wrong with a turn, of the things that its row can show.
func (t *chart) fault(u turn) string {
	switch {
	case !problem.OnTime(u.heldUntil+t.timetable.Changeover, u.Start):
		return "the door is not free"
	case u.Late():
		return "due at " + t.text(*u.Due())
	}
	return ""
}

func (t *chart) drawQueue(c *canvas, q *queue, y float64) {
	top := y + rowPadding
	middle := top + t.barHeight/2
	c.add(`<g><title>Door %v</title>`, q.door.GetId())
	c.text(t.left-8, middle, nameSize, "end", ink, fit(q.door.GetId(), nameSize, nameWidth))
	if len(q.turns) == 0 && q.door.GetMode() == pb.DoorMode_DOOR_MODE_CLOSED {
		c.text(t.left+6, middle, 11, "start", faint, "closed")
	} else if len(q.turns) == 0 {
		c.text(t.left+6, middle, 11, "start", faint, "idle")
	}
	for _, u := range q.turns {
		if changeover := t.timetable.Changeover; changeover > 0 {
			c.add(`<path d="M%v %vH%v" stroke="%v" stroke-width="3"/>`, t.x(u.End), middle, t.x(u.End+changeover), paleInbound)
		}
	}
	for _, u := range q.turns {
		t.drawTurn(c, u, top)
	}
	c.add(`</g>`)
}

func (t *chart) drawTurn(c *canvas, u turn, top float64) {
	x, size := t.x(u.Start), min(t.barHeight-4, 12)
	width := max(t.x(u.End)-x, 2) // a stay that takes no time is still a turn
	fill, edge, pen := rule, inboundColour, ink
	var label []string
	if u.Origin != nil {
		label, size = fitBox(outcome.PlaceOf(u.Origin).Short(), size, width-2, t.barHeight)
	} else {
		fill, edge, pen = routeColour(u.Number), routeColour(u.Number), paper
		for _, text := range []string{u.ID, "route " + u.ID} {
			if textWidth(text, size) <= width-2 {
				label = []string{text}
			}
		}
	}
	c.add(`<g><title>%v</title>`, t.describe(u))
	if bottom := top + t.barHeight; u.Waiting() != nil {
		drawWait(c, t.x(u.Origin.ReadyTime), x, bottom+float64(u.line+1)*lineHeight, bottom, u.Origin.ReadyTime >= t.from)
	}
	edgeWidth, opacity := 1.0, 1.0
	if t.fault(u) != "" { // the truck that it clashes with shows through
		edge, edgeWidth, opacity = alarm, 2.5, 0.7
	}
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" fill-opacity="%v" stroke="%v" stroke-width="%v"/>`,
		x, top, width, t.barHeight, fill, opacity, edge, edgeWidth)
	for i, line := range label {
		c.text(x+width/2, top+t.barHeight/2+(size+1)*(float64(i)-float64(len(label)-1)/2), size, "middle", pen, line)
	}
	c.add(`</g>`)
}

// describe is what a viewer shows under the pointer.
func (t *chart) describe(u turn) string {
	text := fmt.Sprintf("from %s to %s", t.text(u.Start), t.text(u.End))
	if u.Origin == nil {
		text = fmt.Sprintf("Route %s%s loads %s %s, and leaves at %s", u.ID, byTruck(t.tours[u.Number-1]), amount(u.Quantity), text, t.text(u.Route.GetDeparture()))
	} else if text = fmt.Sprintf("%s unloads %s %s", outcome.PlaceOf(u.Origin).InFull(), amount(u.Quantity), text); u.Waiting() != nil {
		text += ", after waiting from " + t.text(u.Origin.ReadyTime)
	}
	if fault := t.fault(u); fault != "" {
		text += "; " + fault
	}
	return text
}

// drawWait draws a line from a supplier's arrival, which has a dot if it is in view, and up to its bar.
func drawWait(c *canvas, from, to, y, bar float64, inView bool) {
	c.add(`<path d="M%v %vH%vV%v" fill="none" stroke="%v" stroke-width="2"/>`, from, y, to, bar, waitingColour)
	if inView {
		c.add(`<circle cx="%v" cy="%v" r="2.4" fill="%v"/>`, from, y, waitingColour)
	}
}
