// Package tables turns a planner's tables into a day, and back.
package tables

import "slices"

// column ties a heading, or the name of a setting, to a field of the schema. One line here is all that a
// new column needs: reading, units, writing and the list in docs/headings.md follow from it.
type column struct {
	name string
	// field is a path of JSON names from the table's message. A column without one steers the reading.
	field string
	kind  *kind
	// words are its other headings, the best first. Those after a semicolon are guesses: they give way
	// to a better heading, and do not claim a column of plain text for numbers. Add new words at the end.
	words string
	is    trait
}

type trait uint8

const (
	required trait = 1 << iota
	// brief is a duration that is seldom more than a few hours.
	brief
	// perUnit is a time for each unit of quantity.
	perUnit
	// ofTimetable has a meaning only on a timed day.
	ofTimetable
	// unwritten is another way to give what other columns hold.
	unwritten
	// later belongs to a store's second or third window.
	later
	// common has a name that exports also use for other things, so even that is a guess.
	common
)

// schema describes one kind of table.
type schema struct {
	name, synonyms string
	// field is the path from the Instance to its list or matrix.
	field   string
	columns []column
	// extra is the map that headings such as "load: kg" fill, and prefixes are what may come before their colon.
	extra, prefixes string
	// owners are the words that may stand before a heading to say whose it is, as in "store latitude".
	owners string
}

const (
	destinationIDs = "destination id, customer id, customer no, store id, store no, dest, customer, store"
	moreStoreIDs   = "store number, store nr, store code, store ref, customer number, customer nr, customer code, customer ref, cust no, " +
		"destination code, ship to id, ship to no, ship to code, shop id, shop no, branch id, branch no, branch code, site id, site code, " +
		"account no, account, outlet id, shop, branch, outlet, site, consignee, client, store name, customer name, destination name, ship to name, " +
		"Kundennummer, Kunden Nr, Filialnummer, Kunde, Filiale, Kundenname, " +
		"ship to number, ship to party, deliver to code, delivery point, delivery address code, drop point, consignee id, consignee no, consignee code, Warenempf\u00e4nger"
	moreSupplierIDs = "supplier no, supplier number, supplier code, vendor no, vendor number, vendor code, shipper, consignor, ship from, " +
		"supplier name, vendor name, origin name, Lieferant"
	palletWords = "pallet spaces, pallet places, pallet positions, pallet count, no of pallets, number of pallets, plts, plt, spaces, roll cages, cages, " +
		"no pallets, pallet qty, skids, Paletten"
)

var (
	allowedDoors = column{"allowed doors", "allowedDoors", label, "doors, allowed door, permitted doors", 0}

	doors = &schema{name: "doors", synonyms: "gates bays dockdoors", field: "dock.doors", owners: "door", columns: []column{
		{"id", "id", label, "door id, door no, door number, door, gate, bay, code, name; dock door, dock, gate no, bay no, door name", required},
		{"side", "side", label, "wall; dock side, face", 0},
		{"slot", "slot", plain, "; position, pos, slot no, sequence", 0},
		{"x", "position.x", plain, "position x, pos x, x coord", 0},
		{"y", "position.y", plain, "position y, pos y, y coord", 0},
		{"capacity", "capacity", count, "cap, max load, door capacity; max pallets, pallet capacity, pallets, " + palletWords + ", throughput", 0},
		{"mode", "mode", label, "direction, role, door mode", 0},
		{"max trucks", "maxTrucks", plain, "trucks, max vehicles; trucks per day, max trucks per day, max lorries, max routes", 0},
	}}
	origins = &schema{name: "origins", synonyms: "suppliers vendors", field: "origins", owners: "supplier vendor origin inbound", columns: []column{
		{"id", "id", label, "origin id, supplier id, vendor id, code, origin, supplier, vendor, name; " + moreSupplierIDs, required},
		{"name", "name", prose, "supplier, vendor, origin, company", 0},
		{"address", "address", prose, "street, street address, address 1, address line 1", 0},
		{"ready time", "readyTime", clockTime, "ready, ready at, arrival, arrival time, ETA; arrives, arrives at, expected, expected arrival, " +
			"ETA at dock, dock ETA, arrival at dock, available from, ready from, booked in, appointment", 0},
		{"unload time", "unloadTime", duration, "unload, unloading, unloading time, unload duration, service time", brief | ofTimetable},
		{"due time", "dueTime", clockTime, "due, due at, due by, deadline, latest, latest time; unload by", ofTimetable},
		{"waiting cost", "waitingCost", moneyPerTime, "wait cost, detention, demurrage", ofTimetable},
		allowedDoors,
	}}
	destinations = &schema{name: "destinations", synonyms: "customers stores stops", field: "destinations", owners: "store customer destination dest shipto delivery shop branch site", columns: []column{
		{"id", "id", label, "destination id, customer id, customer no, store id, store no, code, destination, dest, customer, store, stop, name; ship to, " + moreStoreIDs, required},
		{"name", "name", prose, "store, customer, destination, ship to, shop, branch, consignee, company, Kundenname", 0},
		{"address", "address", prose, "street, street address, address 1, address line 1, Stra\u00dfe, Strasse, Adresse", 0},
		{"town", "address", prose, "city, Ort", unwritten},
		{"postcode", "address", prose, "postal code, zip, zip code, PLZ", unwritten},
		{"x", "location.x", distance, "location x, x coord; easting", 0},
		{"y", "location.y", distance, "location y, y coord; northing", 0},
		{"lat", "location.lat", degrees, "latitude, location lat; GPS lat, Breitengrad", 0},
		{"lng", "location.lng", degrees, "lon, long, longitude, location lng; GPS lng, GPS lon, GPS long, L\u00e4ngengrad", 0},
		{"coordinates", "location", pair, "; lat lng, lat long, lat lon, latitude longitude, lng lat, lon lat, long lat, longitude latitude, x y, " +
			"GPS, GPS coordinates, GPS position, coords, location, position, geo, geolocation, geocode, geometry, WKT, Koordinaten, Geokoordinaten", unwritten},
		{"earliest", "timeWindow.earliest", clockTime, "time window earliest, window start, TW start, from, open, opens, ready time, earliest time; " +
			"window from, window open, window opens, time window start, time window from, deliver from, deliver after, earliest delivery, earliest arrival, " +
			"time from, from time, slot start, slot from, not before, open from, opening time, open time, start time, start, " +
			"appt start, appointment start, del from, Anlieferung von, Lieferung von, Zeitfenster von, von, booked from, booking from, booking start", 0},
		{"latest", "timeWindow.latest", clockTime, "time window latest, window end, TW end, to, until, close, closes, due, due time, due date, latest time; " +
			"window to, window close, window closes, time window end, time window to, deliver by, deliver until, deliver before, deliver to, latest delivery, latest arrival, " +
			"time to, to time, slot end, slot to, not after, open until, closing time, close time, deadline, due by, end time, end, by, " +
			"appt end, appointment end, del to, Anlieferung bis, Lieferung bis, Zeitfenster bis, bis, booked to, booked until, booking to, booking end", 0},
		{"window", "timeWindow", clockSpan, "; time window, time slot, slot, opening hours, Zeitfenster, booked slot, booking slot, booked window, booking window", unwritten},
		{"delivery date", "", calendarDate, "; deliver on, date, del date, Lieferdatum", 0},
		{"service time", "serviceTime", duration, "service, service duration, unloading time, stop time; unload time, unloading, unload, " +
			"drop time, dwell time, dwell, time on site, time at store, stop duration, tip time, Entladezeit", brief},
		{"drop cost", "dropCost", money, "penalty, drop penalty; skip cost, cost if unserved", 0},
		allowedDoors,
		{"windows", "timeWindows", clockSpan, "; time windows, time slots, opening times", 0},
		{"earliest 2", "timeWindows", clockTime, "", later | unwritten},
		{"latest 2", "timeWindows", clockTime, "", later | unwritten},
		{"window 2", "timeWindows", clockSpan, "; second window", later | unwritten},
		{"earliest 3", "timeWindows", clockTime, "", later | unwritten},
		{"latest 3", "timeWindows", clockTime, "", later | unwritten},
		{"window 3", "timeWindows", clockSpan, "; third window", later | unwritten},
		{"late cost", "lateCost", moneyPerTime, "lateness cost; late penalty, lateness penalty, cost of lateness", 0},
		{"allowed vehicles", "allowedVehicles", label, "allowed vehicle, allowed trucks, allowed truck, allowed vehicle types, allowed truck types, " +
			"permitted vehicles, permitted trucks, vehicles allowed, trucks allowed", 0},
		{"pickup", "pickup", count, "; pickups, pickup quantity, pickup qty, returns, return quantity, return qty, empties, collection, collections, collect, backhaul", common},
		{"max visits", "maxVisits", plain, "; maximum visits, max deliveries, visits allowed", 0},
	}}
	shipments = &schema{name: "shipments", synonyms: "orders freight", field: "shipments", extra: "extraLoads", prefixes: "load extraload extraloads", owners: "total order line", columns: []column{
		{"id", "id", label, "shipment id, shipment; order no, order number, order nr, order id, order ref, order, shipment no, sales order, " +
			"consignment no, consignment, delivery no, delivery note, PO number, PO no, reference, ref, Auftragsnummer, Auftrag", 0},
		{"line", "", label, "; line no, line number, order line, item no", 0},
		{"origin", "origin", label, "origin id, supplier id, vendor id, supplier, vendor, source, from; " + moreSupplierIDs, required},
		{"destination", "destination", label, destinationIDs + ", ship to; " + moreStoreIDs + ", deliver to, to", required},
		{"quantity", "quantity", count, "qty, amount, demand, units, pallets; " + palletWords + ", load, cases, cartons, boxes, totes, parcels, pieces", required},
		{"row kind", "", label, "", 0},
		{"payer", "", label, "; bill to, sold to", 0},
		{"weight", "extraLoads", weight, "; gross weight, weight gross, gross wt, wt, mass, gross, net weight, Bruttogewicht, Gewicht", unwritten},
		{"volume", "extraLoads", volume, "; vol, cube, gross volume, Volumen", unwritten},
	}}
	fleet = &schema{name: "fleet", synonyms: "vehicles trucks", field: "fleet", extra: "extraCapacities", prefixes: "capacity extracapacity extracapacities", owners: "vehicle truck", columns: []column{
		{"id", "id", label, "vehicle id, vehicle type, truck type, vehicle, truck, type, name; truck id, lorry, van, class, registration, reg", required},
		{"count", "count", plain, "number, available, qty, quantity; number available, no available, trucks, vehicles, number of trucks, number of vehicles, no of trucks, no of vehicles, how many", 0},
		{"registration", "", label, "; reg, reg no, reg number, registration no, registration number, VRN, VRM, plate, plate no, plate number, number plate, " +
			"licence plate, license plate, fleet no, fleet number, unit no, unit number, vehicle no, vehicle number, truck no, truck number, asset no, asset id, VIN, Kennzeichen", 0},
		{"capacity", "capacity", count, "cap, max load; max pallets, pallet capacity, pallets, " + palletWords + ", max capacity, load capacity, max cages, cases", 0},
		{"payload", "extraCapacities", weight, "; max payload, max weight, weight limit, weight capacity, payload capacity, weight", unwritten},
		{"volume", "extraCapacities", volume, "; max volume, volume limit, volume capacity, load volume, cargo volume, cube, max cube", unwritten},
		{"fixed cost", "fixedCost", money, "fixed; cost per day, day rate, daily rate, daily cost, day cost, cost per truck, cost per vehicle", 0},
		{"cost per distance", "costPerDistance", moneyPerDistance, "distance cost, cost per km; cost per mile, rate per km, rate per mile, km cost, km rate, mileage rate, running cost, variable cost", 0},
		{"max distance", "maxDistance", distance, "range; max range, distance limit, max km, max miles, max mileage, max route length", 0},
		{"max duration", "maxDuration", duration, "max time, shift; max shift, max hours, max minutes, shift length, max shift length, max route time, max route duration, " +
			"max working time, max working hours, working hours, max duty, time limit", 0},
		{"max trips", "maxTrips", plain, "; maximum trips, trips, trips per day, max trips per day, max runs, runs per day, max rounds", 0},
		{"reload time", "reloadTime", duration, "; reload, reloading, reloading time, turnaround, turnaround time", brief},
		{"shift start", "shift.earliest", clockTime, "shift earliest; shift starts, shift from, shift begins, available from, earliest start, earliest departure, earliest, start time, start", 0},
		{"shift end", "shift.latest", clockTime, "shift latest; shift ends, shift to, shift until, shift finish, available until, available to, latest return, back by, latest, end time, finish time, end, finish", 0},
		{"shift window", "shift", clockSpan, "; shift times, time window, availability", unwritten},
		{"cost per time", "costPerTime", moneyPerTime, "time cost; cost per hour, hourly cost, hourly rate, rate per hour, cost per minute, driver cost per hour, driver rate, hourly wage", 0},
		{"overtime after", "overtime.after", duration, "; OT after, overtime threshold, regular hours, standard hours", 0},
		{"overtime cost", "overtime.costPerTime", moneyPerTime, "overtime cost per time; overtime premium, overtime surcharge, OT cost, OT premium", 0},
		{"break after", "breakRule.after", duration, "break rule after; break every, driving before break, max continuous driving, max driving without break", 0},
		{"break duration", "breakRule.duration", duration, "break rule duration; break length, break", brief},
		{"open", "open", yesOrNo, "; open route, one way, no return, ends at last stop", common},
	}}

	// settings has a row for each of its columns.
	settings = &schema{name: "settings", synonyms: "options parameters", columns: []column{
		{"name", "name", label, "day", 0},
		{"date", "date", calendarDate, "delivery date, plan date", 0},
		{"service mode", "serviceMode", label, "mode", 0},
		{"time unit", "timeUnit", label, "time units", 0},
		{"distance unit", "", label, "distance units", 0},
		{"decimal mark", "", label, "decimal, decimal separator", 0},
		{"date order", "", label, "date format", 0},
		{"overnight", "", label, "night shift", 0},
		{"skip stores without orders", "", label, "skip destinations without shipments, skip customers without orders", 0},
		{"dock id", "dock.id", label, "depot id", 0},
		{"dock x", "dock.location.x", distance, "depot x, dock location x", 0},
		{"dock y", "dock.location.y", distance, "depot y, dock location y", 0},
		{"dock lat", "dock.location.lat", degrees, "dock latitude, depot lat, depot latitude, dock location lat", 0},
		{"dock lng", "dock.location.lng", degrees, "dock lon, dock long, dock longitude, depot lng, depot lon, depot longitude, dock location lng", 0},
		{"dock location", "dock.location", pair, "dock coordinates, dock lat lng, dock lat long, dock lat lon, dock lng lat, dock lon lat, dock x y, dock GPS, depot location, depot coordinates, depot lat lng", unwritten},
		{"dock opens", "dock.timeWindow.earliest", clockTime, "dock open, dock earliest, depot opens", 0},
		{"dock closes", "dock.timeWindow.latest", clockTime, "dock close, dock latest, depot closes", 0},
		{"width", "dock.iShape.width", plain, "dock width, I shape width", 0},
		{"spacing", "dock.iShape.spacing", plain, "door spacing, I shape spacing", 0},
		{"floor metric", "dock.floor.metric", label, "metric", 0},
		{"floor cost per distance", "dock.floor.costPerDistance", plain, "floor cost", 0},
		{"cost per distance", "travel.costPerDistance", moneyPerDistance, "travel cost per distance, cost per km, cost per mile", 0},
		{"speed", "travel.speed", speed, "travel speed, average speed, avg speed", 0},
		{"roads", "travel.roads", yesOrNo, "real roads, use roads", 0},
		{"rounding", "travel.rounding", label, "travel rounding", 0},
		{"unloading fixed", "dock.timetable.unloading.fixed", duration, "unload fixed, unloading per truck, unloading time per truck", brief | ofTimetable},
		{"unloading per unit", "dock.timetable.unloading.perUnit", duration, "unload per unit, unloading per pallet, unloading time per unit", brief | perUnit | ofTimetable},
		{"loading fixed", "dock.timetable.loading.fixed", duration, "load fixed, loading per truck, loading time per truck", brief | ofTimetable},
		{"loading per unit", "dock.timetable.loading.perUnit", duration, "load per unit, loading per pallet, loading time per unit", brief | perUnit | ofTimetable},
		{"changeover", "dock.timetable.changeover", duration, "changeover time", brief | ofTimetable},
		{"crossing time", "dock.timetable.crossingTime", duration, "crossing, transfer time", brief | ofTimetable},
		{"crews", "dock.timetable.crews", plain, "crew, teams", ofTimetable},
	}}

	handling  = &schema{name: "handling", synonyms: "handlingmatrix handlingcosts", field: "dock.matrix"}
	distances = &schema{name: "distances", synonyms: "distancematrix", field: "travel.distanceMatrix"}
	durations = &schema{name: "durations", synonyms: "durationmatrix traveltimes", field: "travel.durationMatrix"}
	crossing  = &schema{name: "crossing times", field: "dock.timetable.crossingMatrix"}

	// matrixValues describes the cells of each matrix.
	matrixValues = map[*schema]*column{
		handling: {kind: plain}, distances: {kind: distance}, durations: {kind: duration, is: brief}, crossing: {kind: duration, is: brief},
	}

	lists    = []*schema{doors, origins, destinations, shipments, fleet}
	matrices = []*schema{handling, distances, durations, crossing}
	schemas  = slices.Concat([]*schema{settings}, lists, matrices)
)

func (s *schema) named(name string) *column {
	return &s.columns[slices.IndexFunc(s.columns, func(c column) bool { return c.name == name })]
}
