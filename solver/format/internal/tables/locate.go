package tables

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

var (
	entry      = regexp.MustCompile(`^\[(\d+)\]\.?(.*)$`)
	windowPath = regexp.MustCompile(`^timeWindows\[(\d+)\]`)
	matrixCell = regexp.MustCompile(`^\.rows\[(\d+)\]\.values\[(\d+)\]$`)
	mention    = regexp.MustCompile(`\b(dock\.doors|origins|destinations|shipments|fleet)\[\d+\](\.location)?|\bdock\.location\b`)
)

// locate turns the path of a field into the cell, row or table that it came from.
func (r *reader) locate(path string) string {
	for _, s := range schemas[1:] {
		rest, ok := strings.CutPrefix(path, s.field)
		t := r.tables[s]
		if !ok {
			continue
		}
		if m := entry.FindStringSubmatch(rest); m != nil && atoi(m[1]) < len(r.entries[s]) {
			if at, ok := r.cellFor(r.list(s).Get(atoi(m[1])).Message().Interface(), m[2]); ok {
				return at.String()
			}
			from := r.entries[s][atoi(m[1])]
			if from.Sheet == nil {
				return from.Label + ", " + path
			}
			b, _ := from.bindingOf(m[2])
			return from.at(from.row, b.index).String() + from.missing(b, m[2])
		}
		if t == nil && len(r.entries[s]) > 0 {
			return r.entries[s][0].Label
		}
		if t == nil {
			break
		}
		if m := matrixCell.FindStringSubmatch(rest); m != nil {
			return t.at(t.body[atoi(m[1])], t.width+atoi(m[2])).String()
		}
		return t.Label
	}
	t := r.tables[settings]
	if t == nil && r.site.Day != nil {
		return r.site.Label + ", " + path
	}
	if t == nil {
		return "settings"
	}
	if b, ok := t.bindingOf(path); ok {
		return t.at(b.row, b.index).String()
	}
	return t.Label
}

// cellOf is a field of a message, or with no path the whole of it.
type cellOf struct {
	owner proto.Message
	path  string
}

// cellFor finds the cell of one of several windows, or of a value that the orders gave to a store or supplier.
func (r *reader) cellFor(owner proto.Message, path string) (spot, bool) {
	if m := windowPath.FindStringSubmatch(path); m != nil {
		owner, path = owner.(*pb.Destination).TimeWindows[atoi(m[1])], ""
	}
	path, _, _ = strings.Cut(path, "[")
	if at, ok := r.cells[cellOf{owner, path}]; ok {
		return at, true
	}
	at, ok := r.cells[cellOf{owner, path + ".latest"}]
	return at, ok
}

// bindingOf finds the column of a field. For a message it is the last of those that fill it.
func (t *table) bindingOf(path string) (found binding, ok bool) {
	path, _, _ = strings.Cut(path, "[")
	found.index = -1
	for _, b := range t.bound {
		if b.kind == pair && strings.HasPrefix(path, b.field) || b.field == path && (b.kind != clockSpan || !ok) || b.kind == clockSpan && strings.HasPrefix(path, b.field+".") || b.key != "" && b.field+"."+b.key == path {
			return b, true
		}
		if strings.HasPrefix(b.field, path+".") {
			found, ok = b, true
		}
	}
	return found, ok
}

// missing names the columns that a field needs, if the table has none of them.
func (t *table) missing(b binding, path string) string {
	var names []string
	for _, c := range t.columns {
		if b.index < 0 && c.field != "" && c.is&unwritten == 0 && (c.field == path || strings.HasPrefix(c.field, path+".")) {
			names = append(names, c.name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf(" (%s)", strings.Join(names, ", "))
}

// reword puts the tables' terms in place of the schema's.
func (r *reader) reword(description string) string {
	description = mention.ReplaceAllStringFunc(description, func(path string) string {
		if path == "dock.location" {
			return "the dock's"
		}
		name, index, _ := strings.Cut(path, "[")
		index, _, _ = strings.Cut(index, "]")
		for s, entries := range r.entries {
			if s.field == name && atoi(index) < len(entries) && entries[atoi(index)].Sheet != nil {
				return fmt.Sprint("row ", entries[atoi(index)].row.Number)
			}
		}
		return path
	})
	return strings.NewReplacer(
		"travel.distanceMatrix", "table of distances", "SIDE_LEFT or SIDE_RIGHT", "left or right",
		"iShape and", "a dock without x and y, and", "has DOOR_MODE_INBOUND", "has the mode inbound",
		"needs dock.timetable", "needs a timetable", "its readyTime", "its ready time",
		"is given together with timeWindow; put all windows in timeWindows", "is given beside another column's window; put all windows in one cell, or number the columns",
		"without dock.timetable", "without a timetable",
		"add a timetable, or remove the field", `set "unloading fixed" or "changeover" in the settings, or remove the column`, "remove the field", "leave it blank",
	).Replace(description)
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
