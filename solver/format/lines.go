package format

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// line is one line of a Solomon, VRPLIB or solution file, trimmed.
type line struct {
	number int
	text   string
	// start and end are its offsets in the text that it came from.
	start, end int
}

// lines yields all but blank lines and # comments. The text begins on line first.
func lines(text string, first int) iter.Seq[line] {
	return func(yield func(line) bool) {
		l := line{number: first - 1}
		for raw := range strings.Lines(text) {
			l = line{number: l.number + 1, text: strings.TrimSpace(raw), start: l.end, end: l.end + len(raw)}
			if l.text != "" && l.text[0] != '#' && !yield(l) {
				return
			}
		}
	}
}

func (l line) startsWithLetter() bool { return 'a' <= l.text[0]|0x20 && l.text[0]|0x20 <= 'z' }

// columns splits a line that must have one value for each name, or returns nil.
func (r *report) columns(l line, names ...string) []string {
	count := countWords(l.text)
	if count != len(names) {
		r.addLine(l.number, "has %s; it needs %d, with spaces between: %s",
			plural(count, "value"), len(names), strings.Join(names, ", "))
		return nil
	}
	return strings.Fields(l.text)
}

func countWords(text string) int {
	count := 0
	for range strings.FieldsSeq(text) {
		count++
	}
	return count
}

// number reads a finite decimal number, or reports what it was meant to be and returns 0.
func (r *report) number(line int, what, word string) float64 {
	v, err := strconv.ParseFloat(word, 64)
	switch {
	case err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) && !strings.ContainsAny(word, "xX_"):
		return v
	case strings.Contains(word, ","):
		r.addLine(line, "%s is %s; it must be a number, with a decimal point and no thousands separator", what, quote(word))
	default:
		r.addLine(line, "%s is %s; it must be a number", what, quote(word))
	}
	return 0
}

func (r *report) amount(line int, what, word string) float64 {
	v := r.number(line, what, word)
	if v < 0 {
		r.addLine(line, "%s is %v; it must not be negative", what, v)
	}
	return v
}

func (r *report) whole(line int, what, word string, least, most int) (int, bool) {
	v, err := strconv.Atoi(word)
	if err != nil || v < least || v > most {
		r.addLine(line, "%s is %s; it must be a whole number from %d to %d", what, quote(word), least, most)
		return 0, false
	}
	return v, true
}
