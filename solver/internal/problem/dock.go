package problem

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

func (b *builder) buildDoors() {
	dock := b.in.GetDock()
	b.Known(At("dock"), dock)
	if len(dock.GetDoors()) == 0 {
		b.Add(At("dock"), "doors", "is missing; a dock needs at least one door")
	}
	exclusive := b.in.GetServiceMode() == pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
	b.DoorIndex = make(map[string]int, len(dock.GetDoors()))
	b.Doors = make([]Door, len(dock.GetDoors()))
	for i, d := range dock.GetDoors() {
		at := Item("dock.doors", i)
		if d == nil {
			d = &pb.Door{}
		}
		b.Known(at, d)
		b.Known(at.in("position"), d.Position)
		b.id(at, d.Id, b.DoorIndex, i)
		b.Enum(at, "side", d.Side)
		b.Enum(at, "mode", d.Mode)
		if d.Side == pb.Side_SIDE_UNSPECIFIED && (exclusive || dock.GetIShape() != nil) {
			b.Add(at, "side", "is missing; iShape and the exclusive service mode need SIDE_LEFT or SIDE_RIGHT")
		}
		right, closed := d.Side == pb.Side_SIDE_RIGHT, d.Mode == pb.DoorMode_DOOR_MODE_CLOSED
		b.Doors[i] = Door{
			ID:         d.Id,
			Capacity:   b.limit(at, "capacity", d.Capacity),
			MaxTrucks:  max(1, int(d.GetMaxTrucks())),
			CanReceive: !closed && d.Mode != pb.DoorMode_DOOR_MODE_OUTBOUND && (!exclusive || !right),
			CanShip:    !closed && d.Mode != pb.DoorMode_DOOR_MODE_INBOUND && (!exclusive || right),
			Right:      right,
		}
		if d.MaxTrucks == nil && dock.Timetable != nil {
			b.Doors[i].MaxTrucks = math.MaxInt32
		} else if d.MaxTrucks != nil && *d.MaxTrucks < 1 {
			b.Add(at, "maxTrucks", "is %d; it must be at least 1 (a door that never ships has DOOR_MODE_INBOUND)", *d.MaxTrucks)
		}
		if !closed && !b.Doors[i].CanReceive && !b.Doors[i].CanShip {
			b.warn("door %q cannot be used: the exclusive service mode forbids its mode on its side", mention.Door(d.Id))
		}
	}
}

func (b *builder) buildHandling() {
	b.SymmetricFloor = b.in.GetDock().GetMatrix() == nil
	switch dock := b.in.GetDock(); {
	case dock.GetIShape() != nil:
		b.Handling = b.iShape(dock.GetIShape())
	case dock.GetFloor() != nil:
		b.Handling = b.floor(dock.GetFloor())
	case dock.GetMatrix() != nil:
		b.Handling = b.doorMatrix("dock.matrix", dock.GetMatrix())
	default:
		b.Add(At("dock"), "", "has no handling costs; give one of iShape, floor and matrix")
	}
}

// doorMatrix keeps the diagonal, as on a timed day freight may leave by the door it came in.
func (b *builder) doorMatrix(name string, m *pb.Matrix) func(from, to int) float64 {
	ids := make([]string, len(b.Doors))
	for i, d := range b.Doors {
		ids[i] = d.ID
	}
	return b.matrix(name, m, ids, "one for each door", false).cell
}

func (b *builder) iShape(shape *pb.IShape) func(from, to int) float64 {
	at := At("dock.iShape")
	b.Known(at, shape)
	width, spacing := b.Amount(at, "width", shape.Width), b.Amount(at, "spacing", shape.Spacing)
	doors, slots := b.Doors, make([]float64, len(b.Doors))
	for i, d := range b.in.GetDock().GetDoors() {
		if slots[i] = float64(d.GetSlot()); d.GetSlot() < 1 {
			b.Add(Item("dock.doors", i), "slot", "is %d; iShape needs a slot, counted from 1", d.GetSlot())
		}
	}
	return func(from, to int) float64 {
		offset := spacing * math.Abs(slots[from]-slots[to])
		if doors[from].Right != doors[to].Right {
			return width + offset
		}
		return math.Sqrt(offset * (offset + 2*width)) // (width+offset)² - width², without cancellation
	}
}

func (b *builder) floor(floor *pb.Floor) func(from, to int) float64 {
	at := At("dock.floor")
	b.Known(at, floor)
	b.Enum(at, "metric", floor.Metric)
	rate := b.amountOr(at, "costPerDistance", floor.CostPerDistance, 1)
	x, y := make([]float64, len(b.Doors)), make([]float64, len(b.Doors))
	for i, d := range b.in.GetDock().GetDoors() {
		at := Item("dock.doors", i).in("position")
		if d.GetPosition() == nil {
			b.Add(at, "", "is missing; floor needs every door's position")
		}
		x[i], y[i] = b.Number(at, "x", d.GetPosition().GetX()), b.Number(at, "y", d.GetPosition().GetY())
	}
	straight := floor.Metric == pb.Metric_METRIC_EUCLIDEAN
	return func(from, to int) float64 {
		dx, dy := x[from]-x[to], y[from]-y[to]
		if straight {
			return rate * math.Sqrt(dx*dx+dy*dy)
		}
		return rate * (math.Abs(dx) + math.Abs(dy))
	}
}

func (b *builder) doorSet(at Path, ids []string) Set {
	if len(ids) == 0 {
		return nil
	}
	set := make(Set, len(b.Doors)/64+1)
	for k, id := range ids {
		if d, ok := b.DoorIndex[id]; ok {
			set[d>>6] |= 1 << (d & 63)
		} else {
			b.Add(at, fmt.Sprintf("allowedDoors[%d]", k), "no door has the id %q", id)
		}
	}
	return set
}
