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
	seenInTable     map[*table]marks
	seenBySeparator map[rune]marks
}

var (
	groupers = strings.NewReplacer(" ", "_", "\u00a0", "_", "\u202f", "_", "\u2009", "_", "'", "_", "\u2019", "_", "\u2212", "-", "_", "?")
	// These match a number with each decimal mark, once its other separators of thousands are underscores.
	withPoint = regexp.MustCompile(`^[+-]?((\d+|[1-9]\d{0,2}((,\d{3})+|(_\d{3})+)|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`)
	withComma = regexp.MustCompile(`^[+-]?((\d+|[1-9]\d{0,2}((\.\d{3})+|(_\d{3})+))(,\d*)?|,\d+)([eE][+-]?\d+)?$`)
)

// possibleMarks says with which decimal marks the text is a number.
func possibleMarks(text string, is trait) (m marks) {
	if plain := strings.Trim(text, "0123456789"); plain == "" && text != "" {
		return either
	} else if (plain == "." || plain == ",") && len(text) > 1 && (is&degrees != 0 || len(text)-strings.Index(text, plain) != 4) {
		return map[bool]marks{true: point, false: comma}[plain == "."]
	}
	if text = groupers.Replace(text); withPoint.MatchString(text) {
		m |= point
	}
	if withComma.MatchString(text) {
		m |= comma
	}
	switch {
	case m != either || is&degrees == 0:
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
	r.seenInTable, r.seenBySeparator = map[*table]marks{}, map[rune]marks{}
	for _, t := range r.tables {
		var seen marks
		t.eachNumber(func(cell sheet.Cell, is trait) {
			if m := possibleMarks(cell.Text, is); cell.Kind == sheet.Text && m != either {
				seen |= m
			}
		})
		r.seenInTable[t] = seen
		r.seenBySeparator[t.Separator] |= seen
	}
}

func (t *table) eachNumber(visit func(sheet.Cell, trait)) {
	for _, b := range t.bound {
		if !t.isNumber(b) {
			continue
		}
		visit(b.row.At(b.index), b.is)
		for _, row := range t.body {
			visit(row.At(b.index), b.is)
		}
	}
	if t.columns == nil {
		for _, row := range t.Rows[min(1, len(t.Rows)):] {
			for _, cell := range row.Cells[1:] {
				visit(cell, 0)
			}
		}
	}
}

func (t *table) isNumber(b binding) bool {
	if b.field == "" {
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
	case r.seenInTable[t] != 0:
		return r.seenInTable[t]
	case r.seenBySeparator[t.Separator] != 0:
		return r.seenBySeparator[t.Separator]
	case t.Separator == ',' && strings.Contains(text, "."): // where the comma is decimal, it does not separate
		return point
	}
	return either
}

// number returns 1 for a cell that is none, which leads to no further problem.
func (r *reader) number(at spot, is trait) float64 {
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
		if text = r.plainNumber(at, is); text == "" {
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
func (r *reader) plainNumber(at spot, is trait) string {
	typed := at.cell().Text
	m, text := possibleMarks(typed, is), groupers.Replace(typed)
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
