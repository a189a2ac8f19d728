package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

func link(id, namespace, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id=%q Type="%s/%s" Target=%q/>`, id, namespace, kind, target)
}

func TestPartsAreFoundThroughTheirRelationships(t *testing.T) {
	for _, namespace := range []string{relationship, "http://purl.oclc.org/ooxml/officeDocument/relationships"} {
		cells := read(t, book(t, "<row><c><v>1</v></c></row>", parts{
			"_rels/.rels":   link("a", namespace, "officeDocument", "/book/main.xml"),
			"book/main.xml": `<sheet name="one" r:id="a"/>`,
			"book/_rels/main.xml.rels": link("a", namespace, "worksheet", "../data/first%20sheet.xml") +
				link("b", namespace, "styles", "./Looks.xml") + link("c", namespace, "sharedStrings", `\texts.xml`),
			"data/first sheet.xml": `<row><c t="s"><v>0</v></c><c><v>0.25</v></c></row>`,
			"book/looks.xml":       `<cellXfs><xf numFmtId="20"/></cellXfs>`,
			"texts.xml":            `<si><t>right</t></si>`,
			"xl/sharedStrings.xml": `<si><t>left over</t></si>`,
		}))[0].Rows[0]
		if cells.At(0).Text != "right" || cells.At(1) != sheet.TimeCell(6*3600) {
			t.Errorf("%s: got %v", namespace, cells)
		}
	}
}

func TestPartsThatNothingNamesHaveTheUsualNames(t *testing.T) {
	got := read(t, book(t, `<row><c t="s"><v>0</v></c></row>`, parts{"_rels/.rels": "", "xl/sharedStrings.xml": `<si><t>found</t></si>`}))
	if text := got[0].Rows[0].At(0).Text; text != "found" {
		t.Errorf("got %q", text)
	}
}

func TestPackagesThatCannotBeRead(t *testing.T) {
	for want, changed := range map[string]parts{
		"a cell's format is missing": {"xl/styles.xml": ""},
		"no .xlsx workbook":          {"_rels/.rels": link("a", relationship, "officeDocument", "word/document.xml"), "word/document.xml": "<document/>"},
		"an .xlsb workbook":          {"_rels/.rels": link("a", relationship, "officeDocument", "xl/workbook.bin"), "xl/workbook.bin": "\x83"},
	} {
		if _, err := sheet.ReadXLSX(book(t, `<row><c s="1"><v>0.25</v></c></row>`, changed), everySheet, sheet.NewBudget(t.Context())); err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFormulasZeroIsBelievedOnlyIfItWasCalculated(t *testing.T) {
	const rows = `<row><c><f>1-1</f><v>0</v></c><c><f>3*10</f><v>30</v></c><c><v>0</v></c></row><row><c r="B2"><v>1</v></c></row>`
	for _, c := range []struct {
		ofBook, ofSheet string
		want            sheet.Kind
	}{
		{`calcId="191029"`, "", sheet.Number},
		{`fullCalcOnLoad="0" calcMode="manual"`, "", sheet.Number},
		{`fullCalcOnLoad="1"`, "", sheet.Broken},
		{`calcCompleted="false"`, "", sheet.Broken},
		{`calcMode="manual" calcOnSave="0"`, "", sheet.Broken},
		{"", `fullCalcOnLoad="true"`, sheet.Broken},
	} {
		got := read(t, book(t, rows+`<sheetCalcPr `+c.ofSheet+`/><mergeCell ref="A1:A2"/>`,
			parts{"xl/workbook.xml": `<sheet name="one" r:id="a"/><calcPr ` + c.ofBook + `/>`}))[0].Rows
		if got[0].At(0).Kind != c.want || got[1].At(0).Kind != c.want || got[0].At(1) != sheet.NumberCell(30) || got[0].At(2) != sheet.NumberCell(0) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
