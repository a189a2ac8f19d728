package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/twpayne/go-polyline"
	"golang.org/x/sync/errgroup"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Trace sets the Shape of each route of a plan, which may be nil, for a day that Fill has taken or given.
// A route that has no road, or a stop that the day lacks, gets none.
//
// The error is an *Error or that of ctx. Some routes then have no shape, and the plan is as sound as it was.
func (r *Router) Trace(ctx context.Context, day *pb.Instance, plan *pb.Plan) error {
	locations, open := map[string]*pb.Location{}, map[string]bool{}
	for _, d := range day.GetDestinations() {
		locations[d.GetId()] = d.GetLocation()
	}
	for _, v := range day.GetFleet() {
		open[v.GetId()] = v.GetOpen()
	}
	s := r.service()
	group, asking := errgroup.WithContext(ctx)
	group.SetLimit(cap(r.http.slots))
	for _, route := range plan.GetRoutes() {
		stops := []*pb.Location{day.GetDock().GetLocation()}
		for _, stop := range route.GetStops() {
			stops = append(stops, locations[stop.GetDestination()])
		}
		if !open[route.GetVehicle()] {
			stops = append(stops, stops[0])
		}
		if route == nil || slices.ContainsFunc(stops, func(l *pb.Location) bool { return l == nil || l.Lat == nil }) {
			continue
		}
		group.Go(func() (err error) {
			route.Shape, err = r.shape(asking, s, stops)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return r.failure(ctx, err)
	}
	return nil
}

// shape is nil if there is no route, or nothing to drive.
func (r *Router) shape(ctx context.Context, s service, stops []*pb.Location) (*string, error) {
	through := make([]point, len(stops))
	for i, l := range stops {
		through[i] = pointOf(l)
	}
	if through = slices.Compact(through); len(through) < 2 {
		return nil, nil //nolint:nilnil // no shape is no error
	}
	name := string(appendTile(r.cache.era(), &tile{sources: through}))
	if known := r.shapes.get(name); known != nil {
		r.shapes.touch(name)
		return new(string(known)), nil
	}
	line, err := askLine(ctx, s, through, s.limits().waypoints)
	if errors.Is(err, errNoRoute) || errors.Is(err, errFarApart) {
		return nil, nil //nolint:nilnil // the plan says that it has no road
	} else if err != nil {
		return nil, fmt.Errorf("asked for a route's shape, %w", err)
	}
	line = slices.CompactFunc(line, func(a, b []float64) bool { return math.Abs(a[0]-b[0]) < 5e-6 && math.Abs(a[1]-b[1]) < 5e-6 })
	encoded := polyline.EncodeCoords(line)
	if !passesNear(line, through) { // A larger map would change it.
		return new(string(encoded)), nil
	}
	return new(string(encoded)), r.shapes.put(name, encoded)
}

// passesNear reports whether a line comes within farSnap of each place in turn.
func passesNear(line [][]float64, places []point) bool {
	for _, p := range places {
		at := slices.IndexFunc(line, func(corner []float64) bool { return p.metresTo(pointAt(corner[0], corner[1])) <= farSnap })
		if at < 0 {
			return false
		}
		line = line[at:]
	}
	return true
}

// askLine asks in pieces of at most some waypoints, each of which begins where the last has ended.
func askLine(ctx context.Context, s service, through []point, most int) (line [][]float64, err error) {
	for len(through) > 1 {
		piece := through[:min(most, len(through))]
		w, err := s.route(ctx, piece)
		if errors.Is(err, errTooLarge) && len(piece) > 2 {
			most = len(piece)/2 + 1
			continue
		} else if err != nil {
			return nil, err
		}
		line, through = append(line, w.line...), through[len(piece)-1:]
	}
	return line, nil
}
