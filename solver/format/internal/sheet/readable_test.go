package sheet

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"
	"testing"
)

func square(size int, v float64) *Sheet {
	s, row := &Sheet{Name: "distances"}, slices.Repeat([]float64{v}, size)
	s.Add(Texts("from / to")...)
	for range size {
		s.AddNumbers("place", row)
	}
	return s
}

func TestWhatCouldNotBeReadIsNotWritten(t *testing.T) {
	long := &Sheet{Name: "long"}
	for text := strings.Repeat("x", 30_000); len(long.Rows) < 9000; {
		long.Add(Cell{text, Number})
	}
	for _, c := range []struct {
		sheets                []*Sheet
		asWorkbook, asCSVFile string
	}{
		{[]*Sheet{square(3162, 1), square(3162, 1)}, "would have 20002814 cells", "would have 20002814 cells"},
		{[]*Sheet{long}, "would unpack to more than 256 MiB", "would pass 256 MiB"},
	} {
		var out bytes.Buffer
		if err := WriteReadableXLSX(&out, c.sheets...); err == nil || !strings.Contains(err.Error(), c.asWorkbook) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, out.Len(), c.asWorkbook)
		}
		if files, err := ReadableCSV(c.sheets...); err == nil || !strings.Contains(err.Error(), c.asCSVFile) || files != nil {
			t.Errorf("got %v and %d files, want %q", err, len(files), c.asCSVFile)
		}
	}
}

func TestTheEstimateOfAMatrixIsCloseAndNeverTooHigh(t *testing.T) {
	sheets := []*Sheet{square(120, 12.25)}
	var out bytes.Buffer
	if err := WriteReadableXLSX(&out, sheets...); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	size := 0
	for _, part := range archive.File {
		size = max(size, int(part.UncompressedSize64))
	}
	if passesInXML(sheets, size) || !passesInXML(sheets, size*95/100) {
		t.Errorf("the estimate is not just under the sheet's %d bytes", size)
	}
}
