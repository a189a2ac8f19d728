package layout

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// A system that has no time for a field writes midnight. So 00:00 to 00:00 is all day, and nothing closes as the day begins.

// ends names the columns that make a period.
var ends = [][2]string{
	{"earliest", "latest"}, {"earliest 2", "latest 2"}, {"earliest 3", "latest 3"},
	{"shift start", "shift end"}, {"ready time", "due time"}, {"dock opens", "dock closes"},
}

// midnightOf reports whether a cell is a midnight, and gives its date if it has one.
func (r *rewriter) midnightOf(cell sheet.Cell) (date time.Time, is bool) {
	if d, dated := notation.ParseDate(cell); dated {
		date, cell = r.values.Pick(d), sheet.Cell{Text: d.Clock}
	}
	if v, err := strconv.ParseFloat(cell.Text, 64); err == nil {
		return date, v == 0
	}
	seconds, ok := clock.Seconds(cell.Text)
	return date, ok && seconds == 0
}

// OpenMidnights rewrites such cells. It needs the day's date.
func OpenMidnights(v *values.Reader) {
	r := &rewriter{Set: v.Set, values: v}
	var first, literal grid.Spot
	for _, t := range r.All() {
		for _, b := range t.Bound {
			i := slices.IndexFunc(ends, func(names [2]string) bool { return names[1] == b.Name })
			if i < 0 && b.Kind != schema.ClockSpan || r.Full() {
				continue
			}
			other := map[sheet.Cell]bool{} // most cells of a column repeat a few times of day
			for at := range t.CellsOf(b) {
				if other[at.Cell()] {
					continue
				}
				if _, is := r.midnightOf(at.Cell()); !is && b.Kind != schema.ClockSpan {
					other[at.Cell()] = true
					continue
				}
				switch cell, changed := r.withoutMidnight(at, b, i); {
				case !changed:
				case r.mayBeMeant(at):
					literal = firstOf(literal, at)
				default:
					first, at.Row.Cells[at.Column] = firstOf(first, at), cell
					if start := startOf(at, i); cell.Text == "" && start.Cell().Text != "" {
						start.Row.Cells[start.Column] = cell
					}
				}
			}
		}
	}
	if first.Table != nil {
		r.Note("times that end at 00:00, as in %s, were read as lasting all day", first)
	}
	if _, bare := notation.BareNumber(literal.Cell()); literal.Table != nil && !bare {
		r.Warn("%s ends as the day begins; if it has no limit, leave it blank", literal)
	}
}

func firstOf(first, next grid.Spot) grid.Spot {
	if first.Table == nil {
		return next
	}
	return first
}

// mayBeMeant is true of a time as we write it, which is on the clock only in a day with a unit.
func (r *rewriter) mayBeMeant(at grid.Spot) bool {
	_, bare := notation.BareNumber(at.Cell())
	_, hasUnit := r.Setting("time unit")
	return at.Ours && (bare || hasUnit)
}

// startOf finds the cell that begins the period which this one ends.
func startOf(s grid.Spot, period int) grid.Spot {
	if period < 0 {
		return grid.Spot{Table: s.Table, Column: -1}
	}
	b, _ := s.Binding(ends[period][0])
	if s.Schema == schema.Settings {
		return s.At(b.Row, b.Index)
	}
	return s.At(s.Row, b.Index)
}

// withoutMidnight gives what an end at midnight, or a span, should say. A blank end takes its start with it.
func (r *rewriter) withoutMidnight(at grid.Spot, b grid.Binding, period int) (cell sheet.Cell, changed bool) {
	if b.Kind == schema.ClockSpan {
		return r.withoutEmptySpans(at.Cell())
	}
	date, _ := r.midnightOf(at.Cell())
	start := startOf(at, period).Cell()
	startDate, opens := r.midnightOf(start)
	_, bare := notation.BareNumber(at.Cell())
	switch {
	case !date.IsZero() && (date.Equal(startDate) || start.Text == "" && date.Equal(r.values.Midnight)):
		if opens && date.Equal(r.values.Midnight) {
			return cell, true
		}
		return sheet.Cell{Text: date.AddDate(0, 0, 1).Format("2006-01-02 15:04")}, true
	case !date.IsZero(), start.Text != "" && !opens:
		return cell, false
	case at.Schema == schema.Destinations && b.Is&schema.Later == 0 && !bare && (start.Text == "" || r.values.Undated.After(r.values.Midnight)):
		return sheet.TimeCell(schema.SecondsInDay), true
	}
	return cell, true
}

func (r *rewriter) withoutEmptySpans(cell sheet.Cell) (sheet.Cell, bool) {
	if !strings.Contains(cell.Text, "0") {
		return cell, false
	}
	all := notation.SpansOf(cell.Text)
	spans := slices.DeleteFunc(slices.Clone(all), func(span string) bool {
		both := notation.EndsOf(span)
		if both == nil {
			return false
		}
		from, opens := r.midnightOf(sheet.Cell{Text: both[0]})
		to, closes := r.midnightOf(sheet.Cell{Text: both[1]})
		return opens && closes && !to.After(from)
	})
	return sheet.Cell{Text: strings.Join(spans, " | ")}, len(spans) < len(all)
}
