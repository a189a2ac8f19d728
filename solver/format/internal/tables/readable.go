package tables

import (
	"errors"
	"io"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/write"
)

// WriteDayWorkbook writes a valid day. If the workbook could not be read again, it writes nothing and gives a *solver.InputError.
func WriteDayWorkbook(w io.Writer, day *pb.Instance) error {
	return asInputError(sheet.WriteReadableXLSX(w, write.Sheets(day)...))
}

// DayFiles is WriteDayWorkbook for a CSV file of each table.
func DayFiles(day *pb.Instance) (files []File, err error) {
	sheets := write.Sheets(day)
	contents, err := sheet.ReadableCSV(sheets...)
	for i, data := range contents {
		files = append(files, File{Name: sheets[i].FileName(), Data: data})
	}
	return files, asInputError(err)
}

func asInputError(err error) error {
	if e, ok := errors.AsType[*sheet.Error](err); ok {
		var r report.Report
		AddSheetError(&r, "", e)
		return r.Err()
	}
	return err
}
