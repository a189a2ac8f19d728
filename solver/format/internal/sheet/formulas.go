package sheet

import (
	"cmp"
	"encoding/xml"
	"slices"
)

// A program that cannot calculate stores no result for a formula, or stores 0 and asks whoever
// opens the workbook to calculate it. Any other result was put there on purpose, and is believed.
var (
	uncalculated = Cell{"a formula that was never worked out; open the workbook and save it again", Broken}
	// LibreOffice keeps a stored 0 unless it is told to recalculate.
	placeholder = Cell{"a formula that was never worked out, with 0 in place of its result; open the workbook, recalculate it and save it again", Broken}
)

// awaitsCalculation reads the calculation properties of a workbook or a sheet.
func awaitsCalculation(e xml.StartElement) bool {
	return isTrue(attribute(e, "fullCalcOnLoad")) || isFalse(attribute(e, "calcCompleted")) ||
		attribute(e, "calcMode") == "manual" && isFalse(attribute(e, "calcOnSave"))
}

// position is a row's number, and a column counted from 0.
type position struct{ row, column int }

// distrust marks the formulas of a sheet whose result is 0.
func (s *Sheet) distrust(zeros []position) {
	for _, at := range zeros {
		if i, found := s.findRow(at.row); found && at.column < len(s.Rows[i].Cells) {
			s.Rows[i].Cells[at.column] = placeholder
		}
	}
}

func (s *Sheet) findRow(number int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Rows, number, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
}
