package svg

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// mostNames is for how many places the map tries to find room for names. Every stop has its name under the pointer.
const mostNames = 200

func bounds(points [][2]float64) (low, high [2]float64) {
	for i, p := range points {
		for axis, v := range p {
			if i == 0 {
				low[axis], high[axis] = v, v
			}
			low[axis], high[axis] = min(low[axis], v), max(high[axis], v)
		}
	}
	return low, high
}

// project fits the dock, first, the destinations and the tours' ways into a box, north up. It returns nil if any place has no location.
func project(day *pb.Instance, tours []outcome.Tour, into box) (places [][2]float64, ways [][][2]float64) {
	home := day.GetDock().GetLocation()
	locations := []*pb.Location{home}
	for _, d := range day.GetDestinations() {
		locations = append(locations, d.GetLocation())
	}
	flat := func(lng, lat float64) [2]float64 {
		return [2]float64{math.Remainder(lng-home.GetLng(), 360) * math.Cos(home.GetLat()*math.Pi/180), -lat}
	}
	var points [][2]float64
	for _, l := range locations {
		switch {
		case l == nil:
			return nil, nil
		case l.Lat != nil:
			points = append(points, flat(l.GetLng(), *l.Lat))
		default:
			points = append(points, [2]float64{l.GetX(), -l.GetY()})
		}
	}
	ends := []int{len(points)}
	for _, t := range tours {
		if home.Lat != nil {
			for _, p := range t.Way() {
				points = append(points, flat(p[0], p[1]))
			}
		}
		ends = append(ends, len(points))
	}
	low, high := bounds(points)
	scale := min(into.width/(high[0]-low[0]), into.height/(high[1]-low[1]))
	if math.IsInf(scale, 1) {
		scale = 0
	}
	for i, p := range points {
		points[i] = [2]float64{
			into.x + into.width/2 + scale*(p[0]-(low[0]+high[0])/2), into.y + into.height/2 + scale*(p[1]-(low[1]+high[1])/2),
		}
	}
	for i := range tours {
		ways = append(ways, points[ends[i]:ends[i+1]])
	}
	return points[:ends[0]], ways
}

// routeKey is how routes are told apart.
type routeKey struct {
	note   string
	colour func(outcome.Tour) string
}

func newRouteKey(day *pb.Instance, doorColours map[string]string) routeKey {
	ofDoor := func(t outcome.Tour) string { return cmp.Or(doorColours[t.Door], faint) }
	if outcome.Timed(day) { // many routes share a door
		return routeKey{"A route has the colour and number of its loading.", func(t outcome.Tour) string { return routeColour(t.Number) }}
	}
	return routeKey{"A route has its door's colour, and its own number.", ofDoor}
}

func drawMap(c *canvas, at box, day *pb.Instance, plan *pb.Plan, tours []outcome.Tour, key routeKey) {
	c.title(at, "Routes")
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="6" fill="%v"/>`, at.x, at.y, at.width, at.height, panel)
	const inset = 36
	points, ways := project(day, tours, box{at.x + inset, at.y + inset, at.width - 2*inset, at.height - 2*inset})
	if points == nil {
		c.text(at.x+at.width/2, at.y+at.height/2, 14, "middle", faint, "There is no map, as not every place has a location.")
		return
	}
	home, places := points[0], map[string][2]float64{}
	for i, d := range day.GetDestinations() {
		places[d.GetId()] = points[i+1]
	}
	radius := min(max(0.07*at.width/math.Sqrt(float64(len(points))), 1.2), 4.5)
	named := outcome.Destinations(day)
	far := make([][2]float64, len(tours))
	for i, t := range tours {
		c.add(`<g stroke="%v" fill="%[1]v"><title>Route %v from door %v</title>`, key.colour(t), t.ID, t.Door+byTruck(t))
		far[i] = drawRoute(c, t, ways[i], home, places, clock.Of(day), radius)
		c.add(`</g>`)
	}
	for _, u := range plan.GetUnserved() {
		p := places[u.GetDestination()]
		c.add(`<path d="M%v %vl8 8m0 -8l-8 8" stroke="%v" stroke-width="2"><title>%v is unserved</title></path>`, p[0]-4, p[1]-4, alarm,
			named.Of(u.GetDestination()).InFull())
	}
	if marks := mapMarks(plan, tours); marks != "" {
		c.text(at.x, at.y+at.height+38, 12, "start", faint, marks)
	}
	c.add(`<rect x="%v" y="%v" width="12" height="12" rx="2" fill="%v" stroke="%v" stroke-width="2"><title>The dock</title></rect>`, home[0]-6, home[1]-6, ink, paper)
	c.text(at.x, at.y+at.height+20, 12, "start", faint, key.note+" Thin lines lead from the dock and back.")

	l := &labels{within: at}
	few := len(points) <= mostNames
	if few {
		l.avoid(points, radius)
	}
	l.try(c, home, ink, "dock", 600)
	for i, t := range tours[:min(len(far), 400)] {
		placed := l.try(c, far[i], key.colour(t), t.ID, 700)
		for k := 0; few && !placed && k < len(t.Visits); k++ {
			placed = l.try(c, places[t.Visits[k].Destination], key.colour(t), t.ID, 700)
		}
	}
	for i := 1; few && i < len(points); i++ {
		name := outcome.PlaceOf(day.Destinations[i-1]).Short()
		if !l.try(c, points[i], faint, clip(name, 24), 400) {
			l.try(c, points[i], faint, clip(name, 11), 400)
		}
	}
}

// mapMarks explains those that the map has, in one line.
func mapMarks(plan *pb.Plan, tours []outcome.Tour) string {
	var shared, late, open bool
	for _, t := range tours {
		open = open || t.Open()
		for _, v := range t.Visits {
			shared, late = shared || v.Turns > 0, late || v.Lateness > 0
		}
	}
	var marks []string
	add := func(shown bool, mark string) {
		if shown {
			marks = append(marks, mark)
		}
	}
	add(shared, "Rings: part loads.")
	add(late, "Amber square: late.")
	add(open, "No line home: ends there.")
	unserved := len(plan.GetUnserved()) > 0
	if unserved && marks == nil {
		return "A red cross is a destination that is not served."
	}
	add(unserved, "Red cross: not served.")
	return strings.Join(marks, " ")
}

// byTruck is " (rigid 2, trip 1 of 3)", or "" if trucks are not numbered.
func byTruck(t outcome.Tour) string {
	if t.Label() == "" {
		return ""
	}
	return " (" + t.Label() + ")"
}

// drawRoute returns the stop that is farthest from the dock.
func drawRoute(c *canvas, t outcome.Tour, way [][2]float64, home [2]float64, places map[string][2]float64, day clock.Day, radius float64) (far [2]float64) {
	var line strings.Builder
	first, last := home, home
	far = home
	for k, v := range t.Visits {
		if last = places[v.Destination]; k == 0 {
			first = last
		}
		if math.Hypot(last[0]-home[0], last[1]-home[1]) > math.Hypot(far[0]-home[0], far[1]-home[1]) {
			far = last
		}
		fmt.Fprintf(&line, "%.1f,%.1f ", last[0], last[1])
		drawStop(c, v, last, radius, strings.Join(append([]string{fmt.Sprintf("%s, stop %d", outcome.PlaceOf(v.To).InFull(), k+1)}, v.Notes(day)...), "; "))
	}
	if len(way) > 0 {
		drawWay(c, way, first, last, t.Open(), radius)
		return far
	}
	if t.Open() {
		last = home
	}
	c.add(`<path d="M%v %vL%v %vL%v %v" fill="none" stroke-width="%v" stroke-opacity="0.4"/>`, first[0], first[1], home[0], home[1], last[0], last[1], max(0.5, radius/4))
	c.add(`<polyline points="%v" fill="none" stroke-width="%v" stroke-linejoin="round"/>`, line.String(), max(1, radius/2))
	return far
}

// drawStop draws the visits that share a destination as rings around each other, so that none hides another.
func drawStop(c *canvas, v outcome.Visit, at [2]float64, radius float64, title string) {
	if v.Lateness > 0 {
		side := 2*radius + 6
		c.add(`<rect x="%v" y="%v" width="%v" height="%[3]v" fill="none" stroke="%v" stroke-width="2"/>`, at[0]-side/2, at[1]-side/2, side, waitingColour)
	}
	if v.Turns == 0 {
		c.add(`<circle cx="%v" cy="%v" r="%v" stroke="none"><title>%v</title></circle>`, at[0], at[1], radius, title)
		return
	}
	const mostRings = 5
	c.add(`<circle cx="%v" cy="%v" r="%v" fill="none" stroke-width="%v"><title>%v</title></circle>`, at[0], at[1],
		radius*(0.3+0.7*float64(min(v.Turn, mostRings))), radius/2, title)
}
