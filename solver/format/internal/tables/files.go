package tables

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/arrange"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// File is a file's name and its content.
type File struct {
	Name string
	Data []byte
}

func (f File) base() string { return path.Base(strings.ReplaceAll(f.Name, `\`, "/")) }

// Stem is the file's name without its folder and extension.
func (f File) Stem() string { return strings.TrimSuffix(f.base(), path.Ext(f.base())) }

// DayName is what a day is called that has no name of its own.
func (f File) DayName() string { return strings.ToValidUTF8(f.Stem(), "") }

// Label is what messages call the file.
func (f File) Label() string { return words.Printable(words.Shorten(f.base())) }

// Site is a part of a day that came as a message, and what to call its file.
type Site struct {
	Day   *pb.Instance
	Label string
}

// Read makes a day of workbooks and CSV files, added to the site's if there is one, and validates it,
// naming the cell of each problem. It takes turns on the cores, if it runs on a server.
func Read(ctx context.Context, files []File, site Site, r *report.Report) *pb.Instance {
	defer r.HoldCore()()
	o := opener{Report: r, budget: sheet.NewBudget(ctx), several: len(files) > 1 || site.Day != nil}
	var sources []grid.Source
	for _, f := range files {
		if !sheet.IsWorkbook(f.Data) {
			sources = append(sources, o.csvSource(f))
		}
	}
	whole := holds(sources, schema.Doors) && holds(sources, schema.Destinations) && holds(sources, schema.Shipments)
	for _, f := range files {
		if sheet.IsWorkbook(f.Data) {
			sources = append(sources, o.workbookSources(f, whole)...)
		}
	}
	r.Stop(o.budget.Err)
	if r.Failed() {
		return nil
	}
	day := readDay(sources, site, r)
	r.Stop(o.budget.Err)
	if r.Failed() && isPlan(sources) {
		r.Add("", "the sheets are those of a plan that dockroute wrote; give the day here, with its orders")
	}
	return day
}

func isPlan(sources []grid.Source) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(sources, func(from grid.Source) bool { return from.Sheet != nil && from.Name == name })
	}
	return has("Door plan") && has("Load list")
}

func holds(sources []grid.Source, s *schema.Schema) bool {
	return slices.ContainsFunc(sources, func(from grid.Source) bool { return from.Sheet != nil && schema.Of(from.Name) == s })
}

// HasOrders reports whether a text begins like a table of orders.
func HasOrders(ctx context.Context, text []byte) bool {
	head := text[:min(len(text), 16<<10)]
	head = head[:bytes.LastIndexByte(head, '\n')+1]
	s, _ := sheet.ReadCSV("", bytes.ReplaceAll(head, []byte(`"`), nil), schema.HeadingsOf(schema.Shipments), sheet.NewBudget(ctx))
	return s != nil && arrange.IsOrders(s)
}

type opener struct {
	*report.Report
	budget  *sheet.Budget
	several bool
}

func sheetLabel(name string) string { return "sheet " + words.Quote(name) }

// AddSheetError takes the label of the file, which may be empty.
func AddSheetError(r *report.Report, label string, err *sheet.Error) {
	if err.Sheet != "" {
		label = strings.TrimPrefix(label+", "+sheetLabel(err.Sheet), ", ")
	}
	if err.Row > 0 {
		label += fmt.Sprint(", row ", err.Row)
	}
	r.Add(label, "%s", err.Message)
}

// workbookSources passes over a workbook that lies beside a whole day in CSV files, unless it adds to them.
func (o opener) workbookSources(f File, beside bool) (sources []grid.Source) {
	file := ""
	if o.several && f.Name != "" {
		file = f.Label()
	}
	sheets, err := sheet.ReadXLSX(f.Data, schema.IsTable, o.budget)
	var others []*sheet.Sheet
	for i, s := range sheets {
		open := func() *sheet.Sheet {
			if others == nil {
				others, err = sheet.ReadXLSX(f.Data, func(name string) bool { return !schema.IsTable(name) }, o.budget)
				if err != nil {
					AddSheetError(o.Report, file, err)
					others = make([]*sheet.Sheet, len(sheets))
				}
			}
			return others[i]
		}
		sources = append(sources, grid.Source{Sheet: s, Label: strings.TrimPrefix(file+", "+sheetLabel(s.Name), ", "), DayName: f.DayName(), InWorkbook: true, Open: open})
	}
	switch {
	case beside && !schema.IsTable(f.Stem()) && (err != nil || holds(sources, schema.Shipments)):
		return []grid.Source{{Sheet: &sheet.Sheet{}, Label: f.Label()}}
	case err != nil:
		AddSheetError(o.Report, file, err)
	case len(sources) == 1 && !schema.IsTable(sheets[0].Name) && schema.IsTable(f.Stem()): // "Sheet1" of fleet.xlsx
		if s := sources[0].Open(); s != nil {
			s.Name, sources[0].Sheet = f.Stem(), s
		}
	}
	return sources
}

// csvSource takes the file's name for that of its table.
func (o opener) csvSource(f File) grid.Source {
	s := grid.Source{Sheet: &sheet.Sheet{Name: f.Stem()}, Label: f.Label(), DayName: f.DayName()}
	switch kind := schema.Of(s.Name); {
	case len(bytes.TrimSpace(bytes.TrimPrefix(f.Data, []byte(decode.ByteOrderMark)))) == 0:
	case kind != nil:
		s.Sheet = o.readCSV(f, kind)
	default:
		s.Open = func() *sheet.Sheet { return o.readCSV(f, schema.Shipments) }
	}
	return s
}

func (o opener) readCSV(f File, kind *schema.Schema) *sheet.Sheet {
	var own report.Report
	text := decode.Text(f.Data, &own)
	o.Include(f.Label(), &own)
	s, err := sheet.ReadCSV(f.Stem(), text, schema.HeadingsOf(kind), o.budget)
	if err != nil {
		AddSheetError(o.Report, f.Label(), err)
	}
	return s
}

// WriteWorkbook writes any sheets as an .xlsx file. What a workbook cannot hold gives a *solver.InputError.
func WriteWorkbook(w io.Writer, sheets []*sheet.Sheet) error {
	return asInputError(sheet.WriteXLSX(w, sheets...))
}
