// Package generate makes days to experiment with.
package generate

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Size says how large a day to make. Origins and Doors may be 0, for their defaults.
type Size struct{ Destinations, Origins, Doors int }

func (s Size) check() error {
	switch {
	case s.Destinations < 1 || s.Destinations > 50_000:
		return fmt.Errorf("a day of %d destinations cannot be made; it takes from 1 to 50000", s.Destinations)
	case s.Origins < 1 || s.Origins > 20_000:
		return fmt.Errorf("a day of %d origins cannot be made; it takes from 1 to 20000", s.Origins)
	case s.Doors < 2 || s.Doors > 2000:
		return fmt.Errorf("a day of %d doors cannot be made; it takes from 2 to 2000", s.Doors)
	}
	return nil
}

// table1 has the paper's sizes, by their destinations.
var table1 = map[int]Size{
	10: {10, 5, 6}, 15: {15, 10, 6}, 25: {25, 15, 16}, 50: {50, 20, 16}, 75: {75, 25, 28}, 100: {100, 30, 28},
}

// family is the start of a Solomon file's name: "RC1" of "RC101".
var family = regexp.MustCompile(`^[A-Za-z]+\d`)

// Paper makes one of the paper's instances from a routing day, as a Solomon file gives
// one. Part k of size n has customers n(k-1)+1 to nk. Their time windows are left out.
func Paper(solomon *pb.Instance, size Size, part int) (*pb.Instance, error) {
	n := size.Destinations
	size.Origins, size.Doors = cmp.Or(size.Origins, table1[n].Origins), cmp.Or(size.Doors, table1[n].Doors)
	if size.Origins == 0 || size.Doors == 0 {
		return nil, fmt.Errorf("the paper has days of 10, 15, 25, 50, 75 and 100 destinations; for %d, give the origins and doors too", n)
	}
	if err := size.check(); err != nil {
		return nil, err
	}
	if customers := len(solomon.Destinations); part < 1 || part > customers/n {
		return nil, fmt.Errorf("there is no part %d: the file's %d customers make %d parts of %d", part, customers, customers/n, n)
	}
	if solomon.GetDock().GetLocation() == nil {
		return nil, errors.New("the file has no coordinates")
	}
	day := &pb.Instance{
		Name: fmt.Sprintf("%d%s-%d", n, strings.ToLower(family.FindString(solomon.Name)), part),
		Dock: &pb.Dock{
			Location: solomon.Dock.Location,
			Doors:    twoWalls(size.Doors, func(d *pb.Door, slot int) { d.Slot, d.Capacity = int32(slot), new(200.0) }),
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}},
		},
		Origins: origins(size.Origins),
		Travel:  &pb.Travel{CostPerDistance: new(1.0)},
	}
	demand := map[string]float64{}
	for _, s := range solomon.Shipments {
		demand[s.Destination] += s.Quantity
	}
	for i, c := range solomon.Destinations[n*(part-1) : n*part] {
		day.Destinations = append(day.Destinations, &pb.Destination{Id: c.Id, Location: c.Location})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: day.Origins[i%size.Origins].Id, Destination: c.Id, Quantity: demand[c.Id]})
	}
	return day, nil
}

// twoWalls makes doors L1, L2, ... and R1, R2, ..., and has place finish each.
func twoWalls(count int, place func(d *pb.Door, slot int)) (doors []*pb.Door) {
	left := (count + 1) / 2
	for i := range count {
		wall, side, slot := "L", pb.Side_SIDE_LEFT, i+1
		if i >= left {
			wall, side, slot = "R", pb.Side_SIDE_RIGHT, i+1-left
		}
		d := &pb.Door{Id: fmt.Sprint(wall, slot), Side: side}
		place(d, slot)
		doors = append(doors, d)
	}
	return doors
}

// onFloor puts doors 4 apart, in walls that are 24 apart.
func onFloor(d *pb.Door, slot int) {
	if d.Position = (&pb.Position{X: float64(4 * (slot - 1))}); d.Side == pb.Side_SIDE_RIGHT {
		d.Position.Y = 24
	}
}

func origins(count int) (list []*pb.Origin) {
	for o := range count {
		list = append(list, &pb.Origin{Id: fmt.Sprint("S", o+1)})
	}
	return list
}
