package tables_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func asItIs(*excelize.File) error { return nil }

func TestWorkbookCellsMeanWhatTheyShow(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.TypedWorkbook(t, asItIs))
	d := day.Destinations[0]
	if d.Id != "007" || d.Location.GetX() != 1.234 || d.TimeWindow.Earliest != 8.5 || d.TimeWindow.GetLatest() != 25 ||
		day.Dock.Doors[1].Id != "2" || day.Dock.Doors[1].GetCapacity() != 50 {
		t.Errorf("got %v", day)
	}
}

func TestElapsedMinutesAreATime(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.TypedWorkbook(t, func(f *excelize.File) error {
		return tablestest.Styled(f, "D3", excelize.Style{CustomNumFmt: new("[mm]")})
	}))
	if got := day.Destinations[0].TimeWindow.Earliest; got != 8.5 {
		t.Errorf("510 minutes are %v hours", got)
	}
}

func TestWorkbookProblemsNameTheirCell(t *testing.T) {
	_, _, err := format.ParseInstance(tablestest.TypedWorkbook(t, func(f *excelize.File) error {
		return errors.Join(tablestest.Styled(f, "B3", excelize.Style{NumFmt: 14}), tablestest.Styled(f, "D3", excelize.Style{CustomNumFmt: new("dd/mm/yyyy hh:mm")}),
			f.SetCellStr("Orders", "C2", "1.234"), f.SetCellFormula("Doors", "C6", "C5+1"), f.SetSheetRow("Doors", "A6", &[]any{3, "Left"}))
	}))
	formattest.WantProblems(t, err,
		`sheet "Doors", row 6, column C (Slot): holds a formula that was never worked out`,
		`sheet "Customers", row 3, column B (X): holds a date or time where a number belongs`,
		`sheet "Customers", row 3, column D (From): holds a date where a time belongs`,
		`sheet "Orders", row 2, column C (Pallets): "1.234" may mean`)
}

// withPart replaces the content of those parts of a workbook whose names begin so.
func withPart(t testing.TB, file format.File, prefix string, write func(io.Writer)) format.File {
	t.Helper()
	in, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	out := zip.NewWriter(&data)
	for _, part := range in.File {
		if !strings.HasPrefix(part.Name, prefix) {
			err = errors.Join(err, out.Copy(part))
		} else if w, failed := out.Create(part.Name); failed == nil {
			write(w)
		}
	}
	err = errors.Join(err, out.Close())
	if err != nil {
		t.Fatal(err)
	}
	return format.File{Data: data.Bytes()}
}

func TestAWorkbookMayUnpackToOnlySoMuch(t *testing.T) {
	sound := tablestest.TypedWorkbook(t, asItIs)
	_, _, err := format.ParseInstance(withPart(t, sound, "xl/sharedStrings.xml", func(w io.Writer) {
		for megabyte, i := bytes.Repeat([]byte(" "), 1<<20), 0; i < 257; i++ {
			_, _ = w.Write(megabyte)
		}
	}))
	formattest.WantProblems(t, err, "the workbook unpacks to more than the limit of 256 MiB")

	_, _, err = format.ParseInstance(withPart(t, sound, "xl/worksheets/sheet", func(w io.Writer) {
		fmt.Fprint(w, strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 2000))
	}))
	formattest.WantText(t, err.Error(), "the tables pass the limit of 16000000 cells")
}

func TestFilesThatAreNoWorkbook(t *testing.T) {
	sound := tablestest.TypedWorkbook(t, asItIs).Data
	for want, data := range map[string][]byte{
		"the workbook is damaged":      sound[:len(sound)/2],
		"the file is an .xls workbook": []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
	} {
		_, _, err := format.ParseInstance(format.File{Data: data})
		formattest.WantProblems(t, err, want)
	}
}

func FuzzWorkbook(f *testing.F) {
	sound, parts := tablestest.TypedWorkbook(f, asItIs), []string{"xl/worksheets/sheet", "xl/styles.xml", "xl/sharedStrings.xml", "xl/workbook.xml", "xl/_rels"}
	f.Add(uint8(0), `<row r="2"><c r="B2" t="inlineStr"><is><r><t>i</t></r><t>d</t><rPh><t>x</t></rPh></is></c></row>`+
		`<row><c s="1"><f>1</f><v>2</v></c><c t="s"><v>0</v></c><c t="e"><v>#N/A</v></c></row><mergeCell ref="B2:B3"/>`)
	f.Add(uint8(1), `<numFmts><numFmt numFmtId="164" formatCode="h:mm"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>`)
	f.Add(uint8(2), `<si><t>_x000D_</t></si>`)
	f.Add(uint8(3), `<sheet name="doors" r:id="rId1"/>`)
	f.Fuzz(func(t *testing.T, part uint8, text string) {
		_, _, err := format.ParseInstance(withPart(t, sound, parts[int(part)%len(parts)], func(w io.Writer) { fmt.Fprint(w, text) }))
		if err != nil {
			formattest.WantInputError(t, err)
		}
	})
}
