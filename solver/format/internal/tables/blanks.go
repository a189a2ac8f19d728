package tables

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// joinPartRows takes out the rows without a load that only head a group of lines, or carry on the text of one.
func (r *reader) joinPartRows(t *table) {
	loads, origin, destination := t.loadColumns(), t.index("origin"), t.index("destination")
	parts := map[int]bool{}
	var numbers []int
	for i, row := range t.body {
		has := func(column int) bool { return row.At(column).Text != "" }
		switch {
		case slices.ContainsFunc(loads, has) || has(origin) && has(destination):
			continue
		case i > 0 && !slices.ContainsFunc(t.bound, func(b binding) bool { return b.name != "line" && has(b.index) }) && !t.viewHas(row):
		case has(origin) != has(destination) && t.handDown(i):
		default:
			continue
		}
		parts[i], numbers = true, append(numbers, row.Number)
	}
	if t.drop(parts); numbers != nil {
		r.Note("these rows of %s have no quantity, and were read as part of the lines beside them: %s", t.Label, someRows(numbers))
	}
}

func (t *table) viewHas(row sheet.Row) bool {
	return slices.ContainsFunc(t.views, func(view *table) bool {
		return slices.ContainsFunc(view.bound, func(b binding) bool { return row.At(b.index).Text != "" && !row.Continues(b.index) })
	})
}

// handDown gives the next row what the head of a group says, unless that row names a store or supplier in its place.
func (t *table) handDown(head int) bool {
	if head+1 == len(t.body) {
		return false
	}
	row, next, loads := t.body[head], &t.body[head+1], t.loadColumns()
	for _, key := range []int{t.index("origin"), t.index("destination")} {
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
func (r *reader) fillKeys(t *table) {
	o, details := r.outlineOf(t), map[int][]int{}
	for _, view := range t.views {
		for _, b := range view.bound {
			if key := t.index(view.singular()); b.kind == prose || b.isPlace() {
				details[key] = append(details[key], b.index)
			}
		}
	}
	filled := o.FillDown(details, func(row, column int) bool { return column == o.Origin && t.isPickup(t.body[row]) })
	if filled.Cells == 0 {
		return
	}
	at := t.at(t.body[filled.Row], filled.Column)
	if filled.Guessed {
		r.Warn("%s is blank, and was read as %s, like the cell above; fill in any such cell that means something else", at, shown(at))
	} else {
		r.Note("blank cells such as %s were read as the cell above", at)
	}
}

// fillSides is for a wall that is named once above its doors. Without positions or costs, a door must have one.
func (r *reader) fillSides() {
	t := r.tables[doors]
	if t == nil || t.index("x") >= 0 || r.tables[handling] != nil || r.day.Dock.Handling != nil {
		return
	}
	side, named := t.index("side"), map[string]bool{}
	for _, row := range t.body {
		text := row.At(side).Text
		if named[text] && text != "" {
			return
		}
		named[text] = true
	}
	if !named[""] || len(named) < 3 {
		return
	}
	for i := 1; i < len(t.body); i++ {
		if t.body[i].At(side).Text == "" {
			t.body[i].Set(side, t.body[i-1].At(side))
		}
	}
	r.Note("blank sides in %s were read as the cell above", t.Label)
}
