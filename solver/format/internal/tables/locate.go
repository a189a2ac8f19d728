package tables

import (
	"fmt"
	"regexp"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

var (
	entry      = regexp.MustCompile(`^\[(\d+)\]\.?(.*)$`)
	windowPath = regexp.MustCompile(`^timeWindows\[(\d+)\]`)
	matrixCell = regexp.MustCompile(`^\.rows\[(\d+)\]\.values\[(\d+)\]$`)
	mention    = regexp.MustCompile(`\b(dock\.doors|origins|destinations|shipments|fleet)\[\d+\](\.location)?|\bdock\.location\b`)
)

// locate turns the path of a field into the cell, row or table that it came from.
func (r *reader) locate(path string) string {
	for _, s := range schema.Schemas[1:] {
		rest, ok := strings.CutPrefix(path, s.Field)
		t := r.Tables[s]
		if !ok {
			continue
		}
		if m := entry.FindStringSubmatch(rest); m != nil && notation.Atoi(m[1]) < len(r.entries[s]) {
			if at, ok := r.cellFor(r.List(s).Get(notation.Atoi(m[1])).Message().Interface(), m[2]); ok {
				return at.String()
			}
			from := r.entries[s][notation.Atoi(m[1])]
			if from.Sheet == nil {
				return from.Label + ", " + path
			}
			b, _ := from.BindingOf(m[2])
			return from.At(from.Row, b.Index).String() + missing(from.Table, b, m[2])
		}
		if t == nil && len(r.entries[s]) > 0 {
			return r.entries[s][0].Label
		}
		if t == nil {
			break
		}
		if m := matrixCell.FindStringSubmatch(rest); m != nil {
			return t.At(t.Body[notation.Atoi(m[1])], t.Width+notation.Atoi(m[2])).String()
		}
		return t.Label
	}
	t := r.Tables[schema.Settings]
	if t == nil && r.hasSite {
		return r.SiteLabel + ", " + path
	}
	if t == nil {
		return "settings"
	}
	if b, ok := t.BindingOf(path); ok {
		return t.At(b.Row, b.Index).String()
	}
	return t.Label
}

// cellOf is a field of a message, or with no path the whole of it.
type cellOf struct {
	owner proto.Message
	path  string
}

// cellFor finds the cell of one of several windows, or of a value that the orders gave to a store or supplier.
func (r *reader) cellFor(owner proto.Message, path string) (grid.Spot, bool) {
	if m := windowPath.FindStringSubmatch(path); m != nil {
		owner, path = owner.(*pb.Destination).TimeWindows[notation.Atoi(m[1])], ""
	}
	path, _, _ = strings.Cut(path, "[")
	if at, ok := r.cells[cellOf{owner, path}]; ok {
		return at, true
	}
	at, ok := r.cells[cellOf{owner, path + ".latest"}]
	return at, ok
}

// missing names the columns that a field needs, if the table has none of them.
func missing(t *grid.Table, b grid.Binding, path string) string {
	var names []string
	for _, c := range t.Columns {
		if b.Index < 0 && c.Field != "" && c.Is&schema.Unwritten == 0 && (c.Field == path || strings.HasPrefix(c.Field, path+".")) {
			names = append(names, c.Name)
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
			if s.Field == name && notation.Atoi(index) < len(entries) && entries[notation.Atoi(index)].Sheet != nil {
				return fmt.Sprint("row ", entries[notation.Atoi(index)].Row.Number)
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
