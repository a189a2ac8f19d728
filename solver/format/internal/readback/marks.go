package readback

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// A mark is a short checksum. The record has one for each cell that is not read, so that an edit to it can be noticed.
const markSize = 5

func mark(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return base64.RawURLEncoding.EncodeToString(sum[:6])[:markSize]
}

// gist is what a cell keeps when a spreadsheet saves it.
func gist(cell sheet.Cell) string {
	text := sheet.Unescape(cell.String())
	if cell.Kind == sheet.Date {
		text = cell.Text
	}
	if seconds, ok := clock.Seconds(text); ok {
		return clock.Format(seconds)
	}
	if v, ok := decimal(text); ok {
		return strconv.FormatFloat(v, 'g', 10, 64)
	}
	return loosely(text)
}

// reads reports whether a cell is a decision. Of a driver's times, those of leaving the dock and of breaks are.
func (s spot) reads() bool {
	switch heading := s.table.headings[s.column]; {
	case s.table.kind == drivers && s.beside("stop").blank() && heading == "leave":
		return true
	case s.table.kind == drivers && s.beside("stop").blank() && heading == "arrive":
		return s.beside("place").text() == breakPlace
	default:
		return slices.Contains(s.table.decisions, heading)
	}
}

// marks gives the mark of a row's decisions, and by column those of its other cells.
func (t *table) marks(row sheet.Row) (key string, others map[int]string) {
	var decisions []string
	others = map[int]string{}
	for c, heading := range t.headings {
		if !(spot{t, row, c}).reads() {
			others[c] = gist(row.At(c))
		} else if text := gist(row.At(c)); text != "" {
			decisions = append(decisions, heading+"="+text)
		}
	}
	if t.decisions == nil { // its rows are told apart by their first cells
		decisions = []string{others[0]}
	}
	slices.Sort(decisions)
	key = mark(append(decisions, t.name)...)
	maps.DeleteFunc(others, func(_ int, text string) bool { return text == "" })
	for c, text := range others {
		others[c] = mark(key, t.headings[c], text)
	}
	return key, others
}

func (t *table) lineMark(row sheet.Row) string {
	parts := []string{t.name}
	for _, cell := range row.Cells {
		if text := gist(cell); text != "" {
			parts = append(parts, text)
		}
	}
	return mark(parts...)
}

func (t *table) sizeMark() string {
	filled := 0
	for _, row := range t.rows {
		if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return strings.TrimSpace(c.Text) != "" }) {
			filled++
		}
	}
	return mark(t.name, strconv.Itoa(filled))
}

func marksOf(sheets []*sheet.Sheet) string {
	var b book
	for _, s := range sheets {
		b.add(s.AsRead(), "")
	}
	all := map[string]bool{}
	for _, t := range b.tables {
		all[t.sizeMark()] = true
		for _, heading := range t.headings {
			all[mark(t.name, "heading", heading)] = true
		}
		for _, row := range t.rows {
			key, others := t.marks(row)
			all[key] = true
			for _, m := range others {
				all[m] = true
			}
		}
	}
	for _, t := range b.pages {
		all[t.sizeMark()] = true
		for _, row := range t.rows {
			all[t.lineMark(row)] = true
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(all)), "")
}

// checkMarks warns of the edits to what is only worked out from the plan and the day.
func (r *reader) checkMarks(text string, plan *pb.Plan) {
	written, visits := map[string]bool{}, visitsTo(plan)
	for ; len(text) >= markSize; text = text[markSize:] {
		written[text[:markSize]] = true
	}
	var changed []string
	for _, t := range r.tables {
		for _, row := range t.rows {
			key, others := t.marks(row)
			if id, _ := r.destinations.find(t.at(row, "destination").text()); !written[key] || len(visits[id]) > 1 {
				continue // the row was edited where it is read, or is a part
			}
			for _, c := range slices.Sorted(maps.Keys(others)) {
				if !written[others[c]] && written[mark(t.name, "heading", t.headings[c])] {
					changed = append(changed, spot{t, row, c}.String())
				}
			}
		}
	}
	for _, t := range r.pages {
		known := len(changed)
		for _, row := range t.rows {
			if !written[t.lineMark(row)] {
				changed = append(changed, spot{t, row, -1}.String())
			}
		}
		if len(changed) == known && !written[t.sizeMark()] {
			changed = append(changed, "the number of rows of "+t.label)
		}
	}
	if t := r.of(loadList); len(r.edits) == 0 && t.headings != nil && !written[t.sizeMark()] {
		changed = append(changed, fmt.Sprintf("the number of rows of %q", t.name))
	}
	if len(changed) > 0 {
		r.Warn("edits that do not count, as these cells are worked out from the plan and the day: %s. Change stops on %q, doors on %q, and freight in the day's own file",
			some(changed, "; "), drivers.name, doorPlan.name)
	}
}
