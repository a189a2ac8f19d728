package arrange

import (
	"slices"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// findSettings binds each row that has a setting's name and, beside it, a value.
func (a *Arranger) findSettings(t *grid.Table) {
	var names []string
	for _, c := range t.Columns {
		names = append(names, c.Name)
	}
	isHeader := func(row sheet.Row) bool {
		return grid.CountFilled(row) > 1 && slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return spell.Fold(c.Text) == "value" }) &&
			slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool {
				return spell.Among(spell.Fold(c.Text), "setting settings key name parameter option")
			})
	}
	rows, nameColumn, valueColumn := t.Rows, -1, -1
	if i := slices.IndexFunc(rows[:min(len(rows), titleRows)], isHeader); i >= 0 {
		valueColumn = slices.IndexFunc(rows[i].Cells, func(c sheet.Cell) bool { return spell.Fold(c.Text) == "value" })
		nameColumn = slices.IndexFunc(rows[i].Cells, func(c sheet.Cell) bool {
			return spell.Among(spell.Fold(c.Text), "setting settings key name parameter option")
		})
		rows, t.Width = rows[i+1:], len(rows[i].Cells)
	}
	for _, row := range rows {
		at, value := t.At(row, nameColumn), valueColumn
		if nameColumn < 0 {
			at.Column = grid.FirstFilled(row)
			value, t.Width = at.Column+1, at.Column+2
		}
		name := at.Cell().Text
		var c *schema.Column
		if found := t.Matches(name); found != nil {
			c = found[0].Column
		}
		switch heading, maps := mappedHeading(name); {
		case isHeader(row): // repeated on a further page
		case maps && row.At(value).Text != "":
			a.addMapping(heading, t.At(row, value))
		case row.At(value).Text == "" && c != nil:
			a.checkUnset(at, value)
		case row.At(value).Text == "" && (grid.CountFilled(row) == 1 || name == ""):
			a.Warn("%s has no setting with a value beside it, and was left out", t.At(row, -1))
		case c == nil:
			a.Fail(at.String(), "there is no setting called %s%s", grid.Quote(name), a.Suggest(name, names))
		case len(row.Cells) > t.Width && t.Separator == ',':
			a.Fail(t.At(row, len(row.Cells)-1).String(), "a setting has one value; put quotes around one that has a comma in it")
		default:
			if first, twice := t.Binding(c.Name); twice {
				a.Fail(at.String(), "%q is already set in row %d", c.Name, first.Row.Number)
			}
			b := grid.Binding{Column: c, Index: value, Unit: schema.UnitIn(name, c.Kind), Row: row, Heading: name}
			a.checkUnit(&b, at)
			t.Bound = append(t.Bound, b)
		}
		if a.Full() {
			return
		}
	}
}

// checkUnset looks for a setting's value in the wrong column.
func (a *Arranger) checkUnset(name grid.Spot, value int) {
	for i, cell := range name.Row.Cells {
		if i == name.Column || cell.Text == "" {
			continue
		}
		if at := name.At(name.Row, i).String(); unicode.IsDigit(rune(cell.Text[0])) {
			a.Fail(at, "the value of %s belongs in column %s", grid.Quote(name.Cell().Text), sheet.ColumnName(value))
		} else {
			a.Warn("%s was taken for a note, and %s is not set", at, grid.Quote(name.Cell().Text))
		}
		return
	}
}
