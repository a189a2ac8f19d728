package svg

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// More flows than this make a haze, so only the largest are drawn.
const mostFlows = 200

func (f *floor) drawFlows(c *canvas, left float64, middle func(*door) float64) (note string) {
	byID := map[string]*door{}
	for _, d := range f.doors {
		byID[d.Id] = d
	}
	flows := slices.SortedStableFunc(slices.Values(f.transfers), func(a, b *pb.Transfer) int { return cmp.Compare(b.GetQuantity(), a.GetQuantity()) })
	if note = "A curve is freight between two doors, as wide as its quantity."; len(flows) > mostFlows {
		note = fmt.Sprintf("The curves are the %d largest of %d flows between doors.", mostFlows, len(flows))
	}
	for i, t := range flows[:min(len(flows), mostFlows)] {
		from, to := byID[t.GetFromDoor()], byID[t.GetToDoor()]
		if from == nil || to == nil || !(t.Quantity > 0) {
			continue
		}
		x0, y0, x1, y1 := left+float64(from.wall)*aisleWidth, middle(from)-f.laneOffset(from), left+float64(to.wall)*aisleWidth, middle(to)+f.laneOffset(to)
		bend := left + aisleWidth/2
		if from.wall == to.wall {
			bend = x0 + float64(1-2*from.wall)*min(0.6*aisleWidth, 24+0.5*math.Abs(y1-y0))
		}
		colour, widest := cmp.Or(f.colours[to.Id], faint), min(0.36*f.pitch(), 18)
		if f.timed {
			colour, widest = blend(c, i, x0, y0, x1, y1), min(0.25*f.pitch(), 12)
			if from == to {
				bend = x0 + float64(1-2*from.wall)*0.7*f.doorHeight()
			}
		}
		c.add(`<path d="M%v %vC%v %v %v %v %v %v" fill="none" stroke="%v" stroke-opacity="0.5" stroke-width="%v"><title>%v to %v: %v</title></path>`,
			x0, y0, bend, y0, bend, y1, x1, y1, colour,
			max(0.7, widest*t.Quantity/flows[0].Quantity), from.Id, to.Id, amount(t.Quantity))
	}
	return note
}

// blend is a stroke that turns from the colour of unloading to that of loading. Where any door
// may do both, nothing else shows which way a curve runs.
func blend(c *canvas, flow int, x0, y0, x1, y1 float64) string {
	c.add(`<linearGradient id="flow%v" gradientUnits="userSpaceOnUse" x1="%v" y1="%v" x2="%v" y2="%v">`+
		`<stop offset="0.25" stop-color="%v"/><stop offset="0.75" stop-color="%v"/></linearGradient>`, flow, x0, y0, x1, y1, paleInbound, outboundColour)
	return fmt.Sprintf("url(#flow%d)", flow)
}
