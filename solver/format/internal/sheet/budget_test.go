package sheet

import (
	"bytes"
	"testing"
)

func TestEachCellCountsOnce(t *testing.T) {
	s, all := &Sheet{Name: "one"}, func(string) bool { return true }
	s.Add(Texts("a", "b", "c")...)
	s.Add(NumberCell(1), Cell{}, NumberCell(3))
	var workbook, text bytes.Buffer
	if WriteXLSX(&workbook, s) != nil || WriteCSV(&text, s) != nil {
		t.Fatal("cannot write the sheet")
	}
	for room, fits := range map[int]bool{6: true, 5: false} {
		budget := func() *Budget {
			b := NewBudget(t.Context())
			b.cells = MaxCells - room
			return b
		}
		_, ofWorkbook := ReadXLSX(workbook.Bytes(), all, budget())
		_, ofText := ReadCSV("one", text.Bytes(), all, budget())
		if (ofWorkbook == nil) != fits || (ofText == nil) != fits {
			t.Errorf("six cells with room for %d give %v and %v", room, ofWorkbook, ofText)
		}
	}
}
