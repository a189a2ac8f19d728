package tables

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// readMatrix reads a grid with ids across its top and down its left, each in any order.
func (r *reader) readMatrix(t *grid.Table) {
	top := t.MatrixTop()
	rows := slices.DeleteFunc(slices.Clone(t.Rows[top+1:]), func(row sheet.Row) bool { return len(row.Cells) > 2 && slices.Equal(row.Cells, t.Rows[top].Cells) })
	t.Header = t.Rows[top]
	if len(rows) == 0 {
		r.Fail(t.Label, "needs ids across its top and down its left, and a value for each pair")
		return
	}
	left := grid.FirstFilled(rows[0])
	if size := len(t.Header.Cells) - left - 1; size != len(rows) {
		r.Fail(t.Label, "has %d ids across its top, in row %d, and %d rows under them; a matrix is square", max(0, size), t.Header.Number, len(rows))
		return
	}
	order, known, across := schema.DefaultOrder(r.Day, t.Schema), &ids.Set{}, &ids.Set{}
	for _, id := range order {
		known.Add(id)
	}
	for i := range rows {
		across.Add(r.Text(t.At(t.Header, left+1+i)))
	}
	spellings, _ := known.Spellings(across) // one that stays in doubt is missed by the validation
	id := func(at grid.Spot) string {
		id := r.Text(at)
		if found := across.Find(id); len(found) == 1 {
			id = found[0]
		}
		return cmp.Or(spellings[id], id)
	}
	m, places := &pb.Matrix{Rows: make([]*pb.Row, len(rows))}, map[string][]int{}
	for i := range rows {
		m.Ids = append(m.Ids, id(t.At(t.Header, left+1+i)))
		places[m.Ids[i]] = append(places[m.Ids[i]], i)
	}
	t.Body, t.Width = make([]sheet.Row, len(rows)), left+1
	b := r.values.MatrixBinding(t)
	for _, row := range rows {
		from := id(t.At(row, left))
		if len(places[from]) == 0 {
			r.Fail(t.At(row, left).String(), "%s is not among the ids across the top, or has two rows%s", grid.Quote(from), r.Suggest(from, m.Ids))
			continue
		}
		i := places[from][0]
		places[from], t.Body[i] = places[from][1:], row
		m.Rows[i] = &pb.Row{Values: r.matrixRow(t, b, row, i, len(rows))}
	}
	if slices.Contains(m.Rows, nil) {
		r.Blamed[t.Label], m = true, &pb.Matrix{}
	}
	if slices.Equal(m.Ids, order) {
		m.Ids = nil
	}
	owner, field := schema.Reach(r.Day.ProtoReflect(), t.Field, true)
	owner.Set(field, protoreflect.ValueOfMessage(m.ProtoReflect()))
}

func (r *reader) matrixRow(t *grid.Table, b grid.Binding, row sheet.Row, diagonal, size int) (values []float64) {
	if len(row.Cells) > t.Width+size {
		r.Fail(t.At(row, len(row.Cells)-1).String(), "has no id above it")
	}
	for j := 0; j < size && !r.Full(); j++ {
		switch at := t.At(row, t.Width+j); {
		case j == diagonal && (at.Cell().Text == "" || at.Cell().Text == "-"):
			values = append(values, 0)
		case at.Cell().Text == "" && t.BetweenDoors():
			r.Fail(at.String(), "is empty; give a number for each pair of doors")
			values = append(values, 0)
		case at.Cell().Text == "":
			r.Fail(at.String(), "is empty; give a number, or Infinity where there is no road")
			values = append(values, 0)
		case b.Kind == schema.Duration:
			v, _ := r.values.Time(at, b)
			values = append(values, v)
		default:
			values = append(values, r.values.Amount(at, b))
		}
	}
	return values
}
