// Package write lays a day out as tables.
package write

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/hours"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// Sheets lays a valid day out as tables that are read as the same day.
func Sheets(day *pb.Instance) (sheets []*sheet.Sheet) {
	w := writer{day: day, ids: map[*schema.Schema]*ids.Set{schema.Doors: ids.Of(day.Dock.Doors), schema.Fleet: ids.Of(day.Fleet)}}
	for _, s := range schema.Lists {
		owner, field := schema.Reach(day.ProtoReflect(), s.Field, false)
		if list := owner.Get(field).List(); list.Len() > 0 || s != schema.Origins && s != schema.Fleet {
			sheets = append(sheets, w.list(s, list))
		}
	}
	for _, s := range schema.Matrices {
		if owner, field := schema.Reach(day.ProtoReflect(), s.Field, false); owner != nil && owner.Has(field) {
			sheets = append(sheets, w.matrix(s, owner.Get(field).Message().Interface().(*pb.Matrix)))
		}
	}
	return append(sheets, w.settings())
}

type writer struct {
	day *pb.Instance
	ids map[*schema.Schema]*ids.Set
}

func (w writer) settings() *sheet.Sheet {
	out := &sheet.Sheet{Name: schema.Settings.TableName}
	out.Add(sheet.Texts("setting", "value")...)
	for _, c := range schema.Settings.Columns {
		if c.Field == "" || c.Is&schema.Unwritten != 0 {
			continue
		}
		cell := w.cell(w.day.ProtoReflect(), c)
		if c.Name == "floor metric" && cell.Text == "" && w.day.Dock.GetFloor() != nil {
			cell.Text = "rectilinear" // something must say that there is a floor
		}
		if c.Name == "changeover" && cell.Text == "" && w.day.Dock.Timetable != nil {
			cell = sheet.NumberCell(0) // and that there is a timetable
		}
		if cell.Text != "" {
			out.Add(sheet.Cell{Text: c.Name}, cell)
		}
	}
	if w.day.TimeUnit != pb.TimeUnit_TIME_UNIT_UNSPECIFIED && hours.NightStart(w.day) > 0 {
		out.Add(sheet.Texts("overnight", "no")...) // its times after midnight are written as 25:00
	}
	return out
}

// list leaves out the columns that no row uses.
func (w writer) list(s *schema.Schema, list protoreflect.List) *sheet.Sheet {
	out := &sheet.Sheet{Name: s.TableName, Rows: make([]sheet.Row, list.Len()+1)}
	add := func(heading string, always bool, cell func(protoreflect.Message) sheet.Cell) {
		cells := []sheet.Cell{{Text: heading}}
		for i := range list.Len() {
			cells = append(cells, cell(list.Get(i).Message()))
			always = always || cells[i+1].Text != ""
		}
		for i := 0; always && i < len(cells); i++ {
			out.Rows[i].Cells = append(out.Rows[i].Cells, cells[i])
		}
	}
	for _, c := range s.Columns {
		if c.Field != "" && c.Is&schema.Unwritten == 0 {
			add(c.Name, c.Is&schema.Required != 0, func(m protoreflect.Message) sheet.Cell { return w.cell(m, c) })
		}
	}
	keys := map[string]bool{}
	for i := 0; s.Extra != "" && i < list.Len(); i++ {
		m, field := schema.Reach(list.Get(i).Message(), s.Extra, false)
		for key := range m.Get(field).Map().Range {
			keys[key.String()] = true
		}
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		spelled := key
		if key != strings.TrimSpace(key) || strings.HasPrefix(key, "'") {
			spelled = "'" + strconv.Quote(key)
		}
		add(strings.Fields(s.Prefixes)[0]+": "+spelled, true, func(m protoreflect.Message) sheet.Cell {
			m, field := schema.Reach(m, s.Extra, false)
			if v := m.Get(field).Map().Get(protoreflect.ValueOfString(key).MapKey()); v.IsValid() {
				return sheet.NumberCell(v.Float())
			}
			return sheet.Cell{}
		})
	}
	return out
}

// cell is blank for a field at its default, unless the cell is all that shows that its message is there.
func (w writer) cell(root protoreflect.Message, c schema.Column) sheet.Cell {
	m, field := schema.Reach(root, c.Field, false)
	if m == nil || !m.Has(field) && c.Is&schema.Required == 0 && !showsZero(m.Interface(), field) {
		return sheet.Cell{}
	}
	switch v := m.Get(field); {
	case c.Kind == schema.ClockSpan:
		return sheet.Cell{Text: w.windows(m.Interface().(*pb.Destination))}
	case c.Kind == schema.YesOrNo:
		return sheet.Cell{Text: "yes"}
	case field.IsList():
		return sheet.Cell{Text: idList(v.List(), w.ids[schema.Listed[c.Field]])}
	case field.Kind() == protoreflect.StringKind:
		return sheet.Cell{Text: v.String()}
	case field.Kind() == protoreflect.EnumKind:
		return sheet.Cell{Text: schema.WordFor(field.Enum().Values().ByNumber(v.Enum()))}
	case field.Kind() == protoreflect.Int32Kind:
		return sheet.NumberCell(float64(v.Int()))
	case c.Kind.Of == schema.OfTime:
		if seconds, ok := w.onClock(v.Float()); ok {
			return sheet.TimeCell(seconds)
		}
	}
	return sheet.NumberCell(m.Get(field).Float())
}

// onClock is true only of a time that comes back exactly.
func (w writer) onClock(v float64) (seconds int, ok bool) {
	unit := clock.SecondsIn(w.day.TimeUnit)
	whole := math.Round(v * unit)
	return int(whole), unit != 0 && whole < 100*3600 && whole/unit == v
}

func showsZero(m proto.Message, field protoreflect.FieldDescriptor) bool {
	switch m := m.(type) {
	case *pb.Position, *pb.IShape, *pb.Overtime:
		return true
	case *pb.TimeWindow:
		return field.Name() == "earliest"
	case *pb.Location:
		return m.Lat == nil && len(field.Name()) == 1
	}
	return false
}

func idList(list protoreflect.List, known *ids.Set) string {
	var ids []string
	for i := range list.Len() {
		ids = append(ids, list.Get(i).String())
	}
	awkward := func(id string) bool { return strings.ContainsAny(id, "|[") || id != strings.TrimSpace(id) }
	joined := strings.Join(ids, "|")
	if len(ids) == 1 || known.Find(joined) == nil && !slices.ContainsFunc(ids, awkward) {
		return joined
	}
	text, _ := json.Marshal(ids) // strings always have a form
	return string(text)
}

func (w writer) matrix(s *schema.Schema, m *pb.Matrix) *sheet.Sheet {
	ids := m.Ids
	if len(ids) == 0 {
		ids = schema.DefaultOrder(w.day, s)
	}
	out := &sheet.Sheet{Name: s.TableName}
	out.Add(sheet.Texts(append([]string{"from / to"}, ids...)...)...)
	for i, row := range m.Rows {
		out.AddNumbers(ids[i], row.Values)
	}
	return out
}

// windows writes a store's windows in one cell.
func (w writer) windows(d *pb.Destination) string {
	end := func(v float64) string {
		if seconds, ok := w.onClock(v); ok {
			return clock.Format(seconds)
		}
		text := sheet.NumberCell(v).Text
		if values.HasTwoReadings(text) {
			text += "0"
		}
		return text
	}
	var spans []string
	for _, window := range d.TimeWindows {
		if window.Latest == nil {
			spans = append(spans, "from "+end(window.Earliest))
		} else {
			spans = append(spans, end(window.Earliest)+" to "+end(*window.Latest))
		}
	}
	return strings.Join(spans, " | ")
}
