package svg_test

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestPictureKeepsTextAsText(t *testing.T) {
	day, e := formattest.FloorDay(t)
	counts, text := map[string]int{}, ""
	for d := xml.NewDecoder(strings.NewReader(formattest.Written(t, format.SVG, day, e))); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			counts[token.Name.Local]++
		case xml.CharData:
			text += string(token)
		}
	}
	if formattest.WantText(t, text, "</title><script>", "L1 to =R1&: 0.3", "out 3%", "closed", "is unserved"); counts["script"] > 0 || counts["circle"] != 2 {
		t.Errorf("got the elements %v", counts)
	}
}
