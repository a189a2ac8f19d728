package svg

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	barWidth, aisleWidth = 96.0, 250.0
	// More flows than this make a haze, so only the largest are drawn.
	mostFlows = 200
)

// floor shows any dock as two facing walls, with its doors in their order along it.
type floor struct {
	doors     []*door
	rows      int
	transfers []*pb.Transfer
	// colours holds those of the outbound doors.
	colours map[string]string
}

type door struct {
	*pb.Door
	wall, row   int
	along, load float64
	role        string
}

func newFloor(day *pb.Instance, plan *pb.Plan) *floor {
	f := &floor{transfers: plan.GetTransfers(), colours: map[string]string{}}
	byID := map[string]*door{}
	for _, d := range day.GetDock().GetDoors() {
		byID[d.GetId()] = &door{Door: cmp.Or(d, &pb.Door{})}
		f.doors = append(f.doors, byID[d.GetId()])
	}
	use := func(id, role string, load float64) {
		if d := byID[id]; d != nil {
			d.role, d.load = role, d.load+load
		}
	}
	for _, in := range plan.GetInbound() {
		use(in.GetDoor(), "in", in.GetLoad())
	}
	for _, route := range plan.GetRoutes() {
		if use(route.GetDoor(), "out", route.GetLoad()); f.colours[route.GetDoor()] == "" {
			f.colours[route.GetDoor()] = palette[len(f.colours)%len(palette)]
		}
	}
	f.findWalls(day.GetDock())
	f.findRows()
	return f
}

func (f *floor) findWalls(dock *pb.Dock) {
	var points [][2]float64
	for _, d := range f.doors {
		points = append(points, [2]float64{d.Position.GetX(), d.Position.GetY()})
	}
	low, high := bounds(points)
	long := 0
	if distinct(points, 1) > distinct(points, 0) {
		long = 1
	}
	var counts [2]float64
	for i, d := range f.doors {
		switch {
		case d.Side != pb.Side_SIDE_UNSPECIFIED:
			d.wall = int(d.Side-1) & 1
		case dock.GetFloor() != nil && points[i][1-long] > (low[1-long]+high[1-long])/2:
			d.wall = 1
		case dock.GetFloor() == nil:
			d.wall = 2 * i / len(f.doors)
		}
		switch counts[d.wall]++; {
		case dock.GetFloor() != nil:
			d.along = points[i][long]
		case dock.GetIShape() != nil:
			d.along = float64(d.Slot)
		default:
			d.along = counts[d.wall]
		}
	}
}

func distinct(points [][2]float64, axis int) int {
	seen := map[float64]bool{}
	for _, p := range points {
		seen[p[axis]] = true
	}
	return len(seen)
}

// findRows keeps each wall's order, and never draws a door above one of the other wall that comes before it.
func (f *floor) findRows() {
	slices.SortStableFunc(f.doors, func(a, b *door) int { return cmp.Compare(a.along, b.along) })
	var next [2]int
	for _, d := range f.doors {
		d.row = max(next[d.wall], next[1-d.wall]-1)
		next[d.wall] = d.row + 1
	}
	f.rows = max(1, next[0], next[1])
}

func (f *floor) pitch() float64    { return min(max(500/float64(f.rows), 14), 84) }
func (f *floor) fontSize() float64 { return min(0.78*f.pitch(), 13) }
func (f *floor) height() float64   { return float64(f.rows)*f.pitch() + 20 }
func (f *floor) width() float64    { return 2*(f.labelWidth()+barWidth) + aisleWidth }

func (f *floor) labelWidth() float64 {
	longest := 2
	for _, d := range f.doors {
		longest = max(longest, len([]rune(clip(d.Id, 14))))
	}
	return 0.68*f.fontSize()*float64(longest) + 10
}

func (f *floor) draw(c *canvas, at box) {
	c.title(at, "Dock")
	left := at.x + f.labelWidth()
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="6" fill="%v"/>`, left+barWidth, at.y, aisleWidth, at.height, panel)
	top := at.y + (at.height-float64(f.rows)*f.pitch())/2
	middle := func(d *door) float64 { return top + (float64(d.row)+0.5)*f.pitch() }
	note := f.drawFlows(c, left+barWidth, middle)
	for _, d := range f.doors {
		f.drawDoor(c, d, left+float64(d.wall)*(barWidth+aisleWidth), middle(d))
	}
	c.text(at.x, at.y+at.height+20, 12, "start", faint, "Grey doors receive. Coloured doors ship. A bar is a door's fill.")
	c.text(at.x, at.y+at.height+38, 12, "start", faint, note)
}

func (f *floor) drawFlows(c *canvas, left float64, middle func(*door) float64) (note string) {
	byID := map[string]*door{}
	for _, d := range f.doors {
		byID[d.Id] = d
	}
	flows := slices.SortedStableFunc(slices.Values(f.transfers), func(a, b *pb.Transfer) int { return cmp.Compare(b.GetQuantity(), a.GetQuantity()) })
	if note = "A curve is freight between two doors, as wide as its quantity."; len(flows) > mostFlows {
		note = fmt.Sprintf("The curves are the %d largest of %d flows between doors.", mostFlows, len(flows))
	}
	for _, t := range flows[:min(len(flows), mostFlows)] {
		from, to := byID[t.GetFromDoor()], byID[t.GetToDoor()]
		if from == nil || to == nil || !(t.Quantity > 0) {
			continue
		}
		x0, y0, x1, y1 := left+float64(from.wall)*aisleWidth, middle(from), left+float64(to.wall)*aisleWidth, middle(to)
		bend := left + aisleWidth/2
		if from.wall == to.wall {
			bend = x0 + float64(1-2*from.wall)*min(0.6*aisleWidth, 24+0.5*math.Abs(y1-y0))
		}
		c.add(`<path d="M%v %vC%v %v %v %v %v %v" fill="none" stroke="%v" stroke-opacity="0.5" stroke-width="%v"><title>%v to %v: %v</title></path>`,
			x0, y0, bend, y0, bend, y1, x1, y1, cmp.Or(f.colours[to.Id], faint),
			max(0.7, min(0.36*f.pitch(), 18)*t.Quantity/flows[0].Quantity), from.Id, to.Id, amount(t.Quantity))
	}
	return note
}

func (f *floor) drawDoor(c *canvas, d *door, x, middle float64) {
	height, size := min(f.pitch()-2, 0.5*f.pitch()+8, 40), f.fontSize()
	colour, label, share := cmp.Or(f.colours[d.Id], inboundColour), d.role+" "+amount(d.load), 1.0
	switch limited := d.Capacity != nil && *d.Capacity > 0 && !math.IsInf(*d.Capacity, 1); {
	case d.role == "" && d.Mode == pb.DoorMode_DOOR_MODE_CLOSED:
		colour, label, share = rule, "closed", 0
	case d.role == "":
		colour, label, share = rule, "idle", 0
	case d.Capacity != nil && !problem.Fits(d.load, *d.Capacity):
		colour, label = alarm, d.role+" OVER"
	case limited:
		share = d.load / *d.Capacity
		label = fmt.Sprintf("%s %.0f%%", d.role, 100*share)
	}
	c.add(`<g><title>%v: %v, load %v</title>`, d.Id, label, amount(d.load))
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" stroke="%v"/>`, x, middle-height/2, barWidth, height, paper, colour)
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" fill-opacity="0.38"/>`, x, middle-height/2, share*barWidth, height, colour)
	if d.role == "" {
		c.text(x+barWidth/2, middle, size-1, "middle", faint, label)
	} else {
		c.text(x+barWidth/2, middle, size-1, "middle", ink, label)
	}
	if d.wall == 0 {
		c.text(x-6, middle, size, "end", ink, clip(d.Id, 14))
	} else {
		c.text(x+barWidth+6, middle, size, "start", ink, clip(d.Id, 14))
	}
	c.add(`</g>`)
}
