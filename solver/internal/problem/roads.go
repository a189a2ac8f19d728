package problem

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// earthRadius is the mean radius in kilometres.
const earthRadius = 6371.0088

// Point is a place in space. A plane has Z = 0; a globe's places lie on the unit
// sphere. Either way, nearer points are nearer by road.
type Point [3]float64

// Roads gives the legs between places.
type Roads struct {
	// Points is nil when distances come from a matrix.
	Points []Point
	// Unrouted says that the day asks for a router's roads. Its legs are then straight lines, by which nothing may be judged.
	Unrouted bool
	// Globe is whether the Points are on one.
	Globe bool

	rounding             pb.Rounding
	speed                float64
	distances, durations *table
}

// Distance is the length of a leg, or +Inf where there is no road.
func (r *Roads) Distance(from, to int) float64 {
	if r.durations != nil && math.IsInf(r.durations.at(from, to), 1) {
		return math.Inf(1)
	}
	if r.distances != nil {
		return r.Round(r.distances.at(from, to))
	}
	return r.Round(r.Between(&r.Points[from], &r.Points[to]))
}

// Between is the length of the straight way, not rounded.
func (r *Roads) Between(a, b *Point) float64 {
	dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	d := math.Sqrt(dx*dx + dy*dy + dz*dz)
	if r.Globe {
		return 2 * earthRadius * math.Asin(min(1, d/2))
	}
	return d
}

// Round applies the day's rounding to a distance.
func (r *Roads) Round(d float64) float64 {
	switch r.rounding {
	case pb.Rounding_ROUNDING_NEAREST:
		return math.Floor(d + 0.5)
	case pb.Rounding_ROUNDING_TENTHS:
		return math.Floor(d*10*(1+1e-14)) / 10 // the nudge keeps a leg of exactly 2.3 from becoming 2.2
	}
	return d
}

// Duration is the driving time of a leg whose distance is known.
func (r *Roads) Duration(from, to int, distance float64) float64 {
	if r.durations != nil && !math.IsInf(distance, 1) {
		return r.durations.at(from, to)
	}
	return distance / r.speed
}

// Speed is 0 unless every duration is a distance divided by it.
func (r *Roads) Speed() float64 {
	if r.durations != nil {
		return 0
	}
	return r.speed
}

// Tabulated reports whether any leg comes from the user's matrices. If none
// does, every road exists and is the same both ways.
func (r *Roads) Tabulated() bool { return r.distances != nil || r.durations != nil }

// Planar reports whether every leg is a straight line between two Points on a plane.
func (r *Roads) Planar() bool { return !r.Tabulated() && !r.Globe }

// Length writes a distance for a message, given how to write its number. Only the globe has a known unit.
func (r *Roads) Length(number string) string {
	if r.Globe && r.distances == nil {
		return number + " km"
	}
	return number
}

// Metric reports whether no detour is shorter or faster than the direct leg.
func (r *Roads) Metric() bool { return !r.Tabulated() && r.rounding <= pb.Rounding_ROUNDING_NONE }

func (b *builder) buildRoads() {
	at, travel := At("travel"), b.in.GetTravel()
	if travel == nil {
		travel = &pb.Travel{}
	}
	b.Known(at, travel)
	b.Enum(at, "rounding", travel.Rounding)
	b.rounding = travel.Rounding
	if travel.Roads {
		b.awaitRouter()
		return
	}
	b.speed = b.amountOr(at, "speed", travel.Speed, 1)
	if b.speed >= 0 && b.speed < 1/MaxMagnitude {
		b.Add(at, "speed", "is %v; it must be above 0", b.speed)
	}
	if travel.Speed != nil && travel.DurationMatrix != nil {
		b.Add(at, "speed", "is given together with durationMatrix; give one of them")
	}
	b.Clocked = b.Clocked || travel.Speed != nil || travel.DurationMatrix != nil
	b.distances = b.roadMatrix("travel.distanceMatrix", travel.DistanceMatrix)
	b.durations = b.roadMatrix("travel.durationMatrix", travel.DurationMatrix)
	if points := b.points(b.distances == nil); b.distances == nil {
		b.Points = points
	}
}

func (b *builder) roadMatrix(name string, m *pb.Matrix) *table {
	if m == nil {
		return nil
	}
	ids := make([]string, len(b.Places))
	for n := range ids {
		ids[n] = b.Places[n].ID
	}
	if len(m.Ids) > 0 {
		ids[Dock] = b.dockIn(name, m.Ids)
	}
	return b.matrix(name, m, ids, "the dock and then each destination", true)
}

// dockIn finds the id by which a matrix knows the dock.
func (b *builder) dockIn(name string, ids []string) string {
	dock := b.Places[Dock].ID
	var others []string
	for _, id := range ids {
		if _, isDestination := b.PlaceIndex[id]; !isDestination {
			others = append(others, id)
		}
	}
	if b.in.GetDock().GetId() == "" && len(others) == 1 && others[0] != dock {
		dock = others[0]
		b.warn("%s: %q is taken to be the dock, as it is no destination; set dock.id to say so", name, dock)
	}
	if _, clash := b.PlaceIndex[dock]; clash {
		b.Add(At("dock"), "id", "%q is also a destination's id, so %s cannot tell them apart", dock, name)
	}
	return dock
}

// points checks every location that is given, and demands all if they are needed.
func (b *builder) points(needed bool) []Point {
	points := make([]Point, len(b.Places))
	first := ""
	for n := range points {
		at, location := At("dock"), b.in.GetDock().GetLocation()
		if n != Dock {
			at, location = Item("destinations", n-1), b.in.Destinations[n-1].GetLocation()
		}
		if at = at.in("location"); location == nil {
			if needed {
				b.Add(at, "", "is missing; give it, or a travel.distanceMatrix")
			}
			continue
		}
		var globe bool
		if points[n], globe = b.point(at, location); first == "" {
			first, b.Globe = at.Field(""), globe
		} else if globe != b.Globe {
			b.Add(at, "", "is not of the same kind as %s; use either x and y or lat and lng throughout", first)
		}
	}
	return points
}

func (b *builder) point(at Path, l *pb.Location) (p Point, globe bool) {
	b.Known(at, l)
	if l.Lat == nil && l.Lng == nil {
		return Point{b.Number(at, "x", l.GetX()), b.Number(at, "y", l.GetY())}, false
	}
	if l.X != nil || l.Y != nil {
		b.Add(at, "", "mixes x and y with lat and lng")
	}
	lat, lng := b.radians(at, "lat", l.Lat, 90), b.radians(at, "lng", l.Lng, 180)
	return Point{math.Cos(lat) * math.Cos(lng), math.Cos(lat) * math.Sin(lng), math.Sin(lat)}, true
}

func (b *builder) radians(at Path, field string, degrees *float64, most float64) float64 {
	if degrees == nil {
		b.Add(at, field, "is missing; lat and lng go together")
		return 0
	}
	if math.IsNaN(*degrees) || math.Abs(*degrees) > most {
		b.Add(at, field, "is %v; it must be between -%v and %v degrees", *degrees, most, most)
	}
	return *degrees * math.Pi / 180
}
