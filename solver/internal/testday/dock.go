package testday

import (
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// addDoors alternates left and right doors, and gives each its hidden direction.
func (m *maker) addDoors() {
	exclusive, shared := m.oneIn(4), !m.Core && m.oneIn(2)
	m.ships = make([]bool, m.Doors)
	for d := range m.Doors {
		door := &pb.Door{Id: fmt.Sprintf("D%d", d+1), Side: pb.Side_SIDE_LEFT, Slot: int32(d/2 + 1)}
		if m.ships[d] = d%2 == 1; m.ships[d] {
			door.Side = pb.Side_SIDE_RIGHT
		}
		if shared && !m.oneIn(3) {
			door.MaxTrucks = new(1 + m.Int32N(3))
		}
		m.day.Dock.Doors = append(m.day.Dock.Doors, door)
	}
	if exclusive {
		m.day.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
	} else {
		m.Shuffle(m.Doors, func(a, b int) { m.ships[a], m.ships[b] = m.ships[b], m.ships[a] })
	}
}

func (m *maker) addHandling() {
	dock := m.day.Dock
	switch m.IntN(3) {
	case 0:
		dock.Handling = &pb.Dock_IShape{IShape: &pb.IShape{Width: m.between(0, 5), Spacing: m.between(0, 5)}}
	case 1:
		floor := &pb.Floor{Metric: pb.Metric(m.IntN(3))}
		if m.oneIn(2) {
			floor.CostPerDistance = new(m.between(0, 2))
		}
		for _, door := range dock.Doors {
			door.Position = &pb.Position{X: m.between(-5, 5), Y: m.between(-3, 3)}
		}
		dock.Handling = &pb.Dock_Floor{Floor: floor}
	default:
		dock.Handling = &pb.Dock_Matrix{Matrix: m.doorMatrix(10)}
	}
}

func (m *maker) doorMatrix(most float64) *pb.Matrix {
	var ids []string
	for _, door := range m.day.Dock.Doors {
		ids = append(ids, door.Id)
	}
	return m.matrix(ids, m.Timed, func(_, _ int) float64 { return m.between(0, most) })
}

// matrix tabulates value, in order or else shuffled and keyed by id.
func (m *maker) matrix(ids []string, diagonal bool, value func(from, to int) float64) *pb.Matrix {
	matrix, order := &pb.Matrix{}, m.Perm(len(ids))
	if m.oneIn(2) {
		slices.Sort(order)
	} else {
		for _, i := range order {
			matrix.Ids = append(matrix.Ids, ids[i])
		}
	}
	for _, from := range order {
		row := &pb.Row{Values: make([]float64, len(ids))}
		for k, to := range order {
			if from != to || diagonal {
				row.Values[k] = value(from, to)
			}
		}
		matrix.Rows = append(matrix.Rows, row)
	}
	return matrix
}

// limitDoors adds capacities, modes and allowed doors around the hidden plan.
func (m *maker) limitDoors() {
	load, used := make([]float64, m.Doors), make([]bool, m.Doors)
	choosy := m.oneIn(3)
	for o, d := range m.originDoor {
		if load[d], used[d] = load[d]+m.supply[o], true; choosy {
			m.day.Origins[o].AllowedDoors = m.allowedDoors(d)
		}
	}
	for _, r := range m.routes {
		if load[r.door], used[r.door] = load[r.door]+r.load, true; choosy {
			for _, n := range r.stops {
				m.day.Destinations[n].AllowedDoors = m.allowedDoors(r.door)
			}
		}
	}
	bounded, equal, fixed, most := !m.oneIn(5), m.oneIn(3), m.oneIn(3), slices.Max(load)
	common := *m.limit(most)
	for d, door := range m.day.Dock.Doors {
		switch {
		case bounded && equal:
			door.Capacity = new(common)
		case bounded && !m.oneIn(6):
			door.Capacity = m.limit(max(load[d], most*m.between(0.2, 0.7)))
		}
		switch {
		case !fixed || m.oneIn(2):
		case !used[d] || m.squeezed && m.oneIn(4):
			door.Mode = pb.DoorMode_DOOR_MODE_CLOSED
		case m.Timed && slices.Contains(m.originDoor, d) && (m.ships[d] || m.Doors == 1):
		case m.ships[d]:
			door.Mode = pb.DoorMode_DOOR_MODE_OUTBOUND
		default:
			door.Mode = pb.DoorMode_DOOR_MODE_INBOUND
		}
	}
}

func (m *maker) allowedDoors(hidden int) []string {
	if !m.oneIn(3) {
		return nil
	}
	if m.squeezed && m.oneIn(3) {
		hidden = m.IntN(m.Doors)
	}
	var ids []string
	for d, door := range m.day.Dock.Doors {
		if d == hidden || m.oneIn(3) {
			ids = append(ids, door.Id)
		}
	}
	return ids
}
