package problem

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/clock"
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
func (b *builder) warnOfPlaces() {
	var idle, zero []string
	var located []int
	for n := range b.Places {
		switch place := &b.Places[n]; {
		case b.Points == nil:
		case !b.globe || b.Points[n] != Point{1, 0, 0}:
			located = append(located, n)
		case n == Dock:
			b.warn("the dock is at latitude 0, longitude 0, which is at sea; give its true location")
		default:
			zero = append(zero, place.Label())
		}
		if n != Dock && len(b.Places[n].Flows) == 0 && b.Places[n].Pickup == 0 {
			idle = append(idle, b.Places[n].Label())
		}
	}
	if idle != nil {
		b.warn(`%s no orders, yet a truck is sent there; remove such stores, or in a day's tables set "skip stores without orders" to yes`,
			these("destination", idle, "has", "have"))
	}
	if zero != nil {
		b.warn("%s at latitude 0, longitude 0, which is at sea; give the true location", these("destination", zero, "is", "are"))
	}
	if len(located) >= 3 { // of two, neither is the rest
		b.warnOfRemote(located)
	}
}

// warnOfRemote looks for a wide gap, beyond which lie at most a quarter of the places.
func (b *builder) warnOfRemote(places []int) {
	remote, remoteDock := remoteOnPlane, remoteDockOnPlane
	if b.globe {
		remote, remoteDock = remoteOnGlobe, remoteDockOnGlobe
	}
	middle, away := b.middle(places), make([]float64, len(b.Places))
	var sorted []float64
	for _, n := range places {
		away[n] = b.between(&middle, &b.Points[n])
		sorted = append(sorted, away[n])
	}
	slices.Sort(sorted)
	if remoteDock.holds(away[Dock], sorted[len(sorted)-2]) {
		b.warn("the dock is %s from the destinations; check its location", b.roughly(away[Dock]))
		return
	}
	for k := len(sorted) - max(1, len(sorted)/4); k < len(sorted); k++ {
		if rest := max(sorted[k-1], away[Dock]); remote.holds(sorted[k], rest) {
			var far []string
			for _, n := range places {
				if away[n] > rest {
					far = append(far, b.Places[n].Label())
				}
			}
			b.warn("%s %s from the middle of the other places, which all lie within %s of it; check the location",
				these("destination", far, "is", "are at least"), b.roughly(sorted[k]), b.roughly(rest))
			return
		}
	}
}

// middle is the median of each coordinate, which a few stray places do not move.
func (b *builder) middle(places []int) (middle Point) {
	values := make([]float64, len(places))
	for axis := range middle {
		for k, n := range places {
			values[k] = b.Points[n][axis]
		}
		slices.Sort(values)
		middle[axis] = values[len(values)/2]
	}
	return middle
}

func (b *builder) roughly(distance float64) string {
	if distance > 10 {
		distance = math.Ceil(distance)
	}
	return b.Length(clock.Number(distance))
}
