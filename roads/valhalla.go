package roads

import (
	"context"
	"errors"
	"fmt"

	"github.com/twpayne/go-polyline"
)

// valhalla asks for trucks of Valhalla's default size and weight.
type valhalla struct {
	*requester
	survey
}

func (*valhalla) limits() limits { return limits{pairs: 2500, places: 100, waypoints: 20} }

// One place can spoil a whole table with any of these.
var (
	errFarApart    = fmt.Errorf("%w: the places are too far apart", errTooLarge)
	errUnconnected = fmt.Errorf("%w between unconnected regions", errNoRoute)
	errOffMap      = fmt.Errorf("%w to a place off its map", errNoRoute)
)

type valhallaVerdict struct {
	Code    int    `json:"error_code"`
	Message string `json:"error"`
}

func (v valhallaVerdict) refusal() error {
	switch v.Code {
	case 0:
		return nil
	case 150:
		return fmt.Errorf("%w: %.200q", errTooLarge, v.Message)
	case 154:
		return fmt.Errorf("%w: %.200q", errFarApart, v.Message)
	case 170:
		return errUnconnected
	case 171:
		return errOffMap
	case 442:
		return errNoRoute
	}
	return fmt.Errorf("it refused the request with error %d: %.200q", v.Code, v.Message)
}

type valhallaLocation struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

func valhallaLocations(points []point) []valhallaLocation {
	locations := make([]valhallaLocation, len(points))
	for i, p := range points {
		locations[i].Lat, locations[i].Lon = p.degrees()
	}
	return locations
}

func valhallaLeg(kilometres, seconds *float64) (leg, error) {
	if kilometres != nil {
		kilometres = new(1000 * *kilometres)
	}
	return newLeg(kilometres, seconds)
}

func (v *valhalla) table(ctx context.Context, sources, targets []point) (*tile, error) {
	t, err := v.matrix(ctx, sources, targets)
	if errors.Is(err, errFarApart) || errors.Is(err, errNoRoute) {
		return v.byRegion(ctx, sources, targets, err)
	}
	return t, err
}

func (v *valhalla) matrix(ctx context.Context, sources, targets []point) (*tile, error) {
	var answer struct {
		valhallaVerdict
		Rows [][]struct {
			Distance, Time *float64
			// Target is in every cell, even one with no route.
			Target *int `json:"to_index"`
		} `json:"sources_to_targets"`
		// Sources are where they were snapped to.
		Sources []*valhallaLocation
	}
	request := map[string]any{"costing": "truck", "units": "kilometers", "sources": valhallaLocations(sources), "targets": valhallaLocations(targets)}
	if err := v.ask(ctx, "/sources_to_targets", "", request, &answer); err != nil {
		return nil, err
	}
	if err := answer.refusal(); err != nil {
		return nil, err
	}
	if answer.Rows == nil {
		return nil, fmt.Errorf("its answer has no table; %w", v.stranger())
	}
	if len(answer.Rows) != len(sources) || len(answer.Sources) != len(sources) {
		return nil, errPartial
	}
	t := newTile(sources, targets)
	for i, row := range answer.Rows {
		snapped := answer.Sources[i]
		if len(row) != len(targets) || snapped == nil {
			return nil, errPartial
		}
		t.snaps[i] = uint32(sources[i].metresTo(pointAt(snapped.Lat, snapped.Lon)))
		for j, cell := range row {
			var err error
			if cell.Target == nil && cell.Distance == nil {
				return nil, errPartial
			} else if t.row(i)[j], err = valhallaLeg(cell.Distance, cell.Time); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

func (v *valhalla) route(ctx context.Context, through []point) (way, error) {
	var answer struct {
		valhallaVerdict
		Trip struct {
			Legs    []struct{ Shape string }
			Summary struct{ Length, Time float64 }
		}
	}
	request := map[string]any{"costing": "truck", "units": "kilometers", "directions_type": "none", "locations": valhallaLocations(through)}
	if err := v.ask(ctx, "/route", "", request, &answer); err != nil {
		return way{}, err
	}
	if err := answer.refusal(); err != nil {
		return way{}, err
	}
	if len(answer.Trip.Legs) != len(through)-1 {
		return way{}, errPartial
	}
	whole, err := valhallaLeg(&answer.Trip.Summary.Length, &answer.Trip.Summary.Time)
	w := way{leg: whole}
	for _, l := range answer.Trip.Legs {
		line, _, err := polyline.Codec{Dim: 2, Scale: 1e6}.DecodeCoords([]byte(l.Shape))
		if err != nil || len(line) == 0 {
			return way{}, errPartial
		}
		w.line = append(w.line, line...)
	}
	return w, err
}
