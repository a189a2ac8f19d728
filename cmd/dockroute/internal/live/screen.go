package live

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	eraseRight = "\x1b[K"
	eraseBelow = "\x1b[J"
)

// screen redraws lines in place.
//
// Between frames the cursor rests on an empty row above them. Erasing from there
// needs no count of rows, which a resize, an echoed ^C or a stray Enter would
// make wrong. No mode of the terminal is changed, so none can be left changed.
type screen struct {
	w     io.Writer
	shown []string
}

func (s *screen) draw(lines []string) {
	if slices.Equal(lines, s.shown) {
		return
	}
	if len(lines) == 0 {
		s.erase()
		return
	}
	// One write that overprints, since clearing first would flicker.
	fmt.Fprintf(s.w, "\r%s\n%s%s\r\x1b[%dA", eraseRight, strings.Join(lines, eraseRight+"\r\n"), eraseBelow, len(lines))
	s.shown = lines
}

func (s *screen) erase() {
	if s.shown != nil {
		fmt.Fprint(s.w, "\r"+eraseBelow)
		s.shown = nil
	}
}
