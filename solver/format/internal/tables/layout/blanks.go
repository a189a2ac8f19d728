package layout

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// joinPartRows takes out the rows without a load that only head a group of lines, or carry on the text of one.
func (r *rewriter) joinPartRows(t *grid.Table) {
	loads, origin, destination := t.LoadColumns(), t.Index("origin"), t.Index("destination")
	parts := map[int]bool{}
	var numbers []int
	for i, row := range t.Body {
		has := func(column int) bool { return row.At(column).Text != "" }
		switch {
		case slices.ContainsFunc(loads, has) || has(origin) && has(destination):
			continue
		case i > 0 && !slices.ContainsFunc(t.Bound, func(b grid.Binding) bool { return b.Name != "line" && has(b.Index) }) && !viewHas(t, row):
		case has(origin) != has(destination) && handDown(t, i):
		default:
			continue
		}
		parts[i], numbers = true, append(numbers, row.Number)
	}
	t.Drop(parts)
	if numbers != nil {
		r.Note("these rows of %s have no quantity, and were read as part of the lines beside them: %s", t.Label, grid.SomeRows(numbers))
	}
}

func viewHas(t *grid.Table, row sheet.Row) bool {
	return slices.ContainsFunc(t.Views, func(view *grid.Table) bool {
		return slices.ContainsFunc(view.Bound, func(b grid.Binding) bool { return row.At(b.Index).Text != "" && !row.Continues(b.Index) })
	})
}

// handDown gives the next row what the head of a group says, unless that row names a store or supplier in its place.
func handDown(t *grid.Table, head int) bool {
	if head+1 == len(t.Body) {
		return false
	}
	row, next, loads := t.Body[head], &t.Body[head+1], t.LoadColumns()
	for _, key := range []int{t.Index("origin"), t.Index("destination")} {
		if row.At(key).Text != "" && next.At(key).Text != "" {
			return false
		}
	}
	for i, cell := range row.Cells {
		if next.At(i).Text == "" && !slices.Contains(loads, i) {
			next.Set(i, cell)
		}
	}
	return true
}

// fillKeys reads a blank supplier, store or order number as the one above, where the layout shows that it means so.
func (r *rewriter) fillKeys(t *grid.Table) {
	o, details := r.outlineOf(t), map[int][]int{}
	for _, view := range t.Views {
		for _, b := range view.Bound {
			if key := t.Index(view.Singular()); b.Kind == schema.Prose || b.IsPlace() {
				details[key] = append(details[key], b.Index)
			}
		}
	}
	filled := o.FillDown(details, func(row, column int) bool { return column == o.Origin && t.IsPickup(t.Body[row]) })
	if filled.Cells == 0 {
		return
	}
	at := t.At(t.Body[filled.Row], filled.Column)
	if filled.Guessed {
		r.warnOfBlank(at)
	} else {
		r.Note("blank cells such as %s were read as the cell above", at)
	}
}

// fillKinds reads a blank below a pickup as another, on a further line of it or in a column that names each kind once above its rows.
func (r *rewriter) fillKinds(t *grid.Table) {
	if t.Kinds == nil {
		return
	}
	column, id, destination := t.Index("row kind"), t.Index("id"), t.Index("destination")
	delivers, repeats, last := false, false, ""
	for _, row := range t.Body {
		if text := row.At(column).Text; text != "" {
			delivers, repeats, last = delivers || t.KindOf(row) == grid.Delivery, repeats || text == last, text
		}
	}
	var first grid.Spot
	for i := 1; i < len(t.Body); i++ {
		row, above := t.Body[i], t.Body[i-1]
		further := row.At(id).Text == "" && row.At(destination).Text == ""
		if row.At(column).Text == "" && t.IsPickup(above) && (further || delivers && !repeats) {
			t.Body[i].Set(column, above.At(column))
			first = firstOf(first, t.At(t.Body[i], column))
		}
	}
	if first.Table != nil {
		r.warnOfBlank(first)
	}
}

func (r *rewriter) warnOfBlank(at grid.Spot) {
	r.Warn("%s is blank, and was read as %s, like the cell above; fill in any such cell that means something else", at, grid.Shown(at))
}

// fillSides is for a wall that is named once above its doors. Without positions or costs, a door must have one.
func (r *rewriter) fillSides() {
	t := r.Tables[schema.Doors]
	if t == nil || t.Index("x") >= 0 || r.Tables[schema.Handling] != nil || r.Day.Dock.Handling != nil {
		return
	}
	side, named := t.Index("side"), map[string]bool{}
	for _, row := range t.Body {
		text := row.At(side).Text
		if named[text] && text != "" {
			return
		}
		named[text] = true
	}
	if !named[""] || len(named) < 3 {
		return
	}
	for i := 1; i < len(t.Body); i++ {
		if t.Body[i].At(side).Text == "" {
			t.Body[i].Set(side, t.Body[i-1].At(side))
		}
	}
	r.Note("blank sides in %s were read as the cell above", t.Label)
}
