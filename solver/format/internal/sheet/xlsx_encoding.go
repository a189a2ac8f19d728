package sheet

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/dockroute/dockroute/solver/format/internal/decode"
)

// newDecoder reads a part in UTF-8 or UTF-16, as the standard allows, or in the code page that it declares.
func newDecoder(part io.Reader) *xml.Decoder {
	buffered := bufio.NewReader(part)
	start, err := buffered.Peek(4)
	var text io.Reader = buffered
	if wide := decode.WideEncoding(start); err == nil && wide != nil {
		text = wide.NewDecoder().Reader(buffered)
	}
	d := xml.NewDecoder(text)
	d.CharsetReader = func(name string, text io.Reader) (io.Reader, error) {
		switch name = strings.ToLower(name); {
		case strings.HasPrefix(name, "utf"), name == "unicode", name == "us-ascii": // the first bytes tell, as some declare one and write another
			return text, nil
		case name == "windows-1252", name == "iso-8859-1", name == "latin1":
			return charmap.Windows1252.NewDecoder().Reader(text), nil
		}
		return nil, fmt.Errorf("a part is in the encoding %s", name)
	}
	return d
}
