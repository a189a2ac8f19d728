package output

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// Check finds out, before any search, whether the day can be written in the chosen form.
func (w *Writer) Check(d *input.Day) error {
	if w.format() != format.GeoJSON {
		return nil
	}
	return d.Locate(format.WriteResult(io.Discard, format.GeoJSON, d.Instance, &pb.Result{}))
}

// WriteResult writes the result of a search, to standard output if the chosen place fails.
func (w *Writer) WriteResult(instance *pb.Instance, result *pb.Result) error {
	if w.target.Stream() == nil && result.Plan == nil && result.StopReason == pb.StopReason_STOP_REASON_CANCELLED {
		return nil // a search called off empty-handed is no reason to lose an earlier plan
	}
	var data bytes.Buffer
	err := format.WriteResult(&data, w.format(), instance, result)
	if err == nil && w.target.Folder() != "" {
		var files []format.File
		if files, err = format.ResultTables(instance, result); err == nil {
			err = w.target.WriteFolder(files)
		}
	} else if err == nil {
		err = w.target.Write(data.Bytes())
	}
	if err != nil && (w.format() == format.XLSX || data.Len() == 0) { // a workbook is of no use on a terminal
		data.Reset()
		_ = format.WriteResult(&data, format.JSON, instance, result) // err says more
	}
	return w.rescue(err, data.Bytes())
}

// HoldsShapes reports whether the chosen form draws routes along their roads, or keeps their shapes for one that does.
func (w *Writer) HoldsShapes() bool {
	return w.format() == format.JSON || w.format() == format.SVG || w.format() == format.GeoJSON
}

// ShowsRemarks reports whether a written result puts its warnings and violations before the user.
func (w *Writer) ShowsRemarks() bool {
	return w.target.Stream() == w.stdout && (w.format() == format.Text || w.format() == format.JSON)
}

// Remark tells people what they would miss when the result goes to a file, or has
// a form with no room for it.
func Remark(w io.Writer, result *pb.Result) {
	for _, line := range format.Changes(result) {
		fmt.Fprintln(w, line)
	}
	for _, warning := range result.Warnings {
		// Those of a job may be any text of whoever submitted it.
		fmt.Fprintln(w, "dockroute: warning:", strings.Map(printable, warning))
	}
	switch result.Status {
	case pb.Status_STATUS_INFEASIBLE:
		fmt.Fprintln(w, "dockroute: the day is impossible")
	case pb.Status_STATUS_NOT_FOUND:
		fmt.Fprintln(w, "dockroute: no feasible plan was found")
	}
	for _, v := range result.Violations {
		fmt.Fprintln(w, "  "+v.Message)
	}
	if result.Advice != "" {
		fmt.Fprintln(w, result.Advice)
	}
}

func printable(c rune) rune {
	if unicode.In(c, unicode.Cc, unicode.Bidi_Control) {
		return unicode.ReplacementChar
	}
	return c
}

// WriteComparison writes both plans and the saving.
func (w *Writer) WriteComparison(instance *pb.Instance, c *pb.CompareResponse) error {
	var data bytes.Buffer
	if err := format.WriteComparison(&data, w.format(), instance, c); err != nil {
		return err
	}
	return w.rescue(w.target.Write(data.Bytes()), data.Bytes())
}

// WriteEvaluation writes a given plan with its cost and the rules that it breaks.
func (w *Writer) WriteEvaluation(d *input.Day, response *pb.EvaluateResponse) error {
	if w.target.Folder() != "" {
		files, err := format.EvaluationTables(d.Instance, response)
		if err != nil {
			return err
		}
		return w.target.WriteFolder(files)
	}
	var data bytes.Buffer
	if err := format.WriteEvaluation(&data, w.format(), d.Instance, response); err != nil {
		return d.Locate(err)
	}
	return w.target.Write(data.Bytes())
}
