package svg

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// nameWidth is the most room that a door's id gets on a timed day.
const nameWidth = 170.0

// textWidth is a guess on the wide side, as the font is the viewer's.
func textWidth(text string, size float64) (total float64) {
	for _, c := range strings.Map(legible, text) {
		switch kind := width.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth || c == unicode.ReplacementChar || strings.ContainsRune("MWmw@%\u2026", c):
			total += 1.02
		case strings.ContainsRune(" .,:;'|!-()/fijlrtI", c):
			total += 0.38
		case unicode.IsLower(c) || unicode.IsDigit(c):
			total += 0.63
		default:
			total += 0.76
		}
	}
	return total * size
}

// fit shortens a text in the middle, as long ids often differ only at their ends. It gives "" if too little would be left.
func fit(text string, size, room float64) string {
	const least = 4
	runes, most := []rune(text), int(3*room/size) // even of marks that take no room
	if len(runes) <= most && textWidth(text, size) <= room {
		return text
	}
	for n := min(len(runes)-1, most); n >= least; n-- {
		if short := string(runes[:n-n/3]) + "\u2026" + string(runes[len(runes)-n/3:]); textWidth(short, size) <= room {
			return short
		}
	}
	return ""
}

// fitBox gives the lines and the size with which the most of a text goes into a box.
func fitBox(text string, size, width, height float64) (lines []string, smaller float64) {
	const small = 10
	if fit(text, size, width) == text {
		return []string{text}, size
	}
	if first, rest, _ := strings.Cut(text, " "); fit(text, small, width) != text && rest != "" && height >= 2*small+4 {
		if first, rest = fit(first, small, width), fit(rest, small, width); first != "" && rest != "" {
			return []string{first, rest}, small
		}
	}
	if text = fit(text, small, width); text == "" {
		return nil, small
	}
	return []string{text}, small
}
