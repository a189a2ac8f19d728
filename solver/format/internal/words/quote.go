package words

import (
	"strconv"
	"strings"
	"unicode"
)

// Quote makes a piece of a file safe and short enough for a message.
func Quote(s string) string { return strconv.Quote(Shorten(s)) }

// Shorten keeps the first 40 characters.
func Shorten(s string) string {
	const shown = 40
	count := 0
	for i := range s {
		if count++; count > shown {
			return s[:i] + "..."
		}
	}
	return s
}

// Printable spells out every character that could move the cursor, recolour the
// terminal or reorder the line.
func Printable(s string) string {
	var out strings.Builder
	for _, c := range s {
		if unicode.In(c, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}
