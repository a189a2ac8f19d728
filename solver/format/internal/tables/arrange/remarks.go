package arrange

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// holdsNumbers reports whether at least half of a column's first values are numbers or times.
func holdsNumbers(t *grid.Table, index int) bool {
	numbers, filled := 0, 0
	for i := 0; i < len(t.Body) && filled < 200; i++ {
		if cell := notation.Narrowed(t.Body[i].At(index)); cell.Text != "" && cell.Text != "-" {
			filled++
			if notation.LooksNumeric(cell) {
				numbers++
			}
		}
	}
	return numbers > 0 && 2*numbers >= filled
}

// filledColumns lists the columns that have a heading or a value.
func filledColumns(t *grid.Table) []int {
	filled := map[int]bool{}
	for _, row := range append([]sheet.Row{t.Header}, t.Body...) {
		for i, cell := range row.Cells {
			if cell.Text != "" && (i < t.Width || t.Separator == 0) {
				filled[i] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(filled))
}

// Explain says how each column was understood, and warns of numbers that were not. unitOf says what became of its unit.
func (a *Arranger) Explain(unitOf func(grid.Binding) string) {
	var harmless []string
	stores := sync.OnceValue(func() map[string][]int { return a.Mentions(schema.Destinations) })
	for _, s := range schema.Lists {
		t := a.Tables[s]
		if t == nil {
			continue
		}
		var unused []string
		filled := filledColumns(t)
		for _, i := range filled[:min(len(filled), maxHeadings)] {
			heading := t.Header.At(i).Text
			reading := &pb.ColumnReading{Table: t.Label, Column: sheet.ColumnName(i), Heading: strings.ToValidUTF8(words.Shorten(heading), "")}
			a.Report.Explain(reading)
			name, m := "column "+reading.Column, a.mappingOf(t, heading)
			if heading != "" {
				name = grid.Quote(heading)
			}
			if m != nil {
				m.used = true
			}
			switch owner := t.Owner(i); {
			case owner != nil:
				b := owner.BindingAt(i)
				reading.Meaning, reading.Unit = owner.TableName+": "+words.Printable(b.Name), unitOf(b)
			case m != nil && m.ignores():
			case holdsNumbers(t, i) && heading != "":
				a.Warn("%s in %s holds numbers or times, and is not used; in the settings, set %s to what it means, or to ignore", name, t.Label, grid.Quote("column: "+heading))
			case holdsNumbers(t, i):
				a.Warn("%s in %s holds numbers or times, and is not used, as it has no heading", name, t.Label)
			case s == schema.Shipments && (a.warnOfText(t, i) || a.warnOfStores(t, i, stores())):
			case s == schema.Fleet && a.warnOfIdleTruck(t, i):
			default:
				unused = append(unused, name)
			}
		}
		if len(unused) > 0 {
			harmless = append(harmless, strings.Join(unused[:min(len(unused), grid.MaxListed)], ", ")+" in "+t.Label)
		}
	}
	if len(harmless) > 0 {
		a.Note("these columns are not used: %s", strings.Join(harmless, "; "))
	}
	a.noteUnusedMappings()
}

// warnOfText looks for the two unused columns of text that change what an order is: its unit, and its status.
func (a *Arranger) warnOfText(t *grid.Table, index int) bool {
	isUnit := spell.Among(spell.Fold(t.Header.At(index).Text), "unit uom unitofmeasure qtyunit quantityunit einheit")
	var first grid.Spot
	for _, row := range t.Body {
		switch at, word := t.At(row, index), spell.Fold(row.At(index).Text); {
		case spell.Among(word, "cancelled canceled void deleted onhold storniert"):
			a.Warn("%s says %s, and was planned like any other order; delete what is not to be planned", at, grid.Shown(at))
			return true
		case !isUnit || word == "":
		case first.Table == nil:
			first = at
		case word != spell.Fold(first.Cell().Text):
			a.Warn("%s says %s and row %d says %s, but all quantities were read in one unit", at, grid.Shown(at), first.Row.Number, grid.Shown(first))
			return true
		}
	}
	return false
}

// warnOfStores looks for an unused column that names only listed stores, and not those that get the freight.
func (a *Arranger) warnOfStores(t *grid.Table, index int, listed map[string][]int) bool {
	differs, destination := false, t.Index("destination")
	for _, row := range t.Body {
		if row.At(index).Text == "" {
			continue
		}
		named, own := listed[ids.Key(row.At(index).Text)], listed[ids.Key(row.At(destination).Text)]
		if named == nil {
			return false
		}
		differs = differs || own != nil && !slices.Contains(named, own[0])
	}
	if heading := t.Header.At(index).Text; differs {
		a.Warn("%s in %s names other destinations than those that get the freight; in the settings, set %s to destination or to ignore",
			grid.Quote(heading), t.Label, grid.Quote("column: "+heading))
	}
	return differs
}

// warnOfIdleTruck looks in an unused column for a truck that cannot go out.
func (a *Arranger) warnOfIdleTruck(t *grid.Table, index int) bool {
	const idle = "vor offroad offtheroad workshop inworkshop inrepair outofservice unavailable notavailable inactive sold sorn werkstatt"
	i := slices.IndexFunc(t.Body, func(row sheet.Row) bool {
		return spell.Among(spell.Fold(row.At(index).Text), idle) && t.Find(row, "count").Cell().Text != "0"
	})
	if i >= 0 {
		at := t.At(t.Body[i], index)
		a.Warn("%s says %s, but the truck may be used like any other; delete its row, or give it a count of 0", at, grid.Shown(at))
	}
	return i >= 0
}

// warnOfHidden names what was read though a spreadsheet does not show it.
func (a *Arranger) warnOfHidden(t *grid.Table) {
	if t.Hidden {
		a.Warn("%s is hidden, and was read as the table of %s; show it to check it, or delete it", t.Label, t.TableName)
		return
	}
	var rows, columns []string
	for _, row := range t.Rows {
		if row.Hidden {
			rows = append(rows, fmt.Sprint(row.Number))
		}
	}
	for i, cell := range t.Header.Cells {
		if t.ColumnHidden(i) && (t.Owner(i) != nil || t.Columns == nil) {
			columns = append(columns, cmp.Or(grid.Quote(cell.Text), sheet.ColumnName(i)))
		}
	}
	if len(rows) > 0 {
		a.Warn("%s has %s, read like any other: %s; delete what is not to be planned", t.Label, words.Plural(len(rows), "hidden row"), grid.Some(rows))
	}
	if len(columns) > 0 {
		a.Warn("%s has %s, read like any other: %s", t.Label, words.Plural(len(columns), "hidden column"), grid.Some(columns))
	}
}
