package roads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// maxNullsAsked bounds the routes that one call asks for in place of null legs, apart from those of the dock.
const maxNullsAsked = 20_000

// cell is a leg's place in the table.
type cell struct{ from, to int }

// askNulls asks for a route where a table has given no road, which Valhalla's do for every place
// behind a road that is only for access. It returns the number of legs for which maxNullsAsked left no room.
//
// The dock's legs go first, because they settle most others: a place that no truck can reach costs two requests.
func (f *filling) askNulls(ctx context.Context, dock int, report func(float64)) (unchecked int, err error) {
	var ofDock []cell
	for place := range f.all.sources {
		for _, c := range []cell{{dock, place}, {place, dock}} {
			if !f.all.hasRoad(c.from, c.to) && f.all.snaps[c.from] != offMap && f.all.snaps[c.to] != offMap {
				ofDock = append(ofDock, c)
			}
		}
	}
	if err := f.askRoutes(ctx, ofDock, func(float64) {}); err != nil {
		return 0, err
	}
	others, unchecked := f.all.doubtfulNulls(ctx, dock, maxNullsAsked)
	return unchecked, f.askRoutes(ctx, others, report)
}

// doubtfulNulls gives the shortest of the null legs that the dock's do not settle, and the number of the rest.
func (t *table) doubtfulNulls(ctx context.Context, dock, most int) (shortest []cell, rest int) {
	reached := t.reachedFrom(dock)
	type null struct {
		cell
		metres float64
	}
	var nulls []null
	longest := math.Inf(1)
	trim := func() {
		slices.SortStableFunc(nulls, func(a, b null) int { return cmp.Compare(a.metres, b.metres) })
		if len(nulls) > most {
			nulls, longest = nulls[:most], nulls[most].metres
		}
	}
	for _, from := range reached {
		if ctx.Err() != nil {
			return nil, 0
		}
		for _, to := range reached {
			// With a road to a place that leads back to the dock, from would lead back too.
			if t.hasRoad(from, to) || t.hasRoad(to, dock) && !t.hasRoad(from, dock) {
				continue
			}
			rest++
			if metres := t.sources[from].metresTo(t.targets[to]); metres < longest {
				nulls = append(nulls, null{cell{from, to}, metres})
			}
		}
		if len(nulls) > 2*most {
			trim()
		}
	}
	trim()
	for _, n := range nulls {
		shortest = append(shortest, n.cell)
	}
	return shortest, rest - len(shortest)
}

func (f *filling) askRoutes(ctx context.Context, cells []cell, report func(float64)) error {
	done := 0
	return inParallel(ctx, f.parallel, cells, func(ctx context.Context, c cell) (leg, error) {
		from, to := f.all.sources[c.from], f.all.targets[c.to]
		l, err := askLeg(ctx, f.service, from, to)
		if err != nil {
			err = fmt.Errorf("asked for a leg that its table lacks, from %v to %v, %w", from, to, err)
		}
		return l, err
	}, func(c cell, l leg) {
		f.all.row(c.from)[c.to] = l
		// With the place's leg to itself, which a table that was all null has not left in the cache.
		f.kept.add(block{[]int{c.from}, []int{c.from, c.to}})
		report(float64(done) / float64(len(cells)))
		done++
	})
}

// askLeg gives the whole of a route, or noRoad.
func askLeg(ctx context.Context, s service, through ...point) (leg, error) {
	w, err := s.route(ctx, through)
	switch {
	case err == nil:
		return w.leg, nil
	case errors.Is(err, errNoRoute) || errors.Is(err, errFarApart):
		return noRoad, nil
	}
	return noRoad, err
}
