package sheet_test

import (
	"slices"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

func TestPartsInOtherEncodings(t *testing.T) {
	for _, c := range []struct {
		declared string
		encoding.Encoding
	}{
		{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"utf-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"UTF-8", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"utf-16", unicode.UTF8},
		{"ISO-8859-1", charmap.ISO8859_1},
	} {
		encoded := parts{
			"xl/workbook.xml":          `<sheet name="one" r:id="a"/>`,
			"xl/sharedStrings.xml":     "<si><t>Caf\u00e9</t></si>",
			"xl/worksheets/sheet1.xml": `<row><c t="s"><v>0</v></c></row>`,
		}
		for name, text := range encoded {
			encoded[name], _ = c.NewEncoder().String(`<?xml version="1.0" encoding="` + c.declared + `"?>` + text)
		}
		if got := read(t, book(t, "", encoded))[0].Rows[0].At(0).Text; got != "Caf\u00e9" {
			t.Errorf("%v, declared as %s, gives %q", c.Encoding, c.declared, got)
		}
	}
}

func TestACellWithAValueAndATextHasOne(t *testing.T) {
	got := read(t, book(t, `<row><c t="inlineStr"><v>3</v><is><t>3</t></is></c><c t="inlineStr"><is><r><t>0</t></r><r><t>7</t></r></is><v>7</v></c>`+
		`<c><v>4</v><is><t>4.00</t></is></c><c t="inlineStr"><v>5</v></c><c t="s"><v>0</v><is><t>1</t></is></c></row>`,
		parts{"xl/sharedStrings.xml": `<si><t>shared</t></si>`}))[0].Rows[0].Cells
	if want := []sheet.Cell{{Text: "3"}, {Text: "07"}, sheet.NumberCell(4), {Text: "5"}, {Text: "shared"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
