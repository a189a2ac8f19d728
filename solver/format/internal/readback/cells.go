package readback

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

var quote = words.Quote

// some joins the first few.
func some(items []string, separator string) string {
	const most = 8
	if len(items) <= most {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(items[:most], separator), separator, len(items)-most)
}

// names holds the ids of one kind that a cell may name: those of the day, and those that the plan was written with.
type names struct {
	what  string
	inDay map[string]bool
	loose map[string][]string
	// lost has the first cell of each that the day no longer has.
	lost map[string]spot
}

func namesOf[T interface{ GetId() string }](what string, things []T) *names {
	n := &names{what: what, inDay: map[string]bool{}, loose: map[string][]string{}, lost: map[string]spot{}}
	for _, thing := range things {
		n.admit(thing.GetId())
		n.inDay[thing.GetId()] = true
	}
	return n
}

// loosely is what is left of an id when it is typed, or saved by a spreadsheet that takes it for a number.
func loosely(id string) string {
	id = strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(id)), " "))
	if v, ok := decimal(id); ok {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return id
}

func (n *names) admit(id string) {
	if _, known := n.inDay[id]; !known && id != "" {
		n.inDay[id], n.loose[loosely(id)] = false, append(n.loose[loosely(id)], id)
	}
}

func (n *names) find(text string) (id string, known bool) {
	if _, known := n.inDay[text]; known {
		return text, true
	}
	if matches := n.loose[loosely(text)]; len(matches) == 1 {
		return matches[0], true
	}
	return text, false
}

// id gives "" for a blank cell.
func (r *reader) id(n *names, at spot) string {
	id, known := n.find(at.text())
	switch _, seen := n.lost[id]; {
	case id == "" || r.Full():
	case !known:
		hint := ""
		if near := spell.Nearest(id, slices.Sorted(maps.Keys(n.inDay))); near != "" {
			hint = "; did you mean " + quote(near) + "?"
		}
		r.Add(at.String(), "no %s has the id %s%s", n.what, quote(id), hint)
	case !n.inDay[id] && !seen:
		n.lost[id] = at
	}
	return id
}

// decimal takes either decimal mark. No number of a plan's sheets has its thousands set apart.
func decimal(text string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.Replace(width.Fold.String(text), ",", ".", 1), 64)
	return v, err == nil && !math.IsInf(v, 0) && !math.IsNaN(v)
}

func (r *reader) number(at spot) float64 {
	v, ok := decimal(at.text())
	if !ok || v < 0 || at.cell().Kind > sheet.Number {
		r.Add(at.String(), "%s is not a number from 0 up", quote(at.cell().String()))
	}
	return v
}

// whole reads a count from 1, and gives it as text.
func (r *reader) whole(at spot, text string) string {
	v, ok := decimal(text)
	if !ok || v < 1 || v > 1e6 || v != math.Trunc(v) {
		r.Add(at.String(), "%s is not a whole number from 1 up", quote(text))
	}
	return strconv.Itoa(int(v))
}

// time gives nil for a blank cell.
func (r *reader) time(at spot) *float64 {
	if at.blank() {
		return nil
	}
	v, err := clock.Read(r.day, at.cell().String())
	if err != nil {
		r.Add(at.String(), "%s %v", quote(at.cell().String()), err)
		return nil
	}
	return &v
}

// shown is a time as the sheets have it.
func (r *reader) shown(time *float64) string {
	if time == nil {
		return ""
	}
	return r.clock.Text(*time, words.Decimal)
}
