package svg

import (
	"fmt"
	"math"
	"strings"
)

// drawWay draws a route along its roads: thinly up to its first stop and from its last, as other routes share those stretches.
func drawWay(c *canvas, way [][2]float64, first, last [2]float64, open bool, radius float64) {
	from, to := passing(way, first, false), len(way)-1
	if !open {
		to = from + passing(way[from:], last, true)
	}
	for _, stretch := range [][][2]float64{way[:from+1], way[to:]} {
		if len(stretch) > 1 {
			c.add(`<polyline points="%v" fill="none" stroke-width="%v" stroke-opacity="0.4" stroke-linejoin="round"/>`, thinned(stretch), max(0.5, radius/4))
		}
	}
	c.add(`<polyline points="%v" fill="none" stroke-width="%v" stroke-linejoin="round"/>`, thinned(way[from:to+1]), max(1, radius/2))
}

// passing finds where a way comes nearest to a place: the first time, or the last.
func passing(way [][2]float64, place [2]float64, last bool) (at int) {
	least := math.Inf(1)
	for i, p := range way {
		if d := math.Hypot(p[0]-place[0], p[1]-place[1]); d < least || last && d == least {
			at, least = i, d
		}
	}
	return at
}

// thinned leaves out the points that are too near the last one to be seen.
func thinned(line [][2]float64) string {
	var text strings.Builder
	var drawn [2]float64
	for i, p := range line {
		if i == 0 || i == len(line)-1 || math.Hypot(p[0]-drawn[0], p[1]-drawn[1]) >= 0.7 {
			fmt.Fprintf(&text, "%.1f,%.1f ", p[0], p[1])
			drawn = p
		}
	}
	return text.String()
}
