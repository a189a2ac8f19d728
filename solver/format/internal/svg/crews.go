package svg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// crewsHeight is that of a row under the doors. Without it, a truck would seem to wait at a free door for no reason.
func (t *chart) crewsHeight() float64 {
	if t.timetable.Crews == nil {
		return 0
	}
	return 62
}

// change is a crew that begins or ends work on a truck.
type change struct {
	time   float64
	trucks int
}

// crewsAtWork gives the trucks being worked from each time on.
func (t *chart) crewsAtWork() (steps []change, most int) {
	var changes []change
	for _, q := range t.queues {
		for _, u := range q.turns {
			changes = append(changes, change{u.Start, 1}, change{u.End, -1})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	trucks := 0
	for i, c := range changes {
		if trucks += c.trucks; i+1 == len(changes) || !problem.OnTime(changes[i+1].time, c.time) {
			steps, most = append(steps, change{c.time, trucks}), max(most, trucks)
		}
	}
	return steps, most
}

func (t *chart) drawCrews(c *canvas, y float64) {
	if t.timetable.Crews == nil {
		return
	}
	steps, most := t.crewsAtWork()
	crews, top, bottom := int(*t.timetable.Crews), y+22, y+t.crewsHeight()
	level := func(trucks int) float64 { return bottom - (bottom-top)*float64(trucks)/float64(max(most, crews, 1)) }
	var outline strings.Builder
	for _, s := range steps {
		fmt.Fprintf(&outline, "H%.1fV%.1f", t.x(s.time), level(s.trucks))
	}
	colour, note := inboundColour, fmt.Sprintf("Crews at work: up to %d of %d", most, crews)
	if most > crews {
		colour, note = alarm, fmt.Sprintf("Crews at work: the plan needs %d, and the dock has %d", most, crews)
	}
	c.text(t.left, y+12, 11, "start", faint, note)
	t.drawGrid(c, top, bottom-top)
	c.add(`<path d="M%v %v%vH%v" fill="%v" fill-opacity="0.25" stroke="%[5]v"/>`, t.left, bottom, outline.String(), t.left+t.width, colour)
	c.add(`<path d="M%v %vh%v" stroke="%v" stroke-dasharray="4 3"/>`, t.left, level(crews), t.width, ink)
	c.text(t.left-8, level(crews), 11, "end", faint, fmt.Sprint(crews))
}
