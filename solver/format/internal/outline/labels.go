package outline

import (
	"regexp"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

const (
	totalWords = `(?:(?:grand|sub|overall|report)[- ]?)?totals?|sum|(?:zwischen|gesamt|end)?summe|(?:gesamt|teil)?ergebnis|gesamt`
	groupWords = `store|branch|shop|customer|destination|supplier|vendor|origin|order|page|day|pallets|filiale|kunde|lieferant|auftrag`
)

var (
	totalWord = regexp.MustCompile(`^(?:` + totalWords + `)$`)
	// totalOf is as in "Ashby Total" and "Total for store 0101".
	totalOf = regexp.MustCompile(`(?i)^[* ]*(?:` + totalWords + `)[-: ]+(?:(?:for|of|f\x{fc}r) )?(.+?):?$|^(.+?)[-: ]+(?:` + totalWords + `):?$`)
	// keyTotal is for folded text, and marks a total only in place of a store, supplier or order number.
	keyTotal = regexp.MustCompile(`^(?:(?:overall)?result|(?:sub|eind)?totaal|soustotal|totale|(?:carried|brought)(?:forward|fwd)|ubertrag|` +
		`all(?:suppliers|vendors|stores|customers|branches|orders))$`)
	groupWord = regexp.MustCompile(`(?i)^(?:` + groupWords + `)(?:[: ]+|$)`)
)

// SaysTotal reports whether a text is a word for a total, and no more.
func SaysTotal(text string) bool { return totalWord.MatchString(spell.Fold(text)) }

// label is a cell that may mark its row as a total.
type label struct {
	column int
	// of is the name of the group, as Ashby is in "Ashby Total". It is blank where there is none.
	of string
}

// marksKey remembers its answers, as keys repeat.
func (f *finder) marksKey(text string) bool {
	marks, seen := f.marks[text]
	if !seen && text != "" && !strings.ContainsAny(text, "0123456789") {
		marks = strings.Trim(text, "*") == "" || keyTotal.MatchString(spell.Fold(text))
		f.marks[text] = marks
	}
	return marks
}

func (f *finder) labelOf(row sheet.Row) (l label, found bool) {
	for _, key := range f.keys() {
		if text := row.At(key).Text; f.marksKey(text) && !f.Listed(key, text) {
			return label{column: key}, true
		}
	}
	for i, cell := range row.Cells {
		if cell.Kind != sheet.Text || len(cell.Text) > 200 || !mayBeLabel(cell.Text) {
			continue
		}
		if SaysTotal(cell.Text) {
			return label{column: i}, true
		}
		if m := totalOf.FindStringSubmatch(cell.Text); m != nil && !found {
			l, found = label{i, groupWord.ReplaceAllString(m[1]+m[2], "")}, true
		}
	}
	return l, found
}

// mayBeLabel spares most cells the patterns.
func mayBeLabel(text string) bool {
	text = strings.ToLower(text)
	return strings.Contains(text, "total") || strings.Contains(text, "sum") || strings.Contains(text, "gesamt") || strings.Contains(text, "ergebnis")
}
