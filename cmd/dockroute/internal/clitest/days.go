package clitest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// SmallDay has six doors of capacity 40, two origins and ten destinations.
func SmallDay() *pb.Instance {
	day := &pb.Instance{
		Name: "small",
		Dock: &pb.Dock{
			Location: &pb.Location{X: new(0.0), Y: new(0.0)},
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 1}},
		},
		Origins: []*pb.Origin{{Id: "S0"}, {Id: "S1"}},
	}
	for slot := int32(1); slot <= 3; slot++ {
		day.Dock.Doors = append(day.Dock.Doors,
			&pb.Door{Id: fmt.Sprint("L", slot), Side: pb.Side_SIDE_LEFT, Slot: slot, Capacity: new(40.0)},
			&pb.Door{Id: fmt.Sprint("R", slot), Side: pb.Side_SIDE_RIGHT, Slot: slot, Capacity: new(40.0)})
	}
	for i := range 10 {
		id := fmt.Sprint(i + 1)
		at := &pb.Location{X: new(float64(i*37%23) - 11.3), Y: new(float64(i*53%29) - 14.1)}
		day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: at})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: fmt.Sprint("S", i%2), Destination: id, Quantity: 6})
	}
	return day
}

// ImpossibleDay has a shipment that no door can hold.
func ImpossibleDay() *pb.Instance {
	day := SmallDay()
	day.Shipments[0].Quantity = 100
	return day
}

// FaultyDay has two mistakes in its shipments.
func FaultyDay() *pb.Instance {
	day := SmallDay()
	day.Shipments[1].Origin, day.Shipments[2].Quantity = "S9", -1
	return day
}

// OddDay is a folder of tables that has a warning from the reader, and one from the solver.
func OddDay(t *testing.T) string {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"doors.csv":        "id,side,slot\nA,left,1\nB,right,1\n",
		"settings.csv":     "setting,value\ndock lat,52\ndock lng,0\nwidth,0\nspacing,0\n",
		"destinations.csv": "id,lat,lng\na,0,0\nb,52.1,0\n",
		"shipments.csv":    "origin,destination,quantity\nOat Mill,a,1\noat mill,b,1\n",
	} {
		Must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}
