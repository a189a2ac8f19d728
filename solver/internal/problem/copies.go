package problem

import (
	"slices"
	"sync"
)

// WithCopies returns the problem with a copy of each of the given destinations after the last place.
// A copy is at the same address, and its origins list it as they do its original.
func (p *Problem) WithCopies(originals []int) *Problem {
	q := *p
	q.Places, q.Origins, q.Points = slices.Clone(p.Places), slices.Clone(p.Origins), slices.Clone(p.Points)
	for o := range q.Origins {
		q.Origins[o].Flows = slices.Clip(q.Origins[o].Flows)
	}
	for _, n := range originals {
		for _, f := range p.Places[n].Flows {
			q.Origins[f.To].Flows = append(q.Origins[f.To].Flows, Flow{len(q.Places), f.Quantity})
		}
		if q.Places = append(q.Places, p.Places[n]); p.Points != nil {
			q.Points = append(q.Points, p.Points[n])
		}
	}
	q.distances, q.durations = p.distances.withCopies(originals), p.durations.withCopies(originals)
	return &q
}

func (t *table) withCopies(originals []int) *table {
	if t == nil {
		return nil
	}
	longer := &table{slices.Clone(t.rows), slices.Clone(t.column)}
	for _, n := range originals {
		longer.rows, longer.column = append(longer.rows, t.rows[n]), append(longer.column, t.column[n])
	}
	return longer
}

// WithMeasures returns the problem with only some of its further loads.
func (p *Problem) WithMeasures(kept []int) *Problem {
	q := *p
	q.Measures, q.Places, q.Fleet = pick(p.Measures, kept), slices.Clone(p.Places), slices.Clone(p.Fleet)
	for n := range q.Places {
		q.Places[n].Extra = pick(p.Places[n].Extra, kept)
	}
	for v := range q.Fleet {
		q.Fleet[v].Extra = pick(p.Fleet[v].Extra, kept)
	}
	q.orders = sync.OnceValue(func() [][]Order {
		orders := slices.Clone(p.orders())
		for n := range orders {
			orders[n] = slices.Clone(orders[n])
			for k := range orders[n] {
				orders[n][k].Extra = pick(orders[n][k].Extra, kept)
			}
		}
		return orders
	})
	return &q
}

func pick[T any](values []T, indexes []int) (picked []T) {
	for _, i := range indexes {
		picked = append(picked, values[i])
	}
	return picked
}
