package roads

import (
	"errors"
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// point is in millionths of a degree, which is all that either router reads.
type point struct{ lat, lng int32 }

func pointAt(lat, lng float64) point {
	return point{int32(math.Round(lat * 1e6)), int32(math.Round(lng * 1e6))}
}

func pointOf(l *pb.Location) point { return pointAt(l.GetLat(), l.GetLng()) }

func (p point) degrees() (lat, lng float64) { return float64(p.lat) / 1e6, float64(p.lng) / 1e6 }

// metresTo is along a great circle.
func (p point) metresTo(q point) float64 {
	const earthRadius, radians = 6371008.8, math.Pi / 180e6
	north, east := math.Sin(float64(q.lat-p.lat)*radians/2), math.Sin(float64(q.lng-p.lng)*radians/2)
	h := north*north + math.Cos(float64(p.lat)*radians)*math.Cos(float64(q.lat)*radians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

// leg is in tenths of metres and of seconds, which is all that either router gives.
// So an answer from the cache is the very same as a fresh one.
type leg struct{ length, time uint32 }

var (
	noRoad  = leg{math.MaxUint32, math.MaxUint32}
	unasked = leg{math.MaxUint32, 0}
)

var errPartial = errors.New("it answered only in part")

func newLeg(metres, seconds *float64) (leg, error) {
	if metres == nil && seconds == nil {
		return noRoad, nil
	}
	if metres == nil || seconds == nil {
		return leg{}, errPartial
	}
	// OSRM may give a little less than nothing between two places on one segment.
	const least, most = -100, math.MaxUint32/10 - 1
	if min(*metres, *seconds) < least || max(*metres, *seconds) > most {
		return leg{}, errors.New("it gave a distance or a time that no road has")
	}
	return leg{uint32(math.Round(10 * max(*metres, 0))), uint32(math.Round(10 * max(*seconds, 0)))}, nil
}

const (
	// offMap is the snap of a place near which the router has no road at all.
	offMap = math.MaxUint32
	// unsnapped is that of a place about which it has not yet answered.
	unsnapped = offMap - 1
)

// tile is a router's answer about some sources and targets.
type tile struct {
	sources, targets []point
	// snaps has the metres from each source to its road.
	snaps []uint32
	// legs has a row for each source.
	legs []leg
}

func newTile(sources, targets []point) *tile {
	t := &tile{sources, targets, make([]uint32, len(sources)), make([]leg, len(sources)*len(targets))}
	for i := range t.legs {
		t.legs[i] = noRoad
	}
	return t
}

func (t *tile) row(source int) []leg { return t.legs[source*len(t.targets):][:len(t.targets)] }

// insert copies the legs of a smaller tile to their rows and columns.
func (t *tile) insert(part *tile, at block) {
	for i, row := range at.rows {
		for j, column := range at.columns {
			t.row(row)[column] = part.row(i)[j]
		}
	}
}

func (p point) String() string {
	lat, lng := p.degrees()
	return fmt.Sprintf("latitude %v, longitude %v", lat, lng)
}
