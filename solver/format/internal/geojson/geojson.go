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

// withPlace adds the id, and the name and address where they are given.
func withPlace(properties object, p outcome.Place) object {
	properties["id"] = p.ID
	if p.Name != "" {
		properties["name"] = p.Name
	}
	if p.Address != "" {
		properties["address"] = p.Address
	}
	return properties
}

// describedOrigins is nil unless some origin has a name or an address. Origins have no location, and so no feature.
func describedOrigins(day *pb.Instance, plan *pb.Plan) (origins []object) {
	if len(outcome.Origins(day)) == 0 {
		return nil
	}
	doors := outcome.InboundDoors(plan)
	for _, o := range day.Origins {
		origins = append(origins, withPlace(object{"door": doors[o.GetId()]}, outcome.PlaceOf(o)))
	}
	return origins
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
	if outcome.PricesLateness(day) && o.Plan != nil {
		dock["lateCost"] = o.Plan.LateCost
	}
	if day.Date != "" {
		dock["date"] = day.Date
	}
	if origins := describedOrigins(day, o.Plan); origins != nil {
		dock["origins"] = origins
	}
	named := outcome.Destinations(day)
	features := []object{feature("Point", home, dock)}
	for _, t := range outcome.Tours(day, o.Plan) {
		line := [][2]float64{home}
		for k, v := range t.Visits {
			line = append(line, places[v.Destination])
			features = append(features, feature("Point", places[v.Destination], stopProperties(t, k)))
		}
		if !t.Open() || len(line) == 1 {
			line = append(line, home)
		}
		if way := t.Way(); way != nil {
			line = way
		}
		kind, coordinates := lineGeometry(line)
		features = append(features, feature(kind, coordinates, routeProperties(t)))
	}
	for _, u := range o.Plan.GetUnserved() {
		features = append(features, feature("Point", places[u.Destination], withPlace(object{"kind": "unserved", "reason": u.Reason}, named.Of(u.Destination))))
	}
	data, err := json.Marshal(object{"type": "FeatureCollection", "features": features})
	return append(data, '\n'), err
}
