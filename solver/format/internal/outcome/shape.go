package outcome

import (
	"math"
	"slices"

	"github.com/twpayne/go-polyline"
)

// Way gives the longitudes and latitudes of the tour along the roads. It is nil if the
// route has no shape, or one that is no line on the globe.
func (t Tour) Way() [][2]float64 {
	points, _, err := polyline.DecodeCoords([]byte(t.GetShape()))
	offGlobe := func(p []float64) bool { return math.Abs(p[0]) > 90 || math.Abs(p[1]) > 180.00001 }
	if err != nil || len(points) < 2 || slices.ContainsFunc(points, offGlobe) {
		return nil
	}
	way := make([][2]float64, len(points))
	for i, p := range points { // the decoder sums its steps, and so their rounding errors
		way[i] = [2]float64{math.Round(p[1]*1e5) / 1e5, math.Round(p[0]*1e5) / 1e5}
	}
	return way
}
