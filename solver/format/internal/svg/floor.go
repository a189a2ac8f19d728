package svg

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

const aisleWidth = 250.0

// floor shows any dock as two facing walls, with its doors in their order along it.
type floor struct {
	doors     []*door
	rows      int
	transfers []*pb.Transfer
	// colours holds those of the outbound doors. A timed day has no use for them, as its routes have their own.
	colours map[string]string
	timed   bool
}

type door struct {
	*pb.Door
	wall, row int
	along     float64
	// inbound is the part of the load that it receives.
	load, inbound   float64
	receives, ships bool
	// origins are those of its suppliers that have a name or an address.
	origins []string
}

func newFloor(day *pb.Instance, plan *pb.Plan) *floor {
	f := &floor{transfers: plan.GetTransfers(), colours: map[string]string{}, timed: outcome.Timed(day)}
	byID := map[string]*door{}
	for _, d := range day.GetDock().GetDoors() {
		byID[d.GetId()] = &door{Door: cmp.Or(d, &pb.Door{})}
		f.doors = append(f.doors, byID[d.GetId()])
	}
	named := outcome.Origins(day)
	for _, in := range plan.GetInbound() {
		if d := byID[in.GetDoor()]; d != nil {
			d.receives, d.load, d.inbound = true, d.load+in.GetLoad(), d.inbound+in.GetLoad()
			for _, id := range in.GetOrigins() {
				if place, ok := named[id]; ok {
					d.origins = append(d.origins, place.InFull())
				}
			}
		}
	}
	for _, route := range plan.GetRoutes() {
		if d := byID[route.GetDoor()]; d != nil {
			d.ships, d.load = true, d.load+route.GetLoad()
		}
		if f.colours[route.GetDoor()] == "" {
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

func (f *floor) pitch() float64 {
	if f.timed { // a door has two lanes
		return min(max(500/float64(f.rows), 20), 110)
	}
	return min(max(500/float64(f.rows), 14), 84)
}

func (f *floor) barWidth() float64 {
	if f.timed {
		return 150
	}
	return 96
}

func (f *floor) name(d *door) string {
	if f.timed {
		return fit(d.Id, f.fontSize(), nameWidth)
	}
	return clip(d.Id, 14)
}

func (f *floor) fontSize() float64 { return min(0.78*f.pitch(), 13) }
func (f *floor) height() float64   { return float64(f.rows)*f.pitch() + 20 }
func (f *floor) width() float64    { return 2*(f.labelWidth()+f.barWidth()) + aisleWidth }

func (f *floor) labelWidth() float64 {
	longest, widest := 2, 0.0
	for _, d := range f.doors {
		longest, widest = max(longest, len([]rune(f.name(d)))), max(widest, textWidth(f.name(d), f.fontSize()))
	}
	if f.timed {
		return widest + 10
	}
	return 0.68*f.fontSize()*float64(longest) + 10
}

func (f *floor) draw(c *canvas, at box) {
	c.title(at, "Dock")
	left := at.x + f.labelWidth()
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="6" fill="%v"/>`, left+f.barWidth(), at.y, aisleWidth, at.height, panel)
	top := at.y + (at.height-float64(f.rows)*f.pitch())/2
	middle := func(d *door) float64 { return top + (float64(d.row)+0.5)*f.pitch() }
	note := f.drawFlows(c, left+f.barWidth(), middle)
	for _, d := range f.doors {
		f.drawDoor(c, d, left+float64(d.wall)*(f.barWidth()+aisleWidth), middle(d))
	}
	if f.timed {
		c.text(at.x, at.y+at.height+20, 12, "start", faint, "Freight runs from grey, where it comes in, to blue, where it leaves. A loop leaves by its own door.")
	} else {
		c.text(at.x, at.y+at.height+20, 12, "start", faint, "Grey doors receive. Coloured doors ship. A bar is a door's fill.")
	}
	c.text(at.x, at.y+at.height+38, 12, "start", faint, note)
}
