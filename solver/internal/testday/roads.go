package testday

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func (m *maker) addLocations() {
	globe := !m.Core && m.oneIn(4)
	draw := func() *pb.Location {
		if globe {
			return &pb.Location{Lat: new(m.between(51.6, 52.4)), Lng: new(m.between(-0.6, 0.6))}
		}
		return &pb.Location{X: new(m.between(-40, 40)), Y: new(m.between(-40, 40))}
	}
	last := draw()
	m.day.Dock.Location = last
	for _, d := range m.day.Destinations {
		if m.oneIn(12) {
			last = &pb.Location{X: last.X, Y: last.Y, Lat: last.Lat, Lng: last.Lng}
		} else {
			last = draw()
		}
		d.Location = last
	}
	if m.oneIn(2) {
		m.day.Travel.CostPerDistance = new(m.between(0, 3))
	}
}

func (m *maker) addRoads() {
	travel := m.day.Travel
	if m.oneIn(3) {
		travel.Rounding = pb.Rounding(1 + m.IntN(3))
	}
	if m.oneIn(3) {
		travel.DistanceMatrix = m.roadMatrix()
	}
	switch m.IntN(4) {
	case 0:
		travel.DurationMatrix = m.roadMatrix()
	case 1:
		travel.Speed = new(m.between(0.5, 3))
	}
}

// roadMatrix draws each leg by itself, so it is neither symmetric nor metric.
func (m *maker) roadMatrix() *pb.Matrix {
	ids := []string{"dock"}
	for _, d := range m.day.Destinations {
		ids = append(ids, d.Id)
	}
	driven := map[[2]int]bool{}
	for _, r := range m.routes {
		from := 0
		for _, n := range r.stops {
			driven[[2]int{from, n + 1}], from = true, n+1
		}
		driven[[2]int{from, 0}] = true
	}
	gaps := m.oneIn(2)
	return m.matrix(ids, false, func(from, to int) float64 {
		if gaps && m.oneIn(5) && (m.squeezed || !driven[[2]int{from, to}]) {
			return math.Inf(1)
		}
		return m.between(1, 70)
	})
}
