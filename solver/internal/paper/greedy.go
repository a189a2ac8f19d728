package paper

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// greedy builds the initial solution of section 4.2, which may break rules. It is
// incomplete if the run stops meanwhile.
func greedy(p *problem.Problem, pace *pace) *solution {
	s := &solution{}
	inbound, outbound := firstRoles(p)
	flexible := func(doors []int) {
		for _, d := range doors {
			if p.Doors[d].CanReceive && p.Doors[d].CanShip {
				s.door = append(s.door, firstDoor(p)+d)
			}
		}
	}
	flexible(inbound)
	s.door = append(s.door, separator)
	flexible(outbound)
	s.main = slices.Concat(
		fill(p, inbound, 1, len(p.Origins), pace),
		fill(p, outbound, len(p.Origins)+1, p.Destinations(), pace))
	return s
}

// firstRoles makes the first flexible doors inbound, until half of the open doors are.
func firstRoles(p *problem.Problem) (inbound, outbound []int) {
	open, fixed := 0, 0
	for _, door := range p.Doors {
		if door.CanReceive || door.CanShip {
			open++
		}
		if door.CanReceive && !door.CanShip {
			fixed++
		}
	}
	wanted := open/2 - fixed
	for d, door := range p.Doors {
		switch {
		case door.CanReceive && !door.CanShip:
			inbound = append(inbound, d)
		case door.CanReceive && wanted > 0:
			inbound = append(inbound, d)
			wanted--
		case door.CanShip:
			outbound = append(outbound, d)
		}
	}
	return inbound, outbound
}

// fill packs count origins or destinations, numbered from first, into the doors,
// largest first. It returns that part of the main string.
func fill(p *problem.Problem, doors []int, first, count int, pace *pace) []int {
	type item struct {
		number int
		load   float64
	}
	items := make([]item, count)
	for i := range items {
		items[i].number = first + i
		items[i].load, _ = freight(p, first+i)
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Or(cmp.Compare(b.load, a.load), a.number-b.number) })
	var part []int
	at, loads := make([][]int, len(doors)), make([]float64, len(doors))
	for _, it := range items {
		if !pace.spend(len(doors)) {
			return nil
		}
		if _, allowed := freight(p, it.number); len(doors) == 0 {
			part = append(part, it.number)
		} else {
			k := firstFit(p, doors, loads, it.load, allowed)
			at[k], loads[k] = append(at[k], it.number), loads[k]+it.load
		}
	}
	for k, d := range doors {
		part = append(append(part, at[k]...), firstDoor(p)+d)
	}
	return part
}

// firstFit picks the first allowed door with room, or else the allowed door with
// the most room, or else the first door. It returns an index of doors.
func firstFit(p *problem.Problem, doors []int, loads []float64, load float64, allowed problem.Set) int {
	room := func(k int) float64 { return p.Doors[doors[k]].Capacity - loads[k] }
	roomiest := problem.None
	for k, d := range doors {
		if !allowed.Has(d) {
			continue
		}
		if problem.Fits(loads[k]+load, p.Doors[d].Capacity) {
			return k
		}
		if roomiest == problem.None || room(k) > room(roomiest) {
			roomiest = k
		}
	}
	return max(0, roomiest)
}
