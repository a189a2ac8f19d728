package tables

import (
	"regexp"
	"slices"
	"strings"
)

// timed reports whether the tables give the dock a timetable. It needs the settings to have been found.
func (r *reader) timed() bool {
	t := r.tables[settings]
	return r.tables[crossing] != nil || t != nil && slices.ContainsFunc(t.bound, func(b binding) bool { return b.is&ofTimetable != 0 })
}

// matchInUse is match, but takes a synonym for a timetable's column only on a timed day.
// On another, a supplier's "deadline" is a planner's note, and no reason to refuse the day.
func (r *reader) matchInUse(t *table, heading string) (*column, int) {
	c, rank := t.match(heading)
	if c != nil && c.is&ofTimetable != 0 && rank > 0 && !r.timed() {
		return nil, 0
	}
	return c, rank
}

var per = regexp.MustCompile(`(?i)/|\b(per|an?|each)\b`)

// unitOf gives the seconds in the unit of time that a column's heading or a setting's name states, or 0.
func (r *reader) unitOf(c *column, heading spot) float64 {
	text := heading.cell().Text
	if c.is&perTime != 0 { // "waiting cost per hour (EUR)" as well as "waiting cost (EUR/h)"
		return max(unitIn(text), secondsInLastWord(remark.ReplaceAllString(text, "")))
	}
	m := remark.FindStringSubmatch(text)
	if m == nil || c.is&ofTimetable == 0 {
		return unitIn(text)
	}
	parts := per.Split(m[1], 2) // "min/pallet"
	if c.is&perUnit != 0 && len(parts) == 2 && secondsInLastWord(parts[0]) == 0 && secondsInLastWord(parts[1]) != 0 {
		r.fail(heading.String(), "%s is a speed; give the time that one unit takes, as in %q", quote(m[1]), c.name+" (min)")
	}
	return secondsInLastWord(parts[0])
}

// costOfTime reads a cost for each of the heading's units of time, as one for each of the day's.
func (r *reader) costOfTime(at spot, headingUnit float64) float64 {
	v := r.number(at, 0)
	if headingUnit != 0 {
		return v * r.dayUnit(at) / headingUnit
	}
	if r.bareCost.table == nil && v != 0 {
		r.bareCost = at
	}
	return v
}

// chooseCrossing refuses a day that says two things of its crossing times.
func (r *reader) chooseCrossing() {
	if at, given := r.setting("crossing time"); given && r.tables[crossing] != nil {
		r.fail(at.String(), "gives the crossing time in a second way, beside %s; remove one", r.tables[crossing].Label)
	}
}

// noteEmptyOrigins is for a row of sums or a note among the origins. On a timed day it would hold a door, like any truck.
func (r *reader) noteEmptyOrigins() {
	t := r.tables[origins]
	if t == nil || !r.timed() {
		return
	}
	supplies := map[string]bool{}
	for _, s := range r.day.Shipments {
		supplies[s.Origin] = true
	}
	var rows []string
	for i, o := range r.day.Origins {
		if !supplies[o.Id] && len(rows) < 20 {
			rows = append(rows, quote(o.Id)+" in "+t.at(t.body[i], -1).String())
		}
	}
	if len(rows) > 0 {
		r.Warn("these origins have no shipment, yet each takes a turn at a door; remove any that is a total or a note: %s", strings.Join(rows, "; "))
	}
}
