package oddities

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// remoteness says when a place is very far from the rest: so many times as far from their middle as any
// of them, and beyond a least distance. Only the globe has a scale for that.
type remoteness struct{ times, least float64 }

// A dock may well lie far outside the town that it serves.
var (
	remoteOnGlobe, remoteDockOnGlobe = remoteness{5, 100}, remoteness{10, 500}
	remoteOnPlane, remoteDockOnPlane = remoteness{20, 0}, remoteness{200, 0}
)

func (r remoteness) holds(distance, rest float64) bool {
	return distance > max(r.times*rest, r.least) && (rest > 0 || r.least > 0)
}

// warnOfPlaces finds the destinations that have no freight, and the places whose locations look mistyped.
func (f *finder) warnOfPlaces() {
	var idle, zero []mention.Text
	var located []int
	for n := range f.Places {
		switch place := &f.Places[n]; {
		case f.Points == nil:
		case !f.Globe || f.Points[n] != problem.Point{1, 0, 0}:
			located = append(located, n)
		case n == problem.Dock:
			f.warn("the dock is at latitude 0, longitude 0, which is at sea; give its true location")
		default:
			zero = append(zero, place.Label())
		}
		if n != problem.Dock && len(f.Places[n].Flows) == 0 && f.Places[n].Pickup == 0 {
			idle = append(idle, f.Places[n].Label())
		}
	}
	if idle != nil {
		f.warn(`%s no orders, yet a truck is sent there; remove such stores, or in a day's tables set "skip stores without orders" to yes`,
			these("destination", idle, "has", "have"))
	}
	if zero != nil {
		f.warn("%s at latitude 0, longitude 0, which is at sea; give the true location", these("destination", zero, "is", "are"))
	}
	if len(located) >= 3 { // of two, neither is the rest
		f.warnOfRemote(located)
	}
}

// warnOfRemote looks for a wide gap, beyond which lie at most a quarter of the places.
func (f *finder) warnOfRemote(places []int) {
	remote, remoteDock := remoteOnPlane, remoteDockOnPlane
	if f.Globe {
		remote, remoteDock = remoteOnGlobe, remoteDockOnGlobe
	}
	middle, away := f.middle(places), make([]float64, len(f.Places))
	var sorted []float64
	for _, n := range places {
		away[n] = f.Between(&middle, &f.Points[n])
		sorted = append(sorted, away[n])
	}
	slices.Sort(sorted)
	if remoteDock.holds(away[problem.Dock], sorted[len(sorted)-2]) {
		f.warn("the dock is %s from the destinations; check its location", f.roughly(away[problem.Dock]))
		return
	}
	for k := len(sorted) - max(1, len(sorted)/4); k < len(sorted); k++ {
		if rest := max(sorted[k-1], away[problem.Dock]); remote.holds(sorted[k], rest) {
			var far []mention.Text
			for _, n := range places {
				if away[n] > rest {
					far = append(far, f.Places[n].Label())
				}
			}
			f.warn("%s %s from the middle of the other places, which all lie within %s of it; check the location",
				these("destination", far, "is", "are at least"), f.roughly(sorted[k]), f.roughly(rest))
			return
		}
	}
}

// middle is the median of each coordinate, which a few stray places do not move.
func (f *finder) middle(places []int) (middle problem.Point) {
	values := make([]float64, len(places))
	for axis := range middle {
		for k, n := range places {
			values[k] = f.Points[n][axis]
		}
		slices.Sort(values)
		middle[axis] = values[len(values)/2]
	}
	return middle
}

func (f *finder) roughly(distance float64) string {
	if distance > 10 {
		distance = math.Ceil(distance)
	}
	return f.Length(clock.Number(distance))
}
