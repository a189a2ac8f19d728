package svg

import (
	"fmt"
	"math"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

func (f *floor) doorHeight() float64 {
	if f.timed {
		return min(f.pitch()-2, 0.6*f.pitch()+6, 64)
	}
	return min(f.pitch()-2, 0.5*f.pitch()+8, 40)
}

// twoLanes is whether a door is drawn in halves: freight comes in by the upper, and leaves by the lower.
func (f *floor) twoLanes(d *door) bool { return f.timed && d.receives && d.ships }

// laneOffset is how far the middle of each lane is from that of its door.
func (f *floor) laneOffset(d *door) float64 {
	if f.twoLanes(d) {
		return f.doorHeight() / 4
	}
	return 0
}

// look gives a door's colour and label, and the share of its bar that is filled.
func (f *floor) look(d *door) (colour, label string, share float64) {
	colour, role := inboundColour, "in"
	switch {
	case f.twoLanes(d):
		role = "both"
	case d.ships && f.timed:
		colour, role = outboundColour, "out"
	case d.ships:
		colour, role = f.colours[d.Id], "out"
	case d.receives:
	case d.Mode == pb.DoorMode_DOOR_MODE_CLOSED:
		return rule, "closed", 0
	default:
		return rule, "idle", 0
	}
	switch {
	case d.Capacity != nil && !problem.Fits(d.load, *d.Capacity):
		return alarm, role + " OVER", 1
	case d.Capacity != nil && *d.Capacity > 0 && !math.IsInf(*d.Capacity, 1):
		share = d.load / *d.Capacity
		return colour, fmt.Sprintf("%s %.0f%%", role, 100*share), share
	case f.twoLanes(d):
		return colour, fmt.Sprintf("in %s, out %s", amount(d.inbound), amount(d.load-d.inbound)), 1
	}
	return colour, role + " " + amount(d.load), 1
}

func (f *floor) drawDoor(c *canvas, d *door, x, middle float64) {
	width, height, size := f.barWidth(), f.doorHeight(), f.fontSize()
	colour, label, share := f.look(d)
	fill := func(y, height float64, colour string) {
		c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" fill-opacity="0.38"/>`, x, y, share*width, height, colour)
	}
	suppliers := ""
	if len(d.origins) > 0 {
		suppliers = ", from " + strings.Join(d.origins, "; ")
	}
	c.add(`<g><title>%v: %v, load %v%v</title>`, d.Id, label, amount(d.load), suppliers)
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="2" fill="%v" stroke="%v"/>`, x, middle-height/2, width, height, paper, colour)
	if f.twoLanes(d) && colour != alarm {
		fill(middle-height/2, height/2, inboundColour)
		fill(middle, height/2, outboundColour)
	} else {
		fill(middle-height/2, height, colour)
	}
	labelSize := size - 1
	if f.timed {
		labelSize = min(labelSize, (width-6)/textWidth(label, 1))
	}
	switch in, out, two := strings.Cut(label, ", "); {
	case two && height >= 2*size+4:
		c.text(x+width/2, middle-height/4, size-1, "middle", ink, in)
		c.text(x+width/2, middle+height/4, size-1, "middle", ink, out)
	case d.receives || d.ships:
		c.text(x+width/2, middle, labelSize, "middle", ink, label)
	default:
		c.text(x+width/2, middle, labelSize, "middle", faint, label)
	}
	if d.wall == 0 {
		c.text(x-6, middle, size, "end", ink, f.name(d))
	} else {
		c.text(x+width+6, middle, size, "start", ink, f.name(d))
	}
	c.add(`</g>`)
}
