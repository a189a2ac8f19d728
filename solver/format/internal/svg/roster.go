package svg

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

const (
	// More trucks than this would push the map out of sight.
	mostTrucks            = 100
	truckHeight, tripSize = 26.0, 11.0
)

// roster is the chart of the trucks' days: trucks down, and time across.
type roster struct {
	axis
	trucks []*outcome.Truck
	tours  []outcome.Tour
	key    routeKey
	title  string
	timed  bool
}

// newRoster returns nil unless a truck's day is more than its route says, and a truck goes out.
func newRoster(day *pb.Instance, plan *pb.Plan, tours []outcome.Tour, key routeKey, width float64) *roster {
	if !outcome.HasDuties(day) {
		return nil
	}
	r := &roster{trucks: outcome.Trucks(day, plan), tours: tours, key: key, title: "Trucks", timed: outcome.Timed(day)}
	if n := len(r.trucks); n > mostTrucks {
		r.trucks, r.title = r.trucks[:mostTrucks], fmt.Sprintf("The first %d of %s", mostTrucks, words.Plural(n, "truck"))
	}
	first, last, names := math.Inf(1), math.Inf(-1), 30.0
	for _, t := range r.trucks {
		names = max(names, textWidth(fit(t.Name(), nameSize, nameWidth), nameSize))
		for _, trip := range t.Trips {
			if first, last = min(first, trip.GetDeparture()), max(last, trip.GetReturnTime()); trip.LoadStart != nil {
				first = min(first, *trip.LoadStart)
			}
		}
	}
	if !(first <= last) || math.IsInf(last-first, 0) {
		return nil
	}
	r.axis = newAxis(clock.Of(day), first, last, margin+names+10, width-names-10)
	return r
}

func (r *roster) height() float64 {
	return axisHeight + truckHeight*float64(len(r.trucks)) + legendHeight
}

func (r *roster) draw(c *canvas, y float64) {
	c.title(box{x: margin, y: y}, r.title)
	r.drawLabels(c, y+axisHeight/2)
	y += axisHeight
	for i, t := range r.trucks {
		if i%2 == 0 {
			c.add(`<rect x="%v" y="%v" width="%v" height="%v" fill="%v"/>`, margin, y, r.left+r.width-margin, truckHeight, panel)
		}
		r.drawGrid(c, y, truckHeight)
		c.text(r.left-8, y+truckHeight/2, nameSize, "end", ink, fit(t.Name(), nameSize, nameWidth))
		for _, number := range t.Numbers {
			r.drawTrip(c, r.tours[number-1], y+rowPadding)
		}
		y += truckHeight
	}
	note := "A bar is a trip, with its route's number. A white box in it is a break, and a notch is a stop."
	if r.timed {
		note += " The pale bar before it is its loading."
	}
	c.text(r.left, y+legendHeight/2, 12, "start", faint, note)
}

func (r *roster) drawTrip(c *canvas, t outcome.Tour, top float64) {
	const height = truckHeight - 2*rowPadding
	colour := r.key.colour(t)
	span := func(from, to float64, fill string, opacity float64, what string) {
		c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" fill-opacity="%v" stroke="%v"><title>%v from %v to %v</title></rect>`,
			r.x(from), top, max(r.x(to)-r.x(from), 2), height, fill, opacity, colour, what, r.text(from), r.text(to))
	}
	route := fmt.Sprintf("Route %s%s", t.ID, byTruck(t))
	if t.LoadStart != nil {
		span(*t.LoadStart, t.GetLoadEnd(), colour, 0.3, route+" is loaded at door "+t.Door)
	}
	span(t.GetDeparture(), t.GetReturnTime(), colour, 1, route+" is out")
	for _, v := range t.Visits {
		c.add(`<path d="M%v %vv-4" stroke="%v" stroke-width="1.5"/>`, r.x(v.Begin()), top+height, paper)
	}
	// The number goes on the longest stretch without a break.
	var widest [2]float64
	from := r.x(t.GetDeparture())
	stretch := func(to float64) {
		if to-from > widest[1]-widest[0] {
			widest = [2]float64{from, to}
		}
	}
	label := func(between [2]float64, pen string, texts ...string) {
		for _, text := range texts {
			if textWidth(text, tripSize) <= between[1]-between[0]-2 {
				c.text((between[0]+between[1])/2, top+height/2-1, tripSize, "middle", pen, text)
				return
			}
		}
	}
	for _, b := range t.Breaks {
		span(b.GetStart(), b.GetEnd(), paper, 1, "A break")
		label([2]float64{r.x(b.GetStart()), r.x(b.GetEnd())}, ink, "break")
		stretch(r.x(b.GetStart()))
		from = r.x(b.GetEnd())
	}
	stretch(r.x(t.GetReturnTime()))
	label(widest, paper, "route "+t.ID, t.ID)
}
