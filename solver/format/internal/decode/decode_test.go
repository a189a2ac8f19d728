package decode_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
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
	for _, text := range []string{formattest.DayJSON, formattest.Edit(t, formattest.DaySolomon, "Tiny", "Café"), formattest.Edit(t, formattest.DayVRPLIB, "Tiny", "Café")} {
		want := formattest.Parse(t, text)
		for name, e := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				data, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				got, warnings, err := format.ParseInstance(formattest.File(data))
				if err != nil || !proto.Equal(got, want) || (len(warnings) > 0) != (name == "Windows-1252") {
					t.Errorf("%s, %q: got %v, warnings %q, error %v", name, end, got, warnings, err)
				}
			}
		}
	}
}
