package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Room is how much more a route can take, on its truck and through its door.
type Room struct {
	Load  float64
	Extra [problem.MaxMeasures]float64
}

// LoadRoom is the Load of a route's Room, or a little more. It is quick to ask.
func (s *Set) LoadRoom(r int32) float64 {
	return s.day.Vehicles[s.Routes[r].Vehicle].Capacity - s.Routes[r].Load
}

// Room fills in that of a route, which may be 0, on a type of truck at a door.
func (s *Set) Room(r, vehicle, a int32, room *Room) {
	v, load := &s.day.Vehicles[vehicle], s.Routes[r].Load
	if r != 0 && !s.simple {
		load = s.run(r).load.peak
	}
	room.Load = min(v.Capacity-load, s.day.DoorCapacity[a]-s.Doors[a].Load)
	for m, limit := range v.Extra {
		room.Extra[m] = limit - s.run(r).extra[m]
	}
}

// Share is about the part of a stop's cargo that fits a room, up to 1.
func (s *Set) Share(n int32, room *Room) float64 {
	share := 1.0
	if size := s.day.Items[n].Size; size > room.Load {
		share = math.Floor(room.Load) / size
	}
	for m, amount := range s.day.Extra[n] {
		if amount > room.Extra[m] {
			share = min(share, room.Extra[m]/amount)
		}
	}
	return share
}

// OverloadPenalty is that of all of a stop's cargo on a full truck.
func (s *Set) OverloadPenalty(n int32) float64 {
	penalty := s.Weights[OutboundLoad] * s.day.Items[n].Size
	for m, amount := range s.day.Extra[n] {
		penalty += s.Weights[ExtraLoad] * amount / s.extraUnits[m]
	}
	return penalty
}
