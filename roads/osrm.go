package roads

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/twpayne/go-polyline"
)

// osrm speaks version 1 of OSRM's HTTP API. The profile is whichever its map was built with.
type osrm struct{ *requester }

func (osrm) limits() limits { return limits{pairs: 100 * 100, places: 100, waypoints: 100} }

func (osrm) vehicle() string { return "" }

func (osrm) joined([]point) {}

type osrmVerdict struct{ Code, Message string }

func (o osrm) refusal(v osrmVerdict) error {
	switch v.Code {
	case "Ok":
		return nil
	case "NoRoute", "NoTable":
		return errNoRoute
	case "TooBig":
		return fmt.Errorf("%w: %.200q", errTooLarge, o.secrets.hide(v.Message))
	case "", "InvalidUrl", "InvalidService", "InvalidVersion":
		return fmt.Errorf("it does not understand the request; %w", o.stranger())
	}
	return fmt.Errorf("it refused the request with %.40q: %.200q", o.secrets.hide(v.Code), o.secrets.hide(v.Message))
}

func osrmCoordinates(points []point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		lat, lng := p.degrees()
		pairs[i] = fmt.Sprintf("%.6f,%.6f", lng, lat)
	}
	return strings.Join(pairs, ";")
}

func (o osrm) table(ctx context.Context, sources, targets []point) (*tile, error) {
	var points []point
	index := map[point]int{}
	list := func(some []point) string {
		numbers := make([]string, len(some))
		for i, p := range some {
			if _, listed := index[p]; !listed {
				index[p], points = len(points), append(points, p)
			}
			numbers[i] = strconv.Itoa(index[p])
		}
		return strings.Join(numbers, ";")
	}
	query := "annotations=distance,duration&generate_hints=false&sources=" + list(sources) + "&destinations=" + list(targets)
	if len(points) == 1 { // it wants two
		points = append(points, points[0])
	}
	var answer struct {
		osrmVerdict
		Distances, Durations [][]*float64
		Sources              []struct{ Distance float64 }
	}
	if err := o.ask(ctx, "/table/v1/driving/"+osrmCoordinates(points), query, nil, &answer); err != nil {
		return nil, err
	}
	if err := o.refusal(answer.osrmVerdict); err != nil {
		return nil, err
	}
	if len(answer.Distances) != len(sources) || len(answer.Durations) != len(sources) || len(answer.Sources) != len(sources) {
		return nil, errPartial
	}
	t := newTile(sources, targets)
	for i := range sources {
		if len(answer.Distances[i]) != len(targets) || len(answer.Durations[i]) != len(targets) {
			return nil, errPartial
		}
		t.snaps[i] = uint32(min(max(answer.Sources[i].Distance, 0), unsnapped-1))
		for j := range targets {
			var err error
			if t.row(i)[j], err = newLeg(answer.Distances[i][j], answer.Durations[i][j]); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

func (o osrm) route(ctx context.Context, through []point) (way, error) {
	var answer struct {
		osrmVerdict
		Routes []struct {
			Distance, Duration float64
			Geometry           string
		}
	}
	// A table lets a truck turn round at a stop, so the route must too.
	const query = "overview=full&continue_straight=false&generate_hints=false"
	if err := o.ask(ctx, "/route/v1/driving/"+osrmCoordinates(through), query, nil, &answer); err != nil {
		return way{}, err
	}
	if err := o.refusal(answer.osrmVerdict); err != nil {
		return way{}, err
	}
	if len(answer.Routes) == 0 {
		return way{}, errPartial
	}
	best := answer.Routes[0]
	line, _, err := polyline.DecodeCoords([]byte(best.Geometry))
	if err != nil || len(line) == 0 {
		return way{}, errPartial
	}
	whole, err := newLeg(&best.Distance, &best.Duration)
	return way{whole, line}, err
}
