package readback

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	planItem, marksItem = "plan", "checks"
	// chunkSize, in characters, is well below what a cell holds.
	chunkSize = 4000
)

// WithRecord adds to a plan's sheets the one that lets them be read back exactly.
func WithRecord(plan *pb.Plan, sheets []*sheet.Sheet) []*sheet.Sheet {
	if plan == nil {
		return sheets
	}
	plan = proto.CloneOf(plan)
	plan.Transfers = nil
	for i, id := range problem.RouteIDs(plan) {
		if plan.Routes[i] != nil {
			plan.Routes[i].Id = id
		}
	}
	var text bytes.Buffer
	if data, err := protojson.Marshal(plan); err != nil || json.Compact(&text, data) != nil {
		return sheets // an id is not UTF-8, so no day has it
	}
	s := &sheet.Sheet{Name: record.name, Hidden: true}
	s.Add(sheet.Texts(record.signs...)...)
	for _, item := range [][2]string{{planItem, text.String()}, {marksItem, marksOf(sheets)}} {
		for chunk := range slices.Chunk([]rune(item[1]), chunkSize) {
			s.Add(sheet.Texts(item[0], "#"+string(chunk)+"#")...) // the signs keep a piece from being trimmed, or taken for a number
		}
	}
	return append(sheets, s)
}

// recall finds out what was written, and gives the marks of its cells.
func (r *reader) recall() string {
	t, items := r.of(record), map[string][]string{}
	for _, row := range t.rows {
		item, piece := t.at(row, record.signs[0]).text(), t.at(row, record.signs[1]).text()
		items[item] = append(items[item], strings.TrimSuffix(strings.TrimPrefix(piece, "#"), "#"))
	}
	r.was = &pb.Plan{}
	r.recorded = protojson.UnmarshalOptions{DiscardUnknown: true}.Unmarshal([]byte(strings.Join(items[planItem], "")), r.was) == nil
	if !r.recorded {
		if t.headings != nil {
			r.Note("the table %q is damaged, so times are read to the minute, and not every edit can be noticed", record.name)
		}
		r.was = r.fromLoadList()
	}
	r.was, _ = ids.Respell(r.was, r.day)
	r.index()
	return strings.Join(items[marksItem], "")
}

func (r *reader) index() {
	r.wasRoute, r.wasOn = map[string]*pb.Route{}, map[string][]*pb.Route{}
	for _, in := range r.was.Inbound {
		r.doors.admit(in.Door)
		for _, id := range in.Origins {
			r.origins.admit(id)
		}
	}
	for _, route := range r.was.Routes {
		r.wasRoute[route.Id] = route
		r.doors.admit(route.Door)
		r.vehicles.admit(route.Vehicle)
		for _, stop := range route.Stops {
			r.destinations.admit(stop.Destination)
			r.wasOn[stop.Destination] = append(r.wasOn[stop.Destination], route)
		}
	}
	for _, u := range r.was.Unserved {
		r.destinations.admit(u.Destination)
	}
}

// fromLoadList stands in for a record. Of the sheets, the load list is the one that a planner has least cause to edit.
func (r *reader) fromLoadList() *pb.Plan {
	t, plan := r.of(loadList), &pb.Plan{}
	routes, seen, places := map[string]*pb.Route{}, map[[2]string]bool{}, map[*pb.Stop]float64{}
	first := func(a, b string) bool {
		defer func() { seen[[2]string{a, b}] = true }()
		return b != "" && !seen[[2]string{a, b}]
	}
	for _, row := range t.rows {
		name := func(n *names, heading string) string {
			id, _ := n.find(t.at(row, heading).text())
			return id
		}
		if origin := name(r.origins, "origin"); first("", origin) {
			plan.Inbound = append(plan.Inbound, &pb.Inbound{Door: name(r.doors, "inbound door"), Origins: []string{origin}})
		}
		switch id, destination := r.routeID(t.at(row, "route")), name(r.destinations, "destination"); {
		case id == "" || !first(id, destination):
		case id == unserved:
			plan.Unserved = append(plan.Unserved, &pb.Unserved{Destination: destination})
		default:
			if routes[id] == nil {
				routes[id] = &pb.Route{Id: id, Door: name(r.doors, "outbound door")}
				plan.Routes = append(plan.Routes, routes[id])
			}
			stop := &pb.Stop{Destination: destination}
			places[stop], _ = decimal(t.at(row, "stop").text())
			routes[id].Stops = append(routes[id].Stops, stop)
		}
	}
	for _, route := range plan.Routes {
		slices.SortStableFunc(route.Stops, func(a, b *pb.Stop) int { return cmp.Compare(places[a], places[b]) })
	}
	return plan
}
