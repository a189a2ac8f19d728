package roads

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/twpayne/go-polyline"
)

// truck is the largest that is usual in Europe, an articulated one, so that its roads are open to the others too.
// It is in metres, tonnes and km/h. Unless each request says so, Valhalla takes an American one at 120 km/h.
const truck = `{"height": 4, "width": 2.55, "length": 16.5, "weight": 40, "axle_load": 10, "top_speed": 80}`

// valhalla asks for the roads of the truck.
type valhalla struct {
	*requester
	*survey
}

func (*valhalla) limits() limits { return limits{pairs: 2500, places: 100, waypoints: 20} }

func (*valhalla) vehicle() string { return truck }

// post adds to a request what all have in common.
func (v *valhalla) post(ctx context.Context, path string, request map[string]any, answer any) error {
	request["costing"], request["costing_options"], request["units"] = "truck", map[string]any{"truck": json.RawMessage(truck)}, "kilometers"
	return v.ask(ctx, path, "", request, answer)
}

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

func (v *valhalla) refusal(verdict valhallaVerdict) error {
	switch verdict.Code {
	case 0:
		return nil
	case 150:
		return fmt.Errorf("%w: %.200q", errTooLarge, v.secrets.hide(verdict.Message))
	case 154:
		return fmt.Errorf("%w: %.200q", errFarApart, v.secrets.hide(verdict.Message))
	case 170:
		return errUnconnected
	case 171:
		return errOffMap
	case 442:
		return errNoRoute
	}
	return fmt.Errorf("it refused the request with error %d: %.200q", verdict.Code, v.secrets.hide(verdict.Message))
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
	request := map[string]any{"sources": valhallaLocations(sources), "targets": valhallaLocations(targets)}
	if err := v.post(ctx, "/sources_to_targets", request, &answer); err != nil {
		return nil, err
	}
	if err := v.refusal(answer.valhallaVerdict); err != nil {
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
	request := map[string]any{"directions_type": "none", "locations": valhallaLocations(through)}
	if err := v.post(ctx, "/route", request, &answer); err != nil {
		return way{}, err
	}
	if err := v.refusal(answer.valhallaVerdict); err != nil {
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
