package values

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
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
func possibleMarks(text string, k *schema.Kind) (m marks) {
	if at, simple := notation.SimpleNumber(text); simple {
		switch mayGroup := k != schema.Degrees && len(text)-at == 4 && 1 <= at && at <= 3 && text[0] != '0'; {
		case at < 0 || mayGroup:
			return either
		case text[at] == '.':
			return point
		}
		return comma
	}
	if strings.Contains(text, ":") { // spares a column of times the patterns
		return 0
	}
	text = groupers.Replace(text)
	if withPoint.MatchString(text) {
		m |= point
	}
	if withComma.MatchString(text) {
		m |= comma
	}
	switch {
	case m != either || k != schema.Degrees:
		return m
	case strings.Contains(text, ","):
		return comma
	case strings.Contains(text, "."):
		return point
	}
	return m
}

// HasTwoReadings is true of a number such as 1.234, whose mark may be decimal or set off thousands.
func HasTwoReadings(text string) bool {
	mark, _ := notation.SimpleNumber(text)
	return mark > 0 && possibleMarks(text, schema.Plain) == either
}

// FindDecimalMarks takes the setting, and looks at every number that has only one reading.
func (r *Reader) FindDecimalMarks() {
	if at, given := r.Setting("decimal mark"); given {
		switch text := r.Text(at); {
		case text == "." || spell.Among(spell.Fold(text), "point dot period"):
			r.stated = point
		case text == "," || spell.Fold(text) == "comma":
			r.stated = comma
		default:
			r.Fail(at.String(), "is %s; it must be point or comma", grid.Quote(text))
		}
	}
	r.seenInTable, r.seenBySeparator = map[*sheet.Sheet]marks{}, map[rune]marks{}
	for _, t := range r.All() {
		var seen marks
		narrowNumbers(t)
		eachNumber(t, func(cell sheet.Cell, k *schema.Kind) {
			number, _ := schema.SplitUnit(cell.Text, k)
			if m := possibleMarks(number, k); cell.Kind == sheet.Text && m != either {
				seen |= m
			}
		})
		r.seenInTable[t.Sheet] |= seen
		r.seenBySeparator[t.Separator] |= seen
	}
}

func eachNumber(t *grid.Table, visit func(sheet.Cell, *schema.Kind)) {
	for _, b := range t.Bound {
		if !isNumber(t, b) {
			continue
		}
		visit(b.Row.At(b.Index), b.Kind)
		for _, row := range t.Body {
			visit(row.At(b.Index), b.Kind)
		}
	}
	if t.Columns == nil {
		for _, row := range t.Rows[min(1, len(t.Rows)):] {
			for _, cell := range row.Cells[1:] {
				visit(cell, schema.Plain)
			}
		}
	}
}

func isNumber(t *grid.Table, b grid.Binding) bool {
	if b.Field == "" || b.Kind == schema.ClockSpan {
		return false
	}
	_, field := schema.Reach(t.Prototype(), b.Field, true)
	return field.IsMap() || field.Kind() == protoreflect.DoubleKind
}

// markFor settles a number that has both readings, or returns either if nothing does.
func (r *Reader) markFor(t *grid.Table, text string) marks {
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

// Number returns 1 for a cell that is none, which leads to no further problem.
func (r *Reader) Number(at grid.Spot, k *schema.Kind) float64 {
	cell := at.Cell()
	text := cell.Text
	switch cell.Kind {
	case sheet.Broken:
		r.Fail(at.String(), "holds %s", text)
		return 1
	case sheet.Date, sheet.Time:
		r.Fail(at.String(), "holds a date or time where a number belongs; format the cell as a number and type it again")
		return 1
	case sheet.Text:
		if (text == "" || !notation.IsDigit(text[0])) && spell.Among(strings.ToLower(text), "inf +inf infinity \u221e") {
			return math.Inf(1)
		}
		text = r.plainNumber(at, k)
		if text == "" {
			return 1
		}
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		r.Fail(at.String(), "%s is too large", grid.Quote(cell.Text))
		return 1
	}
	return v
}

var (
	fromPoint = strings.NewReplacer(",", "", "_", "")
	fromComma = strings.NewReplacer(".", "", "_", "", ",", ".")
)

// plainNumber rewrites a typed number in Go's syntax, or returns "".
func (r *Reader) plainNumber(at grid.Spot, k *schema.Kind) string {
	typed := at.Cell().Text
	m, text := possibleMarks(typed, k), typed
	mark, simple := notation.SimpleNumber(typed)
	if !simple {
		text = groupers.Replace(typed)
	} else if mark < 0 {
		return typed
	}
	if m == either && strings.ContainsAny(text, ".,") {
		m = r.markFor(at.Table, text)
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
		r.Fail(at.String(), `%s may mean %s or %s; write it another way, or set "decimal mark" to point or comma in the settings`,
			grid.Quote(typed), fromPoint.Replace(text), fromComma.Replace(text))
	default:
		r.Fail(at.String(), "%s is not a number", grid.Quote(typed))
	}
	return ""
}

// narrowNumbers also puts a minus in front. It leaves ids and names as they are.
func narrowNumbers(t *grid.Table) {
	narrow := func(row sheet.Row, i int) {
		if i < len(row.Cells) {
			row.Cells[i] = notation.MinusInFront(notation.Narrowed(row.Cells[i]))
		}
	}
	for _, b := range t.Bound {
		if !b.Kind.IsText() && b.Kind != schema.Pair {
			narrow(b.Row, b.Index)
			for _, row := range t.Body {
				narrow(row, b.Index)
			}
		}
	}
	if t.Columns == nil {
		for _, row := range t.Rows[t.MatrixTop()+1:] {
			for i := grid.FirstFilled(row) + 1; i < len(row.Cells); i++ {
				narrow(row, i)
			}
		}
	}
}
