package paper

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// separator is the door string's "-1": doors before it receive, and doors after it ship.
const separator = -1

// solution is the two strings of section 4.1. Their numbers are the paper's:
// origins from 1, then destinations, then doors. A closed door is in neither
// string, and a door of fixed direction only in the main one.
type solution struct {
	door, main []int
	score      engine.Score
}

func (s *solution) set(t *solution) {
	s.door, s.main, s.score = append(s.door[:0], t.door...), append(s.main[:0], t.main...), t.score
}

// firstDoor is the number of door 0 in the strings.
func firstDoor(p *problem.Problem) int { return len(p.Origins) + p.Destinations() + 1 }

// decoder reads solutions. It holds the last one read, and belongs to one chain.
type decoder struct {
	*problem.Problem
	pace *pace
	// meanLoad is that of all origins and destinations, and the unit of violations.
	meanLoad float64

	receives []bool    // by door
	load     []float64 // by door
	lastStop []int     // by door
	doorOf   []int     // by number, for origins and destinations; may be problem.None
}

func newDecoder(p *problem.Problem, pace *pace) *decoder {
	d := &decoder{
		Problem: p, pace: pace, doorOf: make([]int, firstDoor(p)),
		receives: make([]bool, len(p.Doors)), load: make([]float64, len(p.Doors)), lastStop: make([]int, len(p.Doors)),
	}
	for k, door := range p.Doors {
		d.receives[k] = door.CanReceive
	}
	for o := range p.Origins {
		d.meanLoad += 2 * p.Origins[o].Supply / float64(firstDoor(p)-1)
	}
	if d.meanLoad == 0 {
		d.meanLoad = 1
	}
	return d
}

// assign gives each origin the nearest inbound door to its right, or else the
// nearest to its left, and each destination an outbound door likewise.
func (d *decoder) assign(s *solution) {
	first, receiving := firstDoor(d.Problem), true
	for _, number := range s.door {
		if number == separator {
			receiving = false
		} else {
			d.receives[number-first] = receiving
		}
	}
	// The first pass leaves the last door of each direction for those beyond it.
	in, out := problem.None, problem.None
	pass := func(door int) {
		if d.receives[door] {
			in = door
		} else {
			out = door
		}
	}
	for _, number := range s.main {
		if number >= first {
			pass(number - first)
		}
	}
	for _, number := range slices.Backward(s.main) {
		switch {
		case number >= first:
			pass(number - first)
		case number <= len(d.Origins):
			d.doorOf[number] = in
		default:
			d.doorOf[number] = out
		}
	}
}

// evaluate sets the solution's score, whose cost is the paper's equation 1. It
// gives up and returns false if the run stops meanwhile.
func (d *decoder) evaluate(s *solution) bool {
	if !d.pace.spend(len(s.main) + len(d.Doors)) {
		return false
	}
	d.assign(s)
	clear(d.load)
	clear(d.lastStop)
	var handling, distance, violation float64
	for _, number := range s.main {
		if number >= len(d.doorOf) {
			continue
		}
		door := d.doorOf[number]
		load, allowed := freight(d.Problem, number)
		if door == problem.None {
			violation += 2 + load/d.meanLoad // worse than any door, even a barred and full one
			continue
		}
		if d.load[door] += load; !allowed.Has(door) {
			violation++
		}
		if n := number - len(d.Origins); n > 0 {
			if !d.pace.spend(1 + len(d.Places[n].Flows)) {
				return false
			}
			handling += d.handling(n, door)
			distance += d.Distance(d.lastStop[door], n)
			d.lastStop[door] = n
		}
	}
	for door, last := range d.lastStop {
		if last != problem.Dock {
			distance += d.Distance(last, problem.Dock)
		}
		if capacity := d.Doors[door].Capacity; !problem.Fits(d.load[door], capacity) {
			// Rounded, so that cost and not the noise of sums decides between equal overloads.
			violation += max(1, math.Round((d.load[door]-capacity)/d.meanLoad*(1<<30))) / (1 << 30)
		}
	}
	s.score = engine.Score{Violation: violation, Cost: handling + d.Fleet[0].CostPerDistance*distance}
	return true
}

// freight describes the origin or destination with the number.
func freight(p *problem.Problem, number int) (load float64, allowed problem.Set) {
	if n := number - len(p.Origins); n > 0 {
		return p.Places[n].Demand, p.Places[n].Allowed
	}
	return p.Origins[number-1].Supply, p.Origins[number-1].Allowed
}

func (d *decoder) handling(place, door int) (cost float64) {
	for _, f := range d.Places[place].Flows {
		if from := d.doorOf[f.To+1]; from != problem.None {
			cost += f.Quantity * d.Handling(from, door)
		}
	}
	return cost
}

// plan spells a solution out. Each truck visits its stops in the main string's order.
func (d *decoder) plan(s *solution) *problem.Plan {
	d.assign(s)
	plan, stops := &problem.Plan{}, make([][]int, len(d.Doors))
	for _, number := range s.main {
		if number >= len(d.doorOf) || d.doorOf[number] == problem.None {
			continue
		}
		if door := d.doorOf[number]; number <= len(d.Origins) {
			plan.Unloads = append(plan.Unloads, problem.Unload{Origin: number - 1, Door: door})
		} else {
			stops[door] = append(stops[door], number-len(d.Origins))
		}
	}
	for door := range stops {
		if stops[door] != nil {
			plan.Routes = append(plan.Routes, problem.Route{Door: door, Stops: stops[door]})
		}
	}
	return plan
}
