package format

import (
	"bytes"
	"cmp"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/floor"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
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

// ResultTables writes the sheets of WriteResult's XLSX as CSV files, one for each.
func ResultTables(instance *pb.Instance, result *pb.Result) ([]File, error) {
	return csvFiles(floor.Sheets(instance, outcome.OfResult(result)))
}

// EvaluationTables is ResultTables for the verdict on a plan.
func EvaluationTables(instance *pb.Instance, e *pb.EvaluateResponse) ([]File, error) {
	return csvFiles(floor.Sheets(instance, outcome.OfEvaluation(e)))
}

func csvFiles(sheets []*sheet.Sheet) (files []File, err error) {
	for _, s := range sheets {
		var data bytes.Buffer
		err = cmp.Or(err, sheet.WriteCSV(&data, s))
		files = append(files, File{Name: s.FileName(), Data: data.Bytes()})
	}
	return files, err
}
