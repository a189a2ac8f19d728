package tables

import (
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

func (r *reader) readSettings() {
	siteUnit, placedBySite := r.Day.TimeUnit, r.Day.Dock.Location != nil
	for i := range schema.Settings.Columns { // in this order, the unit comes before the times
		if at, given := r.Setting(schema.Settings.Columns[i].Name); given && schema.Settings.Columns[i].Field != "" {
			b, _ := at.Binding(schema.Settings.Columns[i].Name)
			r.readValue(r.Day.ProtoReflect(), b, at)
		}
	}
	if at, given := r.Setting("time unit"); given && siteUnit != 0 && siteUnit != r.Day.TimeUnit {
		r.Fail(at.String(), "is not the time unit of %s; remove one", r.SiteLabel)
	}
	if at, given := r.Setting("dock location"); given && slices.ContainsFunc(at.Bound, func(b grid.Binding) bool { return b.IsPlace() && b.Kind != schema.Pair }) {
		r.Fail(at.String(), "gives the dock's place in a second way; remove one")
	}
	for _, names := range [][2]string{{"dock x", "dock y"}, {"dock y", "dock x"}, {"dock lat", "dock lng"}, {"dock lng", "dock lat"}} {
		at, given := r.Setting(names[0])
		if _, both := r.Setting(names[1]); given && !both && !placedBySite {
			r.Fail(at.String(), "%q is missing", names[1])
			r.Blamed[at.Label] = true
		}
	}
}

// findDock takes the dock's place and hours from a row of the destinations that is
// called dock or depot and gets no shipment, unless the settings give another place.
func (r *reader) findDock() {
	dock := r.Day.Dock
	i := slices.IndexFunc(r.Day.Destinations, func(d *pb.Destination) bool { return spell.Among(spell.Fold(d.Id), "dock depot crossdock") })
	if i < 0 || r.Day.Destinations[i].Location == nil ||
		slices.ContainsFunc(r.Day.Shipments, func(s *pb.Shipment) bool { return s.Destination == r.Day.Destinations[i].Id }) {
		if dock.Location == nil && r.Tables[schema.Distances] == nil && !r.InSite(schema.Distances) && !r.Incomplete[schema.Destinations] {
			r.Fail(r.locate("dock.location"), `the dock has no place; set "dock x" and "dock y", or "dock lat" and "dock lng", `+
				`or add a row with the id "dock" to the destinations`)
		}
		return
	}
	row, at := r.Day.Destinations[i], r.entries[schema.Destinations][i]
	if dock.Location != nil && !proto.Equal(dock.Location, row.Location) {
		r.Warn("%s was read as a customer, as the settings put the dock elsewhere", at)
		return
	}
	place := &pb.Destination{Id: row.Id, Name: row.Name, Address: row.Address, Location: row.Location, TimeWindow: row.TimeWindow}
	if row.GetMaxVisits() == 1 { // a column that was filled down
		place.MaxVisits = row.MaxVisits
	}
	if !proto.Equal(row, place) || row.TimeWindow != nil && dock.TimeWindow != nil {
		r.Fail(at.String(), "the dock's row may hold only its place, and its hours if the settings do not")
	}
	dock.Location = row.Location
	if row.TimeWindow != nil {
		dock.TimeWindow = row.TimeWindow
	}
	if dock.Id == "" {
		dock.Id = row.Id
	}
	r.Day.Destinations, r.entries[schema.Destinations] = slices.Delete(r.Day.Destinations, i, i+1), slices.Delete(r.entries[schema.Destinations], i, i+1)
}

// chooseHandling refuses a day that says two things of its floor, and fills in one that says nothing.
func (r *reader) chooseHandling() {
	var said []string
	for _, names := range [][]string{{"width", "spacing"}, {"floor metric", "floor cost per distance"}} {
		for _, name := range names {
			if at, given := r.Setting(name); given {
				said = append(said, at.String())
				break
			}
		}
	}
	if t := r.Tables[schema.Handling]; t != nil {
		said = append(said, t.Label)
	}
	dock := r.Day.Dock
	switch {
	case len(said) > 1:
		r.Fail(said[1], "gives the cost of handling in a second way, beside %s; remove one", said[0])
	case len(said) == 1:
		for _, pair := range [][2]string{{"width", "spacing"}, {"spacing", "width"}} {
			_, given := r.Setting(pair[0])
			if _, both := r.Setting(pair[1]); given && !both {
				r.Warn("%q is set and %q is not, so it is 0", pair[0], pair[1])
			}
		}
	case dock.Handling != nil: // from a JSON file
	case slices.ContainsFunc(dock.Doors, func(d *pb.Door) bool { return d.Position != nil }):
		dock.Handling = &pb.Dock_Floor{Floor: &pb.Floor{}}
		r.Note(`handling costs 1 for each unit of quantity and of floor distance; to change that, set "floor cost per distance"`)
	default:
		dock.Handling = &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}}
		r.Note(`handling costs 4 across the dock and 4 for each slot along it; to change that, set "width" and "spacing"`)
	}
}
