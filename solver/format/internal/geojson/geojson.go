// Package geojson writes a plan's routes and stops for a map.
package geojson

import (
	"cmp"
	"encoding/json"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

type object = map[string]any

func feature(kind string, coordinates any, properties object) object {
	return object{"type": "Feature", "geometry": object{"type": kind, "coordinates": coordinates}, "properties": properties}
}

// withTimes adds those of the times that are given.
func withTimes(properties object, times map[string]*float64) object {
	for name, v := range times {
		if v != nil {
			properties[name] = *v
		}
	}
	return properties
}

// Marshal gives a point for the dock and each destination, and a line for each route.
func Marshal(day *pb.Instance, o *outcome.Outcome) ([]byte, error) {
	offGlobe := func(l *pb.Location) bool { return l == nil || l.Lat == nil }
	if offGlobe(day.GetDock().GetLocation()) || slices.ContainsFunc(day.GetDestinations(), func(d *pb.Destination) bool { return offGlobe(d.GetLocation()) }) {
		var r report.Report
		r.Add("", "GeoJSON needs lat and lng for the dock and every destination; svg draws any day")
		return nil, r.Err()
	}
	at := func(l *pb.Location) [2]float64 { return [2]float64{l.GetLng(), l.GetLat()} }
	home, places := at(day.Dock.Location), map[string][2]float64{}
	for _, d := range day.Destinations {
		places[d.Id] = at(d.Location)
	}
	dock := object{"kind": "dock", "id": cmp.Or(day.Dock.Id, "dock"), "feasible": o.Feasible, "verdict": o.Verdict}
	if outcome.Timed(day) && o.Plan != nil {
		dock["waitingCost"] = o.Plan.WaitingCost
	}
	features := []object{feature("Point", home, dock)}
	for i, route := range o.Plan.GetRoutes() {
		line := [][2]float64{home}
		for k, stop := range route.Stops {
			line = append(line, places[stop.Destination])
			features = append(features, feature("Point", places[stop.Destination], withTimes(
				object{"kind": "stop", "id": stop.Destination, "route": i + 1, "stop": k + 1, "door": route.Door, "quantity": stop.Quantity},
				map[string]*float64{"arrival": stop.Arrival, "waiting": stop.Waiting, "departure": stop.Departure})))
		}
		features = append(features, feature("LineString", append(line, home), withTimes(
			object{"kind": "route", "route": i + 1, "door": route.Door, "vehicle": route.Vehicle, "load": route.Load, "distance": route.Distance, "cost": route.Cost},
			map[string]*float64{"loadStart": route.LoadStart, "loadEnd": route.LoadEnd, "departure": route.Departure, "returnTime": route.ReturnTime})))
	}
	for _, u := range o.Plan.GetUnserved() {
		features = append(features, feature("Point", places[u.Destination], object{"kind": "unserved", "id": u.Destination, "reason": u.Reason}))
	}
	data, err := json.Marshal(object{"type": "FeatureCollection", "features": features})
	return append(data, '\n'), err
}
