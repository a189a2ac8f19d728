package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Permutation sends all that stands at some doors to others.
type Permutation struct {
	// target maps each door to itself, but for the moved ones.
	target, moved []int32
	contents      []rules.Door
	// handling is the change that was last estimated.
	handling float64
}

// NewPermutation returns one that moves nothing.
func NewPermutation(d *model.Day) *Permutation {
	m := &Permutation{target: make([]int32, d.Stride), moved: make([]int32, 0, d.Stride), contents: make([]rules.Door, 0, d.Stride)}
	for a := range m.target {
		m.target[a] = int32(a)
	}
	return m
}

// Send adds a door to it.
func (m *Permutation) Send(from, to int32) {
	if from != to {
		m.target[from], m.moved = to, append(m.moved, from)
	}
}

// Clear has it move nothing again.
func (m *Permutation) Clear() {
	for _, a := range m.moved {
		m.target[a] = a
	}
	m.moved = m.moved[:0]
}

// CanPermute reports whether the permutation is allowed, and changes anything.
func (p *Plan) CanPermute(m *Permutation) bool {
	anything := false
	for _, a := range m.moved {
		at, b := &p.doors.Now[a], m.target[a]
		if !p.IsFree(a) || at.Origins > 0 && !p.Receives(b) || at.Trucks > 0 && (!p.Ships(b) || int(at.Trucks) > p.day.Doors[b].MaxTrucks) {
			return false
		}
		if p.day.Restricted {
			for _, x := range p.ItemsAt(a) {
				if !p.day.Allows(b, x) {
					return false
				}
			}
		}
		anything = anything || at.Origins+at.Trucks > 0
	}
	return anything
}

// EstimatePermutation says what Permute would cost, and must come before it.
func (p *Plan) EstimatePermutation(m *Permutation) float64 {
	var receives, ships bool
	var handling, penalty float64
	for _, a := range m.moved {
		receives, ships = receives || p.Origins(a) > 0, ships || p.Trucks(a) > 0
		penalty += p.rules.RelocationPenalty(a, m.target[a]) + p.relocationPrice(a, m.target[a])
	}
	for _, a := range m.moved {
		for _, x := range p.ItemsAt(a) {
			if receives && ships {
				handling += p.permutedHandling(m, x, a)
			} else {
				handling += p.HandlingChange(x, a, m.target[a])
			}
		}
	}
	m.handling = handling
	return handling + penalty
}

// relocationPrice is that of the changes, if all that stands at one door goes to another.
func (p *Plan) relocationPrice(from, to int32) (price float64) {
	if p.day.Anchor == nil {
		return 0
	}
	send := func(s timetable.ID) { price += p.rules.DoorPrice(s, to) - p.rules.DoorPrice(s, from) }
	for o := p.FirstOrigin(from); o != 0; o = p.Next(o) {
		send(p.day.UnloadingOf(o))
	}
	for r := p.FirstRoute(from); r != 0; r = p.NextRoute(r) {
		send(p.day.LoadingOf(r))
	}
	return price
}

// permutedHandling is the change in an item's handling when its partners may move too.
// A flow whose ends both move is counted half at each.
func (p *Plan) permutedHandling(m *Permutation, x, a int32) float64 {
	rates, stride, flows := p.day.RatesFor(x), p.day.Stride, p.day.Items[x].Flows
	b, sum := int(m.target[a]), 0.0
	for _, f := range flows {
		from := p.DoorOf(f.To)
		to := m.target[from]
		change := f.Quantity * (rates[int(to)*stride+b] - rates[int(from)*stride+int(a)])
		if from != to {
			change /= 2
		}
		sum += change
	}
	p.Spend(3 * int64(len(flows)) / 2)
	return sum
}

// Permute moves all that stands at each moved door to its target.
func (p *Plan) Permute(m *Permutation) {
	p.now.Amount += m.handling
	contents := m.contents[:0]
	for _, a := range m.moved {
		at, b := p.doors.Now[a], m.target[a]
		contents = append(contents, at)
		p.now.Shift(p.rules.LoadKind(&at), p.rules.DoorExcess(a, at.Load), p.rules.DoorExcess(b, at.Load))
		for _, x := range p.ItemsAt(a) {
			p.nodes.Edit(x).Door = b
			p.Spend(4)
		}
		for r := at.FirstRoute; r != 0; r = p.NextRoute(r) {
			p.routes.Edit(r).Door = b
		}
	}
	for i, a := range m.moved {
		*p.doors.Edit(m.target[a]) = contents[i]
	}
	if p.queues != nil {
		p.queues.Permute(m.moved, m.target)
	}
}
