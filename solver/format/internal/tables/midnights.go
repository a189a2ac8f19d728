package tables

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// A system that has no time for a field writes midnight. So 00:00 to 00:00 is all day, and nothing closes as the day begins.

// ends names the columns that make a period.
var ends = [][2]string{
	{"earliest", "latest"}, {"earliest 2", "latest 2"}, {"earliest 3", "latest 3"},
	{"shift start", "shift end"}, {"ready time", "due time"}, {"dock opens", "dock closes"},
}

// midnightOf reports whether a cell is a midnight, and gives its date if it has one.
func (r *reader) midnightOf(cell sheet.Cell) (date time.Time, is bool) {
	if d, dated := parseDate(cell); dated {
		date, cell = r.pick(d), sheet.Cell{Text: d.clock}
	}
	if v, err := strconv.ParseFloat(cell.Text, 64); err == nil {
		return date, v == 0
	}
	seconds, ok := clock.Seconds(cell.Text)
	return date, ok && seconds == 0
}

// readMidnights rewrites the cells. It needs the day's date.
func (r *reader) readMidnights() {
	var first, literal spot
	for _, t := range r.allTables() {
		for _, b := range t.bound {
			i := slices.IndexFunc(ends, func(names [2]string) bool { return names[1] == b.name })
			if i < 0 && b.kind != clockSpan || r.Full() {
				continue
			}
			other := map[sheet.Cell]bool{} // most cells of a column repeat a few times of day
			for at := range t.cellsOf(b) {
				if other[at.cell()] {
					continue
				}
				if _, is := r.midnightOf(at.cell()); !is && b.kind != clockSpan {
					other[at.cell()] = true
					continue
				}
				switch cell, changed := r.withoutMidnight(at, b, i); {
				case !changed:
				case r.mayBeMeant(at):
					literal = firstOf(literal, at)
				default:
					first, at.row.Cells[at.column] = firstOf(first, at), cell
					if start := at.startOf(i); cell.Text == "" && start.cell().Text != "" {
						start.row.Cells[start.column] = cell
					}
				}
			}
		}
	}
	if first.table != nil {
		r.Note("times that end at 00:00, as in %s, were read as lasting all day", first)
	}
	if _, bare := bareNumber(literal.cell()); literal.table != nil && !bare {
		r.Warn("%s ends as the day begins; if it has no limit, leave it blank", literal)
	}
}

func firstOf(first, next spot) spot {
	if first.table == nil {
		return next
	}
	return first
}

// mayBeMeant is true of a time as we write it, which is on the clock only in a day with a unit.
func (r *reader) mayBeMeant(at spot) bool {
	_, bare := bareNumber(at.cell())
	_, hasUnit := r.setting("time unit")
	return at.ours && (bare || hasUnit)
}

// startOf finds the cell that begins the period which this one ends.
func (s spot) startOf(period int) spot {
	if period < 0 {
		return spot{table: s.table, column: -1}
	}
	b, _ := s.binding(ends[period][0])
	if s.schema == settings {
		return s.at(b.row, b.index)
	}
	return s.at(s.row, b.index)
}

// withoutMidnight gives what an end at midnight, or a span, should say. A blank end takes its start with it.
func (r *reader) withoutMidnight(at spot, b binding, period int) (cell sheet.Cell, changed bool) {
	if b.kind == clockSpan {
		return r.withoutEmptySpans(at.cell())
	}
	date, _ := r.midnightOf(at.cell())
	start := at.startOf(period).cell()
	startDate, opens := r.midnightOf(start)
	_, bare := bareNumber(at.cell())
	switch {
	case !date.IsZero() && (date.Equal(startDate) || start.Text == "" && date.Equal(r.midnight)):
		if opens && date.Equal(r.midnight) {
			return cell, true
		}
		return sheet.Cell{Text: date.AddDate(0, 0, 1).Format("2006-01-02 15:04")}, true
	case !date.IsZero(), start.Text != "" && !opens:
		return cell, false
	case at.schema == destinations && b.is&later == 0 && !bare && (start.Text == "" || r.undated.After(r.midnight)):
		return sheet.TimeCell(secondsInDay), true
	}
	return cell, true
}

func (r *reader) withoutEmptySpans(cell sheet.Cell) (sheet.Cell, bool) {
	if !strings.Contains(cell.Text, "0") {
		return cell, false
	}
	all := spansOf(cell.Text)
	spans := slices.DeleteFunc(slices.Clone(all), func(span string) bool {
		both := endsOf(span)
		if both == nil {
			return false
		}
		from, opens := r.midnightOf(sheet.Cell{Text: both[0]})
		to, closes := r.midnightOf(sheet.Cell{Text: both[1]})
		return opens && closes && !to.After(from)
	})
	return sheet.Cell{Text: strings.Join(spans, " | ")}, len(spans) < len(all)
}
