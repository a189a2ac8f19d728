package tables

import (
	"math"
	"regexp"
	"strconv"
	"strings"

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

// possibleMarks says with which decimal marks the text is a number.
func possibleMarks(text string, k *kind) (m marks) {
	if rest := strings.Trim(text, "0123456789"); rest == "" && text != "" {
		return either
	} else if (rest == "." || rest == ",") && len(text) > 1 && (k == degrees || len(text)-strings.Index(text, rest) != 4) {
		return map[bool]marks{true: point, false: comma}[rest == "."]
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

// findDecimalMarks looks at every number that has only one reading.
func (r *reader) findDecimalMarks() {
	r.seenInTable, r.seenBySeparator = map[*sheet.Sheet]marks{}, map[rune]marks{}
	for _, t := range r.allTables() {
		var seen marks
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
		if among(strings.ToLower(text), "inf +inf infinity \u221e") {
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
	m, text := possibleMarks(typed, k), groupers.Replace(typed)
	if m == either && strings.ContainsAny(text, ".,") {
		m = r.markFor(at.table, text)
	} else if m == either {
		m = point
	}
	switch m {
	case point:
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
