package tables

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// File is a file's name and its content.
type File struct {
	Name string
	Data []byte
}

// ReadWorkbook makes a day of the sheets of an .xlsx file and validates it, naming the cell of each problem.
func ReadWorkbook(ctx context.Context, data []byte, r *report.Report) *pb.Instance {
	return readOnCore(ctx, r, func(b *sheet.Budget) []source { return workbookSources(data, b, r) })
}

// ReadCSV is ReadWorkbook for a CSV file of each table.
func ReadCSV(ctx context.Context, files []File, r *report.Report) *pb.Instance {
	return readOnCore(ctx, r, func(b *sheet.Budget) []source { return csvSources(files, b, r) })
}

// readOnCore takes turns on the cores, if it runs on a server.
func readOnCore(ctx context.Context, r *report.Report, open func(*sheet.Budget) []source) *pb.Instance {
	defer r.HoldCore()()
	budget := sheet.NewBudget(ctx)
	sources := open(budget)
	if r.Stop(budget.Err); r.Failed() {
		return nil
	}
	return readDay(sources, r)
}

func sheetLabel(name string) string { return "sheet " + words.Quote(name) }

func addSheetError(r *report.Report, label string, err *sheet.Error) {
	if err.Sheet != "" {
		label = sheetLabel(err.Sheet)
	}
	if err.Row > 0 {
		label += fmt.Sprint(", row ", err.Row)
	}
	r.Add(label, "%s", err.Message)
}

func workbookSources(data []byte, budget *sheet.Budget, r *report.Report) (sources []source) {
	sheets, err := sheet.ReadXLSX(data, isTable, budget)
	if err != nil {
		addSheetError(r, "", err)
	}
	for _, s := range sheets {
		sources = append(sources, source{Sheet: s, Label: sheetLabel(s.Name)})
	}
	return sources
}

// csvSources takes each file's name for that of its table.
func csvSources(files []File, budget *sheet.Budget, r *report.Report) (sources []source) {
	for _, f := range files {
		base := path.Base(strings.ReplaceAll(f.Name, `\`, "/"))
		name, label := strings.TrimSuffix(base, path.Ext(base)), words.Printable(words.Shorten(base))
		s := source{Sheet: &sheet.Sheet{Name: name}, Label: label}
		if isTable(name) && len(bytes.TrimSpace(bytes.TrimPrefix(f.Data, []byte(decode.ByteOrderMark)))) > 0 {
			s.Sheet = readCSVFile(name, label, f.Data, budget, r)
		}
		sources = append(sources, s)
	}
	return sources
}

func readCSVFile(name, label string, data []byte, budget *sheet.Budget, r *report.Report) *sheet.Sheet {
	if sheet.IsWorkbook(data) {
		r.Add(label, "is a workbook; give a day as one workbook, or as CSV files")
		return nil
	}
	var own report.Report
	text := decode.Text(data, &own)
	r.Include(label, &own)
	s, err := sheet.ReadCSV(name, text, headingsOf(name), budget)
	if err != nil {
		addSheetError(r, label, err)
	}
	return s
}

// WriteWorkbook writes any sheets as an .xlsx file. What a workbook cannot hold gives a *solver.InputError.
func WriteWorkbook(w io.Writer, sheets []*sheet.Sheet) error {
	return asInputError(sheet.WriteXLSX(w, sheets...))
}
