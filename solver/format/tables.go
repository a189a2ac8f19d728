package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/tables"
)

// tableReport lets package tables write to a report.
type tableReport struct{ *report }

func (r tableReport) Problem(place, description string) { r.add(place, "%s", description) }
func (r tableReport) Warning(text string)               { r.warn("%s", text) }
func (r tableReport) Full() bool                        { return r.full() }

func sheetLabel(name string) string { return "sheet " + quote(name) }

func (r *report) addSheetError(label string, err *sheet.Error) {
	if err.Sheet != "" {
		label = sheetLabel(err.Sheet)
	}
	if err.Row > 0 {
		label += fmt.Sprint(", row ", err.Row)
	}
	r.add(label, "%s", err.Message)
}

// readTables takes turns on the cores, if it runs on a server.
func readTables(r *report, read func(*sheet.Budget) []tables.Source) *pb.Instance {
	r.lane = cores.Of(r.ctx)
	r.lane.Acquire()
	defer func() {
		r.lane.Release()
		r.lane = nil
	}()
	budget := sheet.NewBudget(r.ctx)
	sources := read(budget)
	if r.stop = cmp.Or(r.stop, budget.Err); r.failed() {
		return nil
	}
	return tables.Read(sources, tableReport{r})
}

func readWorkbook(data []byte, budget *sheet.Budget, r *report) (sources []tables.Source) {
	sheets, err := sheet.ReadXLSX(data, tables.Known, budget)
	if err != nil {
		r.addSheetError("", err)
	}
	for _, s := range sheets {
		sources = append(sources, tables.Source{Sheet: s, Label: sheetLabel(s.Name)})
	}
	return sources
}

// readCSVFiles takes each file's name for that of its table.
func readCSVFiles(files []File, budget *sheet.Budget, r *report) (sources []tables.Source) {
	for _, f := range files {
		base := path.Base(strings.ReplaceAll(f.Name, `\`, "/"))
		name, label := strings.TrimSuffix(base, path.Ext(base)), printable(shorten(base))
		source := tables.Source{Sheet: &sheet.Sheet{Name: name}, Label: label}
		if tables.Known(name) && len(bytes.TrimSpace(bytes.TrimPrefix(f.Data, []byte(byteOrderMark)))) > 0 {
			source.Sheet = readCSVFile(name, label, f.Data, budget, r)
		}
		sources = append(sources, source)
	}
	return sources
}

func readCSVFile(name, label string, data []byte, budget *sheet.Budget, r *report) *sheet.Sheet {
	if sheet.IsWorkbook(data) {
		r.add(label, "is a workbook; give a day as one workbook, or as CSV files")
		return nil
	}
	var own report
	text := decode(data, &own)
	for _, p := range own.problems {
		r.add(strings.TrimSuffix(label+", "+p.Field, ", "), "%s", p.Description)
	}
	for _, warning := range own.warnings {
		r.warn("%s: %s", label, warning)
	}
	s, err := sheet.ReadCSV(name, text, tables.HeadingsOf(name), budget)
	if err != nil {
		r.addSheetError(label, err)
	}
	return s
}

// InstanceTables writes a day as CSV files, one for each table, which ParseInstance
// reads back. A day that is not valid gives a *solver.InputError.
func InstanceTables(instance *pb.Instance) ([]File, error) {
	if _, err := solver.Validate(instance); err != nil {
		return nil, err
	}
	return csvFiles(tables.Write(instance))
}

// ResultTables writes the sheets of WriteResult's XLSX as CSV files, one for each.
func ResultTables(instance *pb.Instance, result *pb.Result) ([]File, error) {
	return csvFiles(floorSheets(instance, resultOutcome(result)))
}

// EvaluationTables is ResultTables for the verdict on a plan.
func EvaluationTables(instance *pb.Instance, e *pb.EvaluateResponse) ([]File, error) {
	return csvFiles(floorSheets(instance, evaluationOutcome(e)))
}

func csvFiles(sheets []*sheet.Sheet) (files []File, err error) {
	for _, s := range sheets {
		var data bytes.Buffer
		err = cmp.Or(err, sheet.WriteCSV(&data, s))
		files = append(files, File{Name: strings.ToLower(strings.ReplaceAll(s.Name, " ", "-")) + ".csv", Data: data.Bytes()})
	}
	return files, err
}

func writeWorkbook(w io.Writer, sheets []*sheet.Sheet) error {
	err := sheet.WriteXLSX(w, sheets...)
	if e, ok := errors.AsType[*sheet.Error](err); ok {
		var r report
		r.addSheetError("", e)
		return r.err()
	}
	return err
}
