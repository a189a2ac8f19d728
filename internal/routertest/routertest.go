// Package routertest gives tests the real routers that tools/with-routers starts, a day in their town, and a router with faults.
package routertest

import (
	"fmt"
	"os"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Real gives the URL of "OSRM" or "VALHALLA", or skips the test.
func Real(t testing.TB, name string) string {
	t.Helper()
	address := os.Getenv("TEST_" + name)
	if address == "" {
		t.Skip("needs a real router: run it under tools/with-routers")
	}
	return address
}

// At is a location on the globe.
func At(lat, lng float64) *pb.Location { return &pb.Location{Lat: &lat, Lng: &lng} }

// Day has some shops on the streets of the town of roads/testdata/town.py. A larger day begins with those of a smaller.
func Day(shops int) *pb.Instance {
	day := &pb.Instance{
		TimeUnit: pb.TimeUnit_TIME_UNIT_MINUTES, Travel: &pb.Travel{Speed: new(0.5)}, Origins: []*pb.Origin{{Id: "farm"}},
		Dock: &pb.Dock{
			Location: At(10.05, 20.052), Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}},
			Doors: []*pb.Door{{Id: "in", Side: pb.Side_SIDE_LEFT, Slot: 1}, {Id: "out", Side: pb.Side_SIDE_RIGHT, Slot: 1}},
		},
	}
	for i := range shops {
		Add(day, fmt.Sprint("shop", i), At(10.005+0.005*float64(i*7%19), 20.00055+0.0001*float64(i*389%983)))
	}
	return day
}

// Add gives a day one more shop.
func Add(day *pb.Instance, id string, at *pb.Location) {
	day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: at, ServiceTime: 5})
	day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "farm", Destination: id, Quantity: 1})
}
