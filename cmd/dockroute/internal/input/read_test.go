package input

import (
	"strings"
	"testing"
)

func TestAStreamIsReadNoFurtherThanTheLimit(t *testing.T) {
	stream := strings.NewReader(strings.Repeat("x", 100))
	if _, err := readAtMost(stream, 10); err == nil || stream.Len() != 89 {
		t.Errorf("got %v, with %d bytes left", err, stream.Len())
	}
	if data, err := readAtMost(stream, 89); err != nil || len(data) != 89 {
		t.Errorf("at the limit: %d bytes and %v", len(data), err)
	}
}
