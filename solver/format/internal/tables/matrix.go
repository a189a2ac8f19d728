package tables

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

func (s *schema) betweenDoors() bool { return s == handling || s == crossing }

// defaultOrder lists the ids that a matrix without any stands for.
func defaultOrder(day *pb.Instance, s *schema) (ids []string) {
	if s.betweenDoors() {
		for _, door := range day.GetDock().GetDoors() {
			ids = append(ids, door.GetId())
		}
		return ids
	}
	ids = append(ids, cmp.Or(day.GetDock().GetId(), "dock"))
	for _, d := range day.GetDestinations() {
		ids = append(ids, d.GetId())
	}
	return ids
}

// matrixTop finds the row of ids. A title has one cell. So has the top row of a matrix of one, but that is not in the first column.
func (t *table) matrixTop() int {
	return max(0, slices.IndexFunc(t.Rows, func(row sheet.Row) bool {
		return len(row.Cells) > 1 && len(row.Cells) >= len(t.Rows[len(t.Rows)-1].Cells)-1
	}))
}

// matrixBinding takes the unit of a matrix from its corner, or else from its name.
func (r *reader) matrixBinding(t *table) binding {
	b, header := binding{column: matrixValues[t.schema]}, t.Rows[t.matrixTop()]
	corner := header.At(firstFilled(t.Rows[len(t.Rows)-1])).Text
	if _, whole := parseUnit(corner, b.kind); !whole {
		corner = remarkOf(corner)
	}
	name := tokens(t.Name)
	for _, text := range []string{corner, remarkOf(t.Name), name[len(name)-1]} {
		if u, _ := parseUnit(text, b.kind); b.kind.of != 0 && u.top.of != 0 && u.top.size != secondsInDay {
			if b.unit.top = u.top; !b.fits(b.unit) {
				r.fail(t.Label, "is in %s, which is no unit for a %s", b.unit, b.kind.name)
				b.unit = unit{}
			}
			break
		}
	}
	return b
}

// readMatrix reads a grid with ids across its top and down its left, each in any order.
func (r *reader) readMatrix(t *table) {
	top := t.matrixTop()
	rows := slices.DeleteFunc(slices.Clone(t.Rows[top+1:]), func(row sheet.Row) bool { return len(row.Cells) > 2 && slices.Equal(row.Cells, t.Rows[top].Cells) })
	if t.header = t.Rows[top]; len(rows) == 0 {
		r.fail(t.Label, "needs ids across its top and down its left, and a value for each pair")
		return
	}
	left := firstFilled(rows[0])
	if size := len(t.header.Cells) - left - 1; size != len(rows) {
		r.fail(t.Label, "has %d ids across its top, in row %d, and %d rows under them; a matrix is square", max(0, size), t.header.Number, len(rows))
		return
	}
	order, known, across := defaultOrder(r.day, t.schema), &ids.Set{}, &ids.Set{}
	for _, id := range order {
		known.Add(id)
	}
	for i := range rows {
		across.Add(r.text(t.at(t.header, left+1+i)))
	}
	spellings, _ := known.Spellings(across) // one that stays in doubt is missed by the validation
	id := func(at spot) string {
		id := r.text(at)
		if found := across.Find(id); len(found) == 1 {
			id = found[0]
		}
		return cmp.Or(spellings[id], id)
	}
	m, places := &pb.Matrix{Rows: make([]*pb.Row, len(rows))}, map[string][]int{}
	for i := range rows {
		m.Ids = append(m.Ids, id(t.at(t.header, left+1+i)))
		places[m.Ids[i]] = append(places[m.Ids[i]], i)
	}
	t.body, t.width = make([]sheet.Row, len(rows)), left+1
	b := r.matrixBinding(t)
	for _, row := range rows {
		from := id(t.at(row, left))
		if len(places[from]) == 0 {
			r.fail(t.at(row, left).String(), "%s is not among the ids across the top, or has two rows%s", quote(from), r.suggest(from, m.Ids))
			continue
		}
		i := places[from][0]
		places[from], t.body[i] = places[from][1:], row
		m.Rows[i] = &pb.Row{Values: r.matrixRow(t, b, row, i, len(rows))}
	}
	if slices.Contains(m.Rows, nil) {
		r.blamed[t.Label], m = true, &pb.Matrix{}
	}
	if slices.Equal(m.Ids, order) {
		m.Ids = nil
	}
	owner, field := reach(r.day.ProtoReflect(), t.field, true)
	owner.Set(field, protoreflect.ValueOfMessage(m.ProtoReflect()))
}

func (r *reader) matrixRow(t *table, b binding, row sheet.Row, diagonal, size int) (values []float64) {
	if len(row.Cells) > t.width+size {
		r.fail(t.at(row, len(row.Cells)-1).String(), "has no id above it")
	}
	for j := 0; j < size && !r.Full(); j++ {
		switch at := t.at(row, t.width+j); {
		case j == diagonal && (at.cell().Text == "" || at.cell().Text == "-"):
			values = append(values, 0)
		case at.cell().Text == "" && t.betweenDoors():
			r.fail(at.String(), "is empty; give a number for each pair of doors")
			values = append(values, 0)
		case at.cell().Text == "":
			r.fail(at.String(), "is empty; give a number, or Infinity where there is no road")
			values = append(values, 0)
		case b.kind == duration:
			v, _ := r.time(at, b)
			values = append(values, v)
		default:
			values = append(values, r.amount(at, b))
		}
	}
	return values
}
