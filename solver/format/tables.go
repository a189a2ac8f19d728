package format

import (
	"bytes"
	"cmp"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/floor"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/readback"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
)

// InstanceTables writes a day as CSV files, one for each table, which ParseInstance
// reads back. A day that is not valid, or too large to be read back, gives a *solver.InputError.
func InstanceTables(instance *pb.Instance) ([]File, error) {
	if _, err := solver.Validate(instance); err != nil {
		return nil, err
	}
	written, err := tables.DayFiles(instance)
	var files []File
	for _, f := range written {
		files = append(files, File(f))
	}
	return files, err
}

// ResultTables writes the tables of WriteResult's CSV as one file each, which ParsePlanFiles reads back.
func ResultTables(instance *pb.Instance, result *pb.Result) ([]File, error) {
	return csvFiles(planTables(instance, outcome.OfResult(result)))
}

// EvaluationTables is ResultTables for the verdict on a plan.
func EvaluationTables(instance *pb.Instance, e *pb.EvaluateResponse) ([]File, error) {
	return csvFiles(planTables(instance, outcome.OfEvaluation(e)))
}

func planTables(instance *pb.Instance, o *outcome.Outcome) []*sheet.Sheet {
	return readback.WithRecord(o.Plan, floor.Sheets(instance, o))
}

// planWorkbook has the pages to print as well.
func planWorkbook(instance *pb.Instance, o *outcome.Outcome) []*sheet.Sheet {
	sheets := floor.Sheets(instance, o)
	for _, stack := range floor.Pages(instance, o) {
		sheets = append(sheets, stack.Sheet())
	}
	if o.Plan != nil {
		sheets = append(sheets, readback.Guide())
	}
	return readback.WithRecord(o.Plan, sheets)
}

func csvFiles(sheets []*sheet.Sheet) (files []File, err error) {
	for _, s := range sheets {
		var data bytes.Buffer
		err = cmp.Or(err, sheet.WriteCSV(&data, s))
		files = append(files, File{Name: s.FileName(), Data: data.Bytes()})
	}
	return files, err
}
