package problem

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

// table is a view of a message's matrix in the problem's order. It copies no values.
type table struct {
	rows   [][]float64
	column []int
}

// at is a leg, so it ignores the diagonal.
func (t *table) at(from, to int) float64 {
	if from == to {
		return 0
	}
	return t.cell(from, to)
}

func (t *table) cell(from, to int) float64 { return t.rows[from][t.column[to]] }

// matrix checks m as a table over the things with the wanted ids. With gaps,
// it may hold +Inf.
func (b *builder) matrix(name string, m *pb.Matrix, wanted []string, layout string, gaps bool) *table {
	at := At(name)
	b.Known(at, m)
	t := &table{rows: make([][]float64, len(wanted)), column: b.columns(name, m.Ids, wanted)}
	size := len(wanted)
	if len(m.Ids) > 0 {
		size, layout = len(m.Ids), "one for each of its ids"
	}
	if len(m.Rows) != size {
		b.Add(at, "rows", "has %d rows; it needs %d, %s", len(m.Rows), size, layout)
		size = len(m.Rows)
	}
	for i, row := range m.Rows {
		at := Item(name+".rows", i)
		b.Known(at, row)
		if len(row.GetValues()) != size {
			b.Add(at, "values", "has %d values; it needs %d, as the matrix is square", len(row.GetValues()), size)
		}
		for j, v := range row.GetValues() {
			if plain := v >= 0 && v <= MaxMagnitude; !plain && (!gaps || !math.IsInf(v, 1)) {
				b.Amount(at, fmt.Sprintf("values[%d]", j), v)
			}
		}
	}
	for i, c := range t.column {
		if c < size {
			t.rows[i] = m.Rows[c].GetValues()
		}
	}
	return t
}

// columns finds the row and column of each wanted id.
func (b *builder) columns(name string, ids, wanted []string) []int {
	index := make(map[string]int, len(ids))
	for k, id := range ids {
		if _, taken := index[id]; taken {
			b.Add(Item(name+".ids", k), "", "%q is listed twice", id)
		}
		index[id] = k
	}
	columns := make([]int, len(wanted))
	var missing []string
	for i, id := range wanted {
		if k, ok := index[id]; ok {
			columns[i] = k
		} else if columns[i] = i; len(ids) > 0 {
			missing = append(missing, id)
		}
	}
	if missing != nil {
		b.Add(At(name), "ids", "lacks %s", mention.Some(mention.Plain, missing))
	}
	return columns
}
