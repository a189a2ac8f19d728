package readback

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/floor"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// kind is one of a plan's tables. It is known by its headings, as a CSV file has lost the names of its sheets.
type kind struct {
	name string
	// signs are in its heading row, and needs must be as well.
	signs, needs []string
	// decisions head the columns that are read.
	decisions []string
}

var (
	doorPlan = &kind{
		"Door plan", []string{"door", "role"},
		[]string{"origin", "route"},
		[]string{"door", "role", "origin", "route", "vehicle", "truck", "trip", "start", "leaves"},
	}
	drivers = &kind{
		"Drivers", []string{"route", "place"},
		[]string{"stop"},
		[]string{"route", "door", "vehicle", "truck", "trip", "stop", "place", "load start"},
	}
	loadList = &kind{
		"Load list", []string{"outbound door", "destination"},
		[]string{"route"},
		[]string{"route", "outbound door", "truck", "trip", "load start", "stop", "destination", "origin", "inbound door", "shipment"},
	}
	record = &kind{name: "As written", signs: []string{"record", "do not edit"}}
	kinds  = []*kind{
		doorPlan, drivers, loadList, record,
		{name: "Summary", signs: []string{"item", "cost", "note"}},
		{name: "Truck days", signs: []string{"truck", "trips", "routes"}},
	}
)

type table struct {
	*kind
	label    string
	headings []string
	rows     []sheet.Row
}

// book is all the sheets of a plan.
type book struct {
	tables []*table
	// pages are the sheets that are only for printing.
	pages []*table
}

// of gives a table without rows for one that is missing.
func (b *book) of(k *kind) *table {
	if i := slices.IndexFunc(b.tables, func(t *table) bool { return t.kind == k }); i >= 0 {
		return b.tables[i]
	}
	return &table{kind: k}
}

func fold(heading string) string {
	return strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(heading, "_", " ")), " "))
}

func isHeading(text string) bool {
	return slices.ContainsFunc(kinds, func(k *kind) bool { return slices.Contains(k.signs, fold(text)) })
}

// Holds reports whether a text has one of a plan's tables near its start.
func Holds(text []byte) bool {
	head := strings.ReplaceAll(string(text[:min(len(text), 16<<10)]), `"`, "")
	s, err := sheet.ReadCSV("", []byte(head), isHeading, sheet.NewBudget(context.Background()))
	var b book
	if err == nil {
		b.add(s, "")
	}
	return len(b.tables) > 0
}

// add splits a sheet at each row of headings.
func (b *book) add(s *sheet.Sheet, label string) {
	if slices.Contains(floor.PageSheets, s.Name) {
		b.pages = append(b.pages, &table{kind: &kind{name: s.Name}, label: label, rows: s.Rows})
		return
	}
	var t *table
	for _, row := range s.Rows {
		headings := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			headings[i] = fold(cell.Text)
		}
		lacks := func(sign string) bool { return !slices.Contains(headings, sign) }
		switch i := slices.IndexFunc(kinds, func(k *kind) bool { return !slices.ContainsFunc(k.signs, lacks) }); {
		case i >= 0 && t != nil && slices.Equal(headings, t.headings): // repeated for printing
		case i >= 0:
			t = &table{kind: kinds[i], label: label, headings: headings}
			b.tables = append(b.tables, t)
		case t != nil:
			t.rows = append(t.rows, row)
		}
	}
}

func open(ctx context.Context, files []tables.File, r *report.Report) (b book) {
	budget := sheet.NewBudget(ctx)
	for _, f := range files {
		label := ""
		if len(files) > 1 {
			label = f.Label()
		}
		for _, s := range sheetsOf(f, label, budget, r) {
			if s.Separator == 0 {
				b.add(s, within(label, "sheet "+words.Quote(s.Name)))
			} else {
				b.add(s, label)
			}
		}
	}
	if !r.Failed() {
		b.check(r)
	}
	return b
}

func sheetsOf(f tables.File, label string, budget *sheet.Budget, r *report.Report) (sheets []*sheet.Sheet) {
	var err *sheet.Error
	if sheet.IsWorkbook(f.Data) {
		sheets, err = sheet.ReadXLSX(f.Data, func(string) bool { return true }, budget)
	} else {
		var own report.Report
		text := decode.Text(f.Data, &own)
		r.Include(label, &own)
		sheets = make([]*sheet.Sheet, 1)
		sheets[0], err = sheet.ReadCSV("", text, isHeading, budget)
	}
	if err != nil {
		tables.AddSheetError(r, label, err)
		return nil
	}
	return sheets
}

func (b *book) check(r *report.Report) {
	if len(b.tables) == 0 {
		r.Add("", "none of a plan's sheets is here, such as %q and %q; give a plan that dockroute wrote, not a day", doorPlan.name, drivers.name)
		return
	}
	for _, k := range []*kind{doorPlan, drivers} {
		if b.of(k).headings == nil {
			r.Add("", "the table %q is missing, or has lost the heading %q or %q; give the whole workbook, CSV file or folder", k.name, k.signs[0], k.signs[1])
		}
	}
	for _, t := range b.tables {
		if first := b.of(t.kind); first != t && t.decisions != nil {
			r.Add(t.label, "is a second %q, after %s; keep one", t.name, cmp.Or(first.label, "the one above"))
		}
		for _, heading := range t.needs {
			if !slices.Contains(t.headings, heading) {
				r.Add(t.label, "the table %q has no column %q", t.name, heading)
			}
		}
	}
}

func within(file, place string) string { return strings.TrimPrefix(file+", "+place, ", ") }

// spot is a cell. Its column is -1 if the table has none of that heading.
type spot struct {
	table  *table
	row    sheet.Row
	column int
}

func (t *table) at(row sheet.Row, heading string) spot {
	return spot{t, row, slices.Index(t.headings, heading)}
}

// beside is another cell of its row.
func (s spot) beside(heading string) spot { return s.table.at(s.row, heading) }

func (s spot) cell() sheet.Cell { return s.row.At(s.column) }

func (s spot) text() string { return sheet.Unescape(s.cell().Text) }

func (s spot) blank() bool { return s.cell().Text == "" }

func (s spot) String() string {
	place := fmt.Sprint("row ", s.row.Number)
	if s.column >= 0 {
		place += fmt.Sprintf(", column %s (%s)", sheet.ColumnName(s.column), words.Printable(words.Shorten(s.table.headings[s.column])))
	}
	return within(s.table.label, place)
}
