package sheet_test

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// parts are the files of a workbook, by name.
type parts map[string]string

const relationship = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// book has one sheet with the given content, and any parts in place of the usual ones. An empty part is left out.
func book(t testing.TB, content string, changed parts) []byte {
	t.Helper()
	all := parts{
		"_rels/.rels":     `<Relationships><Relationship Id="a" Type="` + relationship + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook><sheets><sheet name="one" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="` + relationship + `/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="b" Type="` + relationship + `/styles" Target="styles.xml"/></Relationships>`,
		"xl/styles.xml":            "<styleSheet/>",
		"xl/worksheets/sheet1.xml": "<worksheet>" + content + "</worksheet>",
	}
	maps.Copy(all, changed)
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name] == "" {
			continue
		}
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, all[name])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func everySheet(string) bool { return true }

func read(t testing.TB, data []byte) []*sheet.Sheet {
	t.Helper()
	sheets, err := sheet.ReadXLSX(data, everySheet, sheet.NewBudget(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

func TestWhatIsHidden(t *testing.T) {
	const cell = `<c><v>1</v></c>`
	sheets := read(t, book(t, `<cols><col min="6" max="6" width="0" customWidth="1"/><col min="1" max="1" width="9"/><col min="2" max="3" hidden="true"/></cols>`+
		`<row hidden="0">`+cell+`</row><row hidden="1">`+cell+`</row><row>`+cell+`</row><row ht="0" customHeight="1">`+cell+`</row>`,
		parts{"xl/workbook.xml": `<sheet name="a" r:id="a" state="visible"/><sheet name="b" r:id="a" state="hidden"/><sheet name="c" r:id="a" state="veryHidden"/>`}))
	var tabs, rows, columns []bool
	for _, s := range sheets {
		tabs = append(tabs, s.Hidden)
	}
	for _, row := range sheets[0].Rows {
		rows = append(rows, row.Hidden)
	}
	for c := range 7 {
		columns = append(columns, sheets[0].ColumnHidden(c))
	}
	if !slices.Equal(tabs, []bool{false, true, true}) || !slices.Equal(rows, []bool{false, true, false, true}) ||
		!slices.Equal(columns, []bool{false, true, true, false, false, true, false}) {
		t.Errorf("hidden are the sheets %v, the rows %v and the columns %v", tabs, rows, columns)
	}
}
