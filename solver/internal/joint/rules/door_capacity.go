package rules

import "github.com/dockroute/dockroute/solver/internal/problem"

// No more passes a door than its capacity. The plan keeps each door's load.

// LoadKind is the kind of a door's excess. On a timed day, where a door may do both, there is one for all.
func (s *Set) LoadKind(at *Door) Kind {
	if at.Origins > 0 {
		return s.Receiving
	}
	return OutboundLoad
}

// DoorExcess is that of a load at a door.
func (s *Set) DoorExcess(a int32, load float64) float64 {
	return problem.Over(load, s.day.DoorCapacity[a])
}

// DoorPenalty is that of changing a door's load.
func (s *Set) DoorPenalty(a int32, kind Kind, change float64) float64 {
	return s.Weights[kind] * moreOver(s.Doors[a].Load, change, s.day.DoorCapacity[a])
}

// RelocationPenalty is that of moving all that stands at one door to another, whose own load leaves.
func (s *Set) RelocationPenalty(from, to int32) float64 {
	at := &s.Doors[from]
	return s.Weights[s.LoadKind(at)] * (s.DoorExcess(to, at.Load) - s.DoorExcess(from, at.Load))
}

// DoorPair gives the penalty of two doors that exchange loads, quickly enough to ask it of every subset.
type DoorPair struct{ roomA, roomB, weight float64 }

// DoorPair is for two doors of the same direction.
func (s *Set) DoorPair(a, b int32) DoorPair {
	capacity := s.day.DoorCapacity
	return DoorPair{capacity[a] - s.Doors[a].Load, capacity[b] - s.Doors[b].Load, s.Weights[s.LoadKind(&s.Doors[a])]}
}

// Penalty is that of both doors once a load has passed from the second to the first.
func (p DoorPair) Penalty(load float64) float64 {
	return p.weight * (problem.Over(load, p.roomA) + problem.Over(-load, p.roomB))
}

// ReceivingPenalty is that of a door receiving more, or less.
func (s *Set) ReceivingPenalty(a int32, load float64) float64 {
	return s.DoorPenalty(a, s.Receiving, load)
}

// ShippingPenalty is that of a door shipping more, or less.
func (s *Set) ShippingPenalty(a int32, load float64) float64 {
	return s.DoorPenalty(a, OutboundLoad, load)
}

// HasRoom reports whether a door takes a load more without a penalty.
func (s *Set) HasRoom(a int32, load float64) bool { return s.DoorExcess(a, s.Doors[a].Load+load) == 0 }
