// Package lines reads files of keywords and numbers in columns, line by line.
package lines

import (
	"bytes"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// Line is one line of a Solomon, VRPLIB or solution file, trimmed.
type Line struct {
	Number int
	Text   string
	// Start and End are its offsets in the text that it came from.
	Start, End int
}

// Of yields all but blank lines and # comments. The text begins on line first.
func Of(text string, first int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		l := Line{Number: first - 1}
		for raw := range strings.Lines(text) {
			l = Line{Number: l.Number + 1, Text: strings.TrimSpace(raw), Start: l.End, End: l.End + len(raw)}
			if l.Text != "" && l.Text[0] != '#' && !yield(l) {
				return
			}
		}
	}
}

// StartsWithLetter tells a heading or a keyword from a row of numbers.
func (l Line) StartsWithLetter() bool { return 'a' <= l.Text[0]|0x20 && l.Text[0]|0x20 <= 'z' }

// Keyword gives the line's first word in upper case, and what follows it and any colon.
func (l Line) Keyword() (name, value string) {
	end := strings.IndexFunc(l.Text, func(c rune) bool { return c == ':' || unicode.IsSpace(c) })
	if end < 0 {
		end = len(l.Text)
	}
	value = strings.TrimPrefix(strings.TrimSpace(l.Text[end:]), ":")
	return strings.ToUpper(l.Text[:end]), strings.TrimSpace(value)
}

// Reader reads the values on a line, and reports those that are wrong.
type Reader struct{ *report.Report }

// Columns gives the values of a line that must have one for each name, or returns nil.
func (r Reader) Columns(l Line, names ...string) []string {
	count := CountWords(l.Text)
	if count != len(names) {
		r.AddLine(l.Number, "has %s; it needs %d, with spaces between: %s",
			words.Plural(count, "value"), len(names), strings.Join(names, ", "))
		return nil
	}
	return strings.Fields(l.Text)
}

// CountWords counts what lies between spaces, and allocates nothing.
func CountWords(text string) int {
	count := 0
	for range strings.FieldsSeq(text) {
		count++
	}
	return count
}

// Number reads a finite decimal number, or reports what it was meant to be and returns 0.
func (r Reader) Number(line int, what, word string) float64 {
	v, err := strconv.ParseFloat(word, 64)
	switch {
	case err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) && !strings.ContainsAny(word, "xX_"):
		return v
	case strings.Contains(word, ","):
		r.AddLine(line, "%s is %s; it must be a number, with a decimal point and no thousands separator", what, words.Quote(word))
	default:
		r.AddLine(line, "%s is %s; it must be a number", what, words.Quote(word))
	}
	return 0
}

// Amount reads a number that must not be negative.
func (r Reader) Amount(line int, what, word string) float64 {
	v := r.Number(line, what, word)
	if v < 0 {
		r.AddLine(line, "%s is %v; it must not be negative", what, v)
	}
	return v
}

// Whole reads a whole number within bounds.
func (r Reader) Whole(line int, what, word string, least, most int) (int, bool) {
	v, err := strconv.Atoi(word)
	if err != nil || v < least || v > most {
		r.AddLine(line, "%s is %s; it must be a whole number from %d to %d", what, words.Quote(word), least, most)
		return 0, false
	}
	return v, true
}

// Memory is the most that a file of numbers in columns takes: a number and its space
// are two bytes or more, and may become two cells of a matrix, which are then sent.
func Memory(text []byte) int {
	spaces := bytes.Count(text, []byte(" ")) + bytes.Count(text, []byte("\t")) + bytes.Count(text, []byte("\n"))
	return 2*len(text) + 32*min(spaces, len(text)/2)
}
