package tables

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// marks is a set of decimal marks.
type marks uint8

const (
	point marks = 1 << iota
	comma
	either = point | comma
)

// numbers decides what 1,234 and 1.234 mean.
type numbers struct {
	// stated is the setting, if there is one.
	stated marks
	// seen holds the marks that other numbers are known to have: in a table, and in all tables of a separator.
	seenInTable     map[*sheet.Sheet]marks
	seenBySeparator map[rune]marks
}

var (
	groupers = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "\u2019", "_", "\u2212", "-", "_", "?")
	// These match a number with each decimal mark, once its other separators of thousands are underscores.
	withPoint = regexp.MustCompile(`^[+-]?((\d+|[1-9]\d{0,2}((,\d{3})+|(_\d{3})+)|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`)
	withComma = regexp.MustCompile(`^[+-]?((\d+|[1-9]\d{0,2}((\.\d{3})+|(_\d{3})+))(,\d*)?|,\d+)([eE][+-]?\d+)?$`)
)

// simpleNumber reports whether a text is digits with at most one mark, and where that is, or -1.
// It spares the millions of cells of a matrix all that is done for other text.
func simpleNumber(text string) (mark int, ok bool) {
	mark = -1
	for i := range len(text) {
		if c := text[i]; mark < 0 && (c == '.' || c == ',') {
			mark = i
		} else if !isDigit(c) {
			return -1, false
		}
	}
	return mark, len(text) > 1 || text != "" && mark < 0
}

// possibleMarks says with which decimal marks the text is a number.
func possibleMarks(text string, k *kind) (m marks) {
	if at, simple := simpleNumber(text); simple {
		switch mayGroup := k != degrees && len(text)-at == 4 && 1 <= at && at <= 3 && text[0] != '0'; {
		case at < 0 || mayGroup:
			return either
		case text[at] == '.':
			return point
		}
		return comma
	}
	if text = groupers.Replace(text); withPoint.MatchString(text) {
		m |= point
	}
	if withComma.MatchString(text) {
		m |= comma
	}
	switch {
	case m != either || k != degrees:
		return m
	case strings.Contains(text, ","):
		return comma
	case strings.Contains(text, "."):
		return point
	}
	return m
}

// findDecimalMarks takes the setting, and looks at every number that has only one reading.
func (r *reader) findDecimalMarks() {
	if at, given := r.setting("decimal mark"); given {
		switch text := r.text(at); {
		case text == "." || among(fold(text), "point dot period"):
			r.stated = point
		case text == "," || fold(text) == "comma":
			r.stated = comma
		default:
			r.fail(at.String(), "is %s; it must be point or comma", quote(text))
		}
	}
	r.seenInTable, r.seenBySeparator = map[*sheet.Sheet]marks{}, map[rune]marks{}
	for _, t := range r.allTables() {
		var seen marks
		t.narrowNumbers()
		t.eachNumber(func(cell sheet.Cell, k *kind) {
			number, _ := splitUnit(cell.Text, k)
			if m := possibleMarks(number, k); cell.Kind == sheet.Text && m != either {
				seen |= m
			}
		})
		r.seenInTable[t.Sheet] |= seen
		r.seenBySeparator[t.Separator] |= seen
	}
}

func (t *table) eachNumber(visit func(sheet.Cell, *kind)) {
	for _, b := range t.bound {
		if !t.isNumber(b) {
			continue
		}
		visit(b.row.At(b.index), b.kind)
		for _, row := range t.body {
			visit(row.At(b.index), b.kind)
		}
	}
	if t.columns == nil {
		for _, row := range t.Rows[min(1, len(t.Rows)):] {
			for _, cell := range row.Cells[1:] {
				visit(cell, plain)
			}
		}
	}
}

func (t *table) isNumber(b binding) bool {
	if b.field == "" || b.kind == clockSpan {
		return false
	}
	_, field := reach(t.prototype(), b.field, true)
	return field.IsMap() || field.Kind() == protoreflect.DoubleKind
}

// markFor settles a number that has both readings, or returns either if nothing does.
func (r *reader) markFor(t *table, text string) marks {
	switch {
	case r.stated != 0:
		return r.stated
	case r.seenInTable[t.Sheet] != 0:
		return r.seenInTable[t.Sheet]
	case r.seenBySeparator[t.Separator] != 0:
		return r.seenBySeparator[t.Separator]
	case t.Separator == ',' && strings.Contains(text, "."): // where the comma is decimal, it does not separate
		return point
	}
	return either
}

// number returns 1 for a cell that is none, which leads to no further problem.
func (r *reader) number(at spot, k *kind) float64 {
	cell := at.cell()
	text := cell.Text
	switch cell.Kind {
	case sheet.Broken:
		r.fail(at.String(), "holds %s", text)
		return 1
	case sheet.Date, sheet.Time:
		r.fail(at.String(), "holds a date or time where a number belongs; format the cell as a number and type it again")
		return 1
	case sheet.Text:
		if (text == "" || !isDigit(text[0])) && among(strings.ToLower(text), "inf +inf infinity \u221e") {
			return math.Inf(1)
		}
		if text = r.plainNumber(at, k); text == "" {
			return 1
		}
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		r.fail(at.String(), "%s is too large", quote(cell.Text))
		return 1
	}
	return v
}

var (
	fromPoint = strings.NewReplacer(",", "", "_", "")
	fromComma = strings.NewReplacer(".", "", "_", "", ",", ".")
)

// plainNumber rewrites a typed number in Go's syntax, or returns "".
func (r *reader) plainNumber(at spot, k *kind) string {
	typed := at.cell().Text
	m, text := possibleMarks(typed, k), typed
	mark, simple := simpleNumber(typed)
	if !simple {
		text = groupers.Replace(typed)
	} else if mark < 0 {
		return typed
	}
	if m == either && strings.ContainsAny(text, ".,") {
		m = r.markFor(at.table, text)
	} else if m == either {
		m = point
	}
	switch m {
	case point:
		if simple && typed[mark] == '.' {
			return typed
		}
		return fromPoint.Replace(text)
	case comma:
		return fromComma.Replace(text)
	case either:
		r.fail(at.String(), `%s may mean %s or %s; write it another way, or set "decimal mark" to point or comma in the settings`,
			quote(typed), fromPoint.Replace(text), fromComma.Replace(text))
	default:
		r.fail(at.String(), "%s is not a number", quote(typed))
	}
	return ""
}

// narrowed gives the usual forms of full-width digits and signs.
func narrowed(cell sheet.Cell) sheet.Cell {
	if strings.IndexByte(cell.Text, 0xef) >= 0 { // in UTF-8, they all begin so
		cell.Text = width.Fold.String(cell.Text)
	}
	return cell
}

// ledgerMinus is a negative number as accounts write it.
var ledgerMinus = regexp.MustCompile(`^(\d[\d.,']*)-$|^\((\d[\d.,']*)\)$`)

// narrowNumbers also puts a minus in front. It leaves ids and names as they are.
func (t *table) narrowNumbers() {
	narrow := func(row sheet.Row, i int) {
		if i < len(row.Cells) {
			row.Cells[i] = narrowed(row.Cells[i])
			if text := row.Cells[i].Text; strings.HasSuffix(text, "-") || strings.HasSuffix(text, ")") {
				row.Cells[i].Text = ledgerMinus.ReplaceAllString(text, "-$1$2")
			}
		}
	}
	for _, b := range t.bound {
		if !b.kind.isText() && b.kind != pair {
			narrow(b.row, b.index)
			for _, row := range t.body {
				narrow(row, b.index)
			}
		}
	}
	if t.columns == nil {
		for _, row := range t.Rows[t.matrixTop()+1:] {
			for i := firstFilled(row) + 1; i < len(row.Cells); i++ {
				narrow(row, i)
			}
		}
	}
}
