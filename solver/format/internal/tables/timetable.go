package tables

import (
	"slices"
	"strings"
)

// timed reports whether the tables give the dock a timetable. It needs the settings to have been found.
func (r *reader) timed() bool {
	t := r.tables[settings]
	return r.day.GetDock().GetTimetable() != nil || r.tables[crossing] != nil || t != nil && slices.ContainsFunc(t.bound, func(b binding) bool { return b.is&ofTimetable != 0 })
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
