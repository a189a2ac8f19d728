package outline

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

var footer = regexp.MustCompile(`(?i)^[-*( ]*(?:(?:page|seite) \d+(?: ?(?:of|von|/) ?\d+)?|\d+ (?:rows?|records?)(?: affected| selected)?|end of report)[-*). ]*$`)

// WithoutPages takes out of a table's body what each printed page repeats: its headings, the titles
// above them, its number and lines of dashes. It gives the numbers of those rows too.
func WithoutPages(titles []sheet.Row, header sheet.Row, body []sheet.Row) (kept []sheet.Row, dropped []int) {
	if len(header.Cells) < 2 {
		return body, nil
	}
	isTitle := map[string]bool{}
	for _, row := range titles {
		isTitle[wording(row)] = true
	}
	kept = make([]sheet.Row, 0, len(body))
	for _, row := range body {
		switch {
		case slices.EqualFunc(row.Cells, header.Cells, func(a, b sheet.Cell) bool { return strings.EqualFold(a.Text, b.Text) }):
			for n := 0; n < len(titles) && len(kept) > 0 && isTitle[wording(kept[len(kept)-1])]; n++ {
				kept, dropped = kept[:len(kept)-1], append(dropped, kept[len(kept)-1].Number)
			}
			dropped = append(dropped, row.Number)
		case isFooter(row):
			dropped = append(dropped, row.Number)
		default:
			kept = append(kept, row)
		}
	}
	slices.Sort(dropped)
	return kept, dropped
}

// wording is a row without its digits, as a title may have the number of its page.
func wording(row sheet.Row) string {
	var text strings.Builder
	for _, cell := range row.Cells {
		text.WriteString(strings.Join(strings.FieldsFunc(cell.Text, unicode.IsDigit), "") + "\x00")
	}
	return text.String()
}

func isFooter(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool {
		isRule := len(c.Text) > 1 && strings.Trim(c.Text, "-=_+ ") == ""
		return c.Text != "" && !isRule && (len(c.Text) < len("page 1") || !footer.MatchString(c.Text))
	})
}
