package lp

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
)

// lineWidth is far under the 255 characters that the strictest readers take.
const lineWidth = 100

type term struct {
	coefficient float64
	variable    string
}

type sum []term

func (s *sum) add(coefficient float64, variable string) {
	if coefficient != 0 {
		*s = append(*s, term{coefficient, variable})
	}
}

// file writes CPLEX's LP format. Its Flush reports any error.
type file struct {
	*bufio.Writer
	column int
	// filler is a variable for the rows that have no term, as the format needs one.
	filler string
}

func (f *file) line(format string, args ...any) {
	if f.column > 0 {
		f.column = 0
		_ = f.WriteByte('\n')
	}
	fmt.Fprintf(f, format+"\n", args...)
}

func (f *file) word(text string) {
	if f.column > 0 && f.column+len(text) > lineWidth {
		f.column, _ = f.WriteString("\n  ")
	}
	_ = f.WriteByte(' ')
	n, _ := f.WriteString(text)
	f.column += 1 + n
}

func (f *file) sum(label string, s sum) {
	f.word(label + ":")
	if len(s) == 0 {
		f.word("0 " + f.filler)
	}
	for _, t := range s {
		text := "+ "
		if t.coefficient < 0 {
			text = "- "
		}
		if size := math.Abs(t.coefficient); size != 1 {
			text += number(size) + " "
		}
		f.word(text + t.variable)
	}
}

// row leaves out a constraint that has no term and holds anyway.
func (f *file) row(label string, s sum, sense string, limit float64) {
	if len(s) > 0 || sense == "=" && limit != 0 {
		f.sum(label, s)
		f.column = 0
		f.line(" %s %s", sense, number(limit))
	}
}

func number(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// quoted is one short line of ASCII, whatever the text, and so cannot leave a comment.
func quoted(text string) string {
	q := strconv.QuoteToASCII(text)
	if len(q) > 150 {
		return q[:150] + `..."`
	}
	return q
}
