package format_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver/format"
)

func TestEncodingsAndLineEndsChangeNothing(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	}
	for _, text := range []string{dayJSON, edit(t, daySolomon, "Tiny", "Café"), edit(t, dayVRPLIB, "Tiny", "Café")} {
		want := parse(t, text)
		for name, e := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				data, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				got, warnings, err := format.ParseInstance(file(data))
				if err != nil || !proto.Equal(got, want) || (len(warnings) > 0) != (name == "Windows-1252") {
					t.Errorf("%s, %q: got %v, warnings %q, error %v", name, end, got, warnings, err)
				}
			}
		}
	}
}

func TestFilesThatAreNoDay(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "the file is empty",
		"\uFEFF \r\n":           "the file is empty",
		"\x1f\x8b\x08\x00\x00":  "the file is not text",
		"id,x,y\n":              `the file is not a day in JSON, .xlsx, Solomon or VRPLIB form; it begins "id,x,y"`,
		"[]":                    "the file holds a list",
		planSol:                 "the file is a CVRPLIB solution",
		planJSON:                "the file is a plan",
		`{"instance": {}}`:      "instance: the file is a request",
		"{\"é\":\n\"caf\xe9\"}": "line 2: the byte 0xE9 is not UTF-8",
	} {
		_, _, err := format.ParseInstance(file(text))
		wantProblems(t, err, want)
	}
	_, _, err := format.ParseInstance()
	wantProblems(t, err, "a day is from 1 to 1000 files; 0 were given")
	_, _, err = format.ParseInstance(format.File{Data: make([]byte, format.MaxFileSize+1)})
	wantProblems(t, err, "the file is larger than the limit")
}
