// Package tables turns a planner's tables into a day, and back.
package tables

import "slices"

// column ties a heading, or the name of a setting, to a field of the schema.
type column struct {
	name string
	// field is a path of JSON names from the table's message.
	field string
	// synonyms are separated by spaces, and folded.
	synonyms string
	is       trait
}

type trait uint8

const (
	required trait = 1 << iota
	// aTime may be typed as 08:30. One that is brief is seldom more than a few hours.
	aTime
	brief
	// degrees are never in the thousands, so their one separator is decimal.
	degrees
	// perUnit is a time for each unit of quantity, and perTime a cost for each unit of time.
	perUnit
	perTime
	// ofTimetable has a meaning only on a timed day.
	ofTimetable
)

// schema describes one kind of table.
type schema struct {
	name, synonyms string
	// field is the path from the Instance to its list or matrix.
	field   string
	columns []column
	// extra is the map that headings such as "load: kg" fill, and prefixes are what may come before their colon.
	extra, prefixes string
}

var (
	allowedDoors = column{"allowed doors", "allowedDoors", "doors alloweddoor permitteddoors", 0}

	doors = &schema{name: "doors", synonyms: "gates bays dockdoors", field: "dock.doors", columns: []column{
		{"id", "id", "door doorid doorno doornumber gate bay code name", required},
		{"side", "side", "wall", 0},
		{"slot", "slot", "", 0},
		{"x", "position.x", "positionx posx xcoord", 0},
		{"y", "position.y", "positiony posy ycoord", 0},
		{"capacity", "capacity", "cap maxload doorcapacity", 0},
		{"mode", "mode", "direction role doormode", 0},
		{"max trucks", "maxTrucks", "trucks maxvehicles", 0},
	}}
	origins = &schema{name: "origins", synonyms: "suppliers vendors", field: "origins", columns: []column{
		{"id", "id", "origin originid supplier supplierid vendor vendorid code name", required},
		{"ready time", "readyTime", "ready readyat arrival arrivaltime eta", aTime},
		{"unload time", "unloadTime", "unload unloading unloadingtime unloadduration servicetime", aTime | brief | ofTimetable},
		{"due time", "dueTime", "due dueat dueby deadline latest latesttime", aTime | ofTimetable},
		{"waiting cost", "waitingCost", "waitcost detention demurrage waitingcostperhour waitingcostperminute", perTime | ofTimetable},
		allowedDoors,
	}}
	destinations = &schema{name: "destinations", synonyms: "customers stores stops", field: "destinations", columns: []column{
		{"id", "id", "destination destinationid dest customer customerid customerno store storeid storeno stop code name", required},
		{"x", "location.x", "locationx xcoord", 0},
		{"y", "location.y", "locationy ycoord", 0},
		{"lat", "location.lat", "latitude locationlat", degrees},
		{"lng", "location.lng", "lon long longitude locationlng", degrees},
		{"earliest", "timeWindow.earliest", "timewindowearliest windowstart twstart from open opens readytime earliesttime", aTime},
		{"latest", "timeWindow.latest", "timewindowlatest windowend twend to until close closes due duetime duedate latesttime", aTime},
		{"service time", "serviceTime", "service serviceduration unloadingtime stoptime", aTime | brief},
		{"drop cost", "dropCost", "penalty droppenalty", 0},
		allowedDoors,
	}}
	shipments = &schema{name: "shipments", synonyms: "orders freight", field: "shipments", extra: "extraLoads", prefixes: "load extraload extraloads", columns: []column{
		{"id", "id", "shipment shipmentid", 0},
		{"origin", "origin", "originid supplier supplierid vendor vendorid from source", required},
		{"destination", "destination", "destinationid dest customer customerid customerno store storeid storeno to shipto", required},
		{"quantity", "quantity", "qty amount demand units pallets", required},
	}}
	fleet = &schema{name: "fleet", synonyms: "vehicles trucks", field: "fleet", extra: "extraCapacities", prefixes: "capacity extracapacity extracapacities", columns: []column{
		{"id", "id", "vehicle vehicleid vehicletype truck trucktype type name", required},
		{"count", "count", "number available qty quantity", 0},
		{"capacity", "capacity", "cap maxload", 0},
		{"fixed cost", "fixedCost", "fixed", 0},
		{"cost per distance", "costPerDistance", "distancecost costperkm", 0},
		{"max distance", "maxDistance", "range", 0},
		{"max duration", "maxDuration", "maxtime shift", aTime},
	}}

	// settings has a row for each of its columns. Those without a field steer the reading.
	settings = &schema{name: "settings", synonyms: "options parameters", columns: []column{
		{"name", "name", "day", 0},
		{"service mode", "serviceMode", "mode", 0},
		{"time unit", "timeUnit", "timeunits", 0},
		{"decimal mark", "", "decimal decimalseparator", 0},
		{"dock id", "dock.id", "depotid", 0},
		{"dock x", "dock.location.x", "depotx docklocationx", 0},
		{"dock y", "dock.location.y", "depoty docklocationy", 0},
		{"dock lat", "dock.location.lat", "docklatitude depotlat depotlatitude docklocationlat", degrees},
		{"dock lng", "dock.location.lng", "docklon docklong docklongitude depotlng depotlon depotlongitude docklocationlng", degrees},
		{"dock opens", "dock.timeWindow.earliest", "dockopen dockearliest", aTime},
		{"dock closes", "dock.timeWindow.latest", "dockclose docklatest", aTime},
		{"width", "dock.iShape.width", "dockwidth ishapewidth", 0},
		{"spacing", "dock.iShape.spacing", "doorspacing ishapespacing", 0},
		{"floor metric", "dock.floor.metric", "metric", 0},
		{"floor cost per distance", "dock.floor.costPerDistance", "floorcost", 0},
		{"cost per distance", "travel.costPerDistance", "travelcostperdistance costperkm", 0},
		{"speed", "travel.speed", "travelspeed", 0},
		{"rounding", "travel.rounding", "travelrounding", 0},
		{"unloading fixed", "dock.timetable.unloading.fixed", "unloadfixed unloadingpertruck unloadingtimepertruck", aTime | brief | ofTimetable},
		{"unloading per unit", "dock.timetable.unloading.perUnit", "unloadperunit unloadingperpallet unloadingtimeperunit", aTime | brief | perUnit | ofTimetable},
		{"loading fixed", "dock.timetable.loading.fixed", "loadfixed loadingpertruck loadingtimepertruck", aTime | brief | ofTimetable},
		{"loading per unit", "dock.timetable.loading.perUnit", "loadperunit loadingperpallet loadingtimeperunit", aTime | brief | perUnit | ofTimetable},
		{"changeover", "dock.timetable.changeover", "changeovertime", aTime | brief | ofTimetable},
		{"crossing time", "dock.timetable.crossingTime", "crossing transfertime", aTime | brief | ofTimetable},
		{"crews", "dock.timetable.crews", "crew teams", ofTimetable},
	}}

	handling  = &schema{name: "handling", synonyms: "handlingmatrix handlingcosts", field: "dock.matrix"}
	distances = &schema{name: "distances", synonyms: "distancematrix", field: "travel.distanceMatrix"}
	durations = &schema{name: "durations", synonyms: "durationmatrix traveltimes", field: "travel.durationMatrix"}
	crossing  = &schema{name: "crossing times", field: "dock.timetable.crossingMatrix"}

	lists    = []*schema{doors, origins, destinations, shipments, fleet}
	matrices = []*schema{handling, distances, durations, crossing}
	schemas  = slices.Concat([]*schema{settings}, lists, matrices)
)
