// Package words writes numbers, counts and pieces of a file for people to read.
package words

import (
	"math"
	"strconv"
	"strings"
)

// Decimal writes two decimals, or four significant digits where that shows more.
func Decimal(v float64) string {
	switch size := math.Abs(v); {
	case size == 0:
		return "0.00"
	case size >= 1 && size < 1e15:
		return strconv.FormatFloat(v, 'f', 2, 64)
	case size >= 1e-9 && size < 1:
		s := strconv.FormatFloat(v, 'f', 3-int(math.Floor(math.Log10(size))), 64)
		twoDecimals := strings.Index(s, ".") + 3
		return s[:twoDecimals] + strings.TrimRight(s[twoDecimals:], "0")
	}
	return strconv.FormatFloat(v, 'g', 6, 64)
}

// Money writes a cost.
func Money(v float64) string { return grouped(Decimal(v)) }

// Figure writes a quantity, distance or limit without trailing zeros.
func Figure(v float64) string {
	s := Decimal(v)
	if strings.Contains(s, ".") && !strings.Contains(s, "e") {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return grouped(s)
}

// grouped separates the thousands of a number that is a million or more.
func grouped(s string) string {
	digits := len(s) - len(strings.TrimLeft(s, "0123456789"))
	if digits <= 6 {
		return s
	}
	for i := digits - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Plural counts things: "1 door", "2 doors".
func Plural(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return grouped(strconv.Itoa(n)) + " " + thing
}
