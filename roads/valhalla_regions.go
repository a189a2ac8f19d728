package roads

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
)

// survey is what a call has learnt of the places in tables that Valhalla refused.
type survey struct {
	mu    sync.Mutex
	snaps map[point]uint32
	// regions gives for each place the first that was seen of its region. Those are the firsts.
	regions map[point]point
	firsts  []point
}

func newSurvey() *survey { return &survey{snaps: map[point]uint32{}, regions: map[point]point{}} }

// joined saves a request for each of the places, if another turns out to lie on an island.
func (s *survey) joined(places []point) {
	s.firsts = append(s.firsts, places[0])
	for _, p := range places {
		s.regions[p] = places[0]
	}
}

// byRegion answers a table that was refused whole: no road leads off the map or between
// regions, and each region gets a table of its own.
func (v *valhalla) byRegion(ctx context.Context, sources, targets []point, refusal error) (*tile, error) {
	t := newTile(sources, targets)
	parts, err := v.divide(ctx, t, errors.Is(refusal, errUnconnected))
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		var answer *tile
		switch {
		case len(part.rows) == 0 || len(part.columns) == 0:
			continue
		case len(part.rows)*len(part.columns) < len(t.legs):
			answer, err = askTable(ctx, v, pick(sources, part.rows), pick(targets, part.columns))
		case len(t.legs) > 1:
			return nil, fmt.Errorf("%w: %w", errTooLarge, refusal)
		default:
			return t, v.askPair(ctx, t)
		}
		if err != nil {
			return nil, err
		}
		t.insert(answer, part)
	}
	return t, nil
}

// askPair fills a tile of one leg from a route, which may be far longer than the legs of a table.
func (v *valhalla) askPair(ctx context.Context, t *tile) error {
	w, err := v.route(ctx, []point{t.sources[0], t.targets[0]})
	if errors.Is(err, errNoRoute) {
		return nil
	} else if err != nil {
		return fmt.Errorf("from %v to %v: %w", t.sources[0], t.targets[0], err)
	}
	t.legs[0] = w.leg
	return nil
}

// divide fills in a tile's snaps, and groups those of its places that are on the map.
func (v *valhalla) divide(ctx context.Context, t *tile, byRegion bool) (map[point]block, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	all := slices.Concat(t.sources, t.targets)
	if err := v.locate(ctx, all); err != nil {
		return nil, err
	}
	parts := map[point]block{}
	for i, p := range all {
		if i < len(t.sources) {
			t.snaps[i] = v.snaps[p]
		}
		if v.snaps[p] == offMap {
			continue
		}
		var region point
		if byRegion {
			var err error
			if region, err = v.regionOf(ctx, p); err != nil {
				return nil, err
			}
		}
		part := parts[region]
		if i < len(t.sources) {
			part.rows = append(part.rows, i)
		} else {
			part.columns = append(part.columns, i-len(t.sources))
		}
		parts[region] = part
	}
	return parts, nil
}

func (v *valhalla) locate(ctx context.Context, points []point) error {
	points = slices.DeleteFunc(slices.Clone(points), func(p point) bool { _, known := v.snaps[p]; return known })
	if len(points) == 0 {
		return nil
	}
	var answer []struct {
		Edges []struct {
			Lat float64 `json:"correlated_lat"`
			Lon float64 `json:"correlated_lon"`
		}
	}
	if err := v.post(ctx, "/locate", map[string]any{"locations": valhallaLocations(points)}, &answer); err != nil {
		return err
	}
	if len(answer) != len(points) {
		return errPartial
	}
	for i, p := range points {
		v.snaps[p] = offMap
		for _, edge := range answer[i].Edges {
			v.snaps[p] = min(v.snaps[p], uint32(p.metresTo(pointAt(edge.Lat, edge.Lon))))
		}
	}
	return nil
}

func (v *valhalla) regionOf(ctx context.Context, p point) (point, error) {
	if region, known := v.regions[p]; known {
		return region, nil
	}
	for _, first := range v.firsts {
		switch _, err := v.route(ctx, []point{first, p}); {
		case errors.Is(err, errUnconnected):
		case err == nil || errors.Is(err, errNoRoute) || errors.Is(err, errFarApart):
			v.regions[p] = first
			return first, nil
		default:
			return point{}, err
		}
	}
	v.regions[p], v.firsts = p, append(v.firsts, p)
	return p, nil
}
