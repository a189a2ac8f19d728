package sheet

import (
	"strconv"
	"strings"
	"unicode"
)

// formulaStarts are the characters with which a spreadsheet takes text in a CSV file for a formula.
const formulaStarts = "=+-@"

// escape makes text come back from Unescape as it is, and keeps it from being a formula.
// Its mark is the apostrophe, which is how spreadsheet users say "this is text". Text that
// reading would trim or could not hold goes in quotes as well.
func escape(text string, inCSV bool) string {
	awkward := func(c rune) bool { return unicode.IsControl(c) || c == '\ufffe' || c == '\uffff' }
	switch {
	case text == "":
		return ""
	case trim(text) != text || strings.ContainsFunc(text, awkward) || hexEscape.MatchString(text):
		return "'" + strings.ReplaceAll(strconv.Quote(text), "_", `\x5f`)
	case text[0] == '\'' || inCSV && strings.ContainsRune(formulaStarts, rune(text[0])):
		return "'" + text
	}
	return text
}

// Unescape gives the text that a cell stands for.
func Unescape(text string) string {
	if len(text) < 2 {
		return text
	}
	rest := text[1:]
	switch {
	case text[0] == '\'' && rest[0] == '"':
		if plain, err := strconv.Unquote(rest); err == nil {
			return strings.ToValidUTF8(plain, "\ufffd")
		}
	case text[0] == '\'' && strings.ContainsRune(formulaStarts+"'", rune(rest[0])):
		return rest
	}
	return text
}
