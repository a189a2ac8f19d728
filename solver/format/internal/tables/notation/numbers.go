// Package notation knows how people and exports write a number, a date, a window, a yes or a registration. It looks at one cell at a time.
package notation

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// SimpleNumber reports whether a text is digits with at most one mark, and where that is, or -1.
// It spares the millions of cells of a matrix all that is done for other text.
func SimpleNumber(text string) (mark int, ok bool) {
	mark = -1
	for i := range len(text) {
		if c := text[i]; mark < 0 && (c == '.' || c == ',') {
			mark = i
		} else if !IsDigit(c) {
			return -1, false
		}
	}
	return mark, len(text) > 1 || text != "" && mark < 0
}

// Narrowed gives the usual forms of full-width digits and signs.
func Narrowed(cell sheet.Cell) sheet.Cell {
	if strings.IndexByte(cell.Text, 0xef) >= 0 { // in UTF-8, they all begin so
		cell.Text = width.Fold.String(cell.Text)
	}
	return cell
}

// ledgerMinus is a negative number as accounts write it.
var ledgerMinus = regexp.MustCompile(`^(\d[\d.,']*)-$|^\((\d[\d.,']*)\)$`)

// MinusInFront rewrites 2- and (2) as -2.
func MinusInFront(cell sheet.Cell) sheet.Cell {
	if strings.HasSuffix(cell.Text, "-") || strings.HasSuffix(cell.Text, ")") {
		cell.Text = ledgerMinus.ReplaceAllString(cell.Text, "-$1$2")
	}
	return cell
}

// Atoi is for digits that a pattern has found. It gives 0 for other text.
func Atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

var numeric = regexp.MustCompile(`^(?:\p{Sc}|[A-Z]{3} )?[\s\pZ]*[+-]?[\d.,]*\d[\d.,:'\s\pZ]*(?:[\pL\p{Sc}%/.\x{b3}]{1,8}3?|h\d\d|h \d\d ?min)?$`)

// LooksNumeric is true of a number, with or without a unit, and of a time or a span of times.
func LooksNumeric(cell sheet.Cell) bool {
	_, dated := ParseDate(cell)
	return cell.Kind == sheet.Number || cell.Kind == sheet.Time || dated || numeric.MatchString(cell.Text) ||
		IsWindow(cell.Text) || bareSpan.MatchString(cell.Text)
}

// BareNumber reads a number without a unit or separators of thousands.
func BareNumber(cell sheet.Cell) (v float64, ok bool) {
	v, err := strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64)
	return v, err == nil && (cell.Kind == sheet.Text || cell.Kind == sheet.Number)
}

// IsDigit is true of 0 to 9.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }
