package plan

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

const (
	// stopsPerPart is the fewest stops worth giving a chain of their own.
	stopsPerPart = 200
	// One division in alongDockRate keeps routes with their doors.
	alongDockRate = 4
	// shared is the part of a door whose routes are in several parts.
	shared = -1
)

// Partition lets several chains anneal one plan. For each stretch it divides the routes and
// doors into parts, each chain changes only its own, and the parts are joined again.
// Handling between parts is priced on where the other end stood when the stretch began.
type Partition struct {
	day    *model.Day
	whole  scope
	parts  int
	rng    *random.Source
	common rules.View

	itemPart, routePart, doorPart []int
	order                         []int32
	keys                          []float64
	trucks                        []int
}

// NewPartition begins from a plan. It returns nil if the day is better served by chains that each have a plan of their own.
func NewPartition(p *Plan, chains int, rng *random.Source) *Partition {
	d, slots := &p.day, len(p.routes.Now)
	parts := min(chains, len(p.FreeStops())/stopsPerPart, int(p.LastSlot())/4)
	if parts < 2 || d.OneAddress || d.Timed() || d.Uses.Trips || d.Splits || d.Anchor != nil || p.AnyStranded() {
		return nil
	}
	return &Partition{
		day: d, whole: newScope(d), parts: parts, rng: rng,
		common:   rules.View{Nodes: slices.Clone(p.nodes.Now), Routes: slices.Clone(p.routes.Now), Doors: slices.Clone(p.doors.Now), Trips: make([]rules.Trip, slots)},
		itemPart: make([]int, len(d.Items)), routePart: make([]int, slots), doorPart: make([]int, d.Stride),
		keys: make([]float64, slots), trucks: make([]int, len(d.Vehicles)),
	}
}

// Parts is how many there are. Chain i works on part i modulo that.
func (pt *Partition) Parts() int { return pt.parts }

// Restore makes what a plan has saved the common plan.
func (pt *Partition) Restore(from *Plan) { pt.set(from.savedView()) }

func (pt *Partition) set(from rules.View) {
	copy(pt.common.Nodes, from.Nodes)
	copy(pt.common.Routes, from.Routes)
	copy(pt.common.Doors, from.Doors)
}

// Divide draws new parts. Doors are divided along the dock. Routes are mostly divided
// across the map, but at times go with their doors, so that whole blocks can move.
func (pt *Partition) Divide() {
	offset := pt.rng.Unit()
	for _, wall := range pt.day.Walls {
		for i, a := range wall {
			pt.doorPart[a] = int(float64(pt.parts)*(float64(i)/float64(len(wall))+offset)) % pt.parts
		}
	}
	if pt.day.HandlingCosts && len(pt.whole.freeDoors) >= 8*pt.parts && pt.rng.OneIn(alongDockRate) {
		for r := range pt.common.Routes {
			pt.routePart[r] = pt.doorPart[pt.common.Routes[r].Door]
		}
	} else {
		pt.divideMap()
	}
	for x := int32(1); int(x) < len(pt.day.Items); x++ {
		switch at := &pt.common.Nodes[x]; {
		case !pt.day.IsStop(x):
			pt.itemPart[x] = pt.doorPart[at.Door]
		case at.Route != 0:
			pt.itemPart[x] = pt.routePart[at.Route]
		case len(pt.day.Near[x]) == 0:
			pt.itemPart[x] = 0
		default: // a dropped stop goes with one of its neighbours
			pt.itemPart[x] = pt.routePart[pt.common.Nodes[pt.rng.Early(pt.day.Near[x])].Route]
		}
	}
}

// divideMap cuts the routes into bands of equally many stops, between two random stops.
func (pt *Partition) divideMap() {
	p, q := pt.rng.Pick(pt.whole.freeStops), pt.rng.Pick(pt.whole.freeStops)
	pt.order = pt.order[:0]
	stops := 0
	for r := range pt.common.Routes {
		if at := &pt.common.Routes[r]; at.Size > 0 {
			n := at.First
			for range at.Size / 2 {
				n = pt.common.Nodes[n].Next
			}
			pt.order, pt.keys[r] = append(pt.order, int32(r)), pt.day.Leg(p, n)-pt.day.Leg(q, n)
			stops += int(at.Size)
		}
	}
	slices.SortFunc(pt.order, func(a, b int32) int { return cmp.Compare(pt.keys[a], pt.keys[b]) })
	before := 0
	for _, r := range pt.order {
		at := &pt.common.Routes[r]
		pt.routePart[r], before = before*pt.parts/stops, before+int(at.Size)
		pt.doorPart[at.Door] = pt.routePart[r]
	}
	for _, r := range pt.order {
		if a := pt.common.Routes[r].Door; pt.doorPart[a] != pt.routePart[r] {
			pt.doorPart[a] = shared
		}
	}
}
