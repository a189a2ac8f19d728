// Package schema is the vocabulary of the tables: their names, their columns, the headings that name those, and units.
package schema

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// Column ties a heading, or the name of a setting, to a field of the schema. One line here is all that a
// new column needs: reading, units, writing and the list in docs/headings.md follow from it.
type Column struct {
	Name string
	// Field is a path of JSON names from the table's message. A column without one steers the reading.
	Field string
	Kind  *Kind
	// words are its other headings, the best first. Those after a semicolon are guesses: they give way
	// to a better heading, and do not claim a column of plain text for numbers. Add new words at the end.
	words string
	Is    Trait
}

// Trait is a set of facts about a column.
type Trait uint8

const (
	Required Trait = 1 << iota
	// Brief is a duration that is seldom more than a few hours.
	Brief
	// PerUnit is a time for each unit of quantity.
	PerUnit
	// OfTimetable has a meaning only on a timed day.
	OfTimetable
	// Unwritten is another way to give what other columns hold.
	Unwritten
	// Later belongs to a store's second or third window.
	Later
	// Common has a name that exports also use for other things, so even that is a guess.
	Common
)

// Schema describes one kind of table.
type Schema struct {
	TableName, synonyms string
	// Field is the path from the Instance to its list or matrix.
	Field   string
	Columns []Column
	// Extra is the map that headings such as "load: kg" fill, and Prefixes are what may come before their colon.
	Extra, Prefixes string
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
	allowedDoors = Column{"allowed doors", "allowedDoors", Label, "doors, allowed door, permitted doors", 0}

	Doors = &Schema{TableName: "doors", synonyms: "gates bays dockdoors", Field: "dock.doors", owners: "door", Columns: []Column{
		{"id", "id", Label, "door id, door no, door number, door, gate, bay, code, name; dock door, dock, gate no, bay no, door name", Required},
		{"side", "side", Label, "wall; dock side, face", 0},
		{"slot", "slot", Plain, "; position, pos, slot no, sequence", 0},
		{"x", "position.x", Plain, "position x, pos x, x coord", 0},
		{"y", "position.y", Plain, "position y, pos y, y coord", 0},
		{"capacity", "capacity", Count, "cap, max load, door capacity; max pallets, pallet capacity, pallets, " + palletWords + ", throughput", 0},
		{"mode", "mode", Label, "direction, role, door mode", 0},
		{"max trucks", "maxTrucks", Plain, "trucks, max vehicles; trucks per day, max trucks per day, max lorries, max routes", 0},
	}}
	Origins = &Schema{TableName: "origins", synonyms: "suppliers vendors", Field: "origins", owners: "supplier vendor origin inbound", Columns: []Column{
		{"id", "id", Label, "origin id, supplier id, vendor id, code, origin, supplier, vendor, name; " + moreSupplierIDs, Required},
		{"name", "name", Prose, "supplier, vendor, origin, company", 0},
		{"address", "address", Prose, "street, street address, address 1, address line 1", 0},
		{"ready time", "readyTime", ClockTime, "ready, ready at, arrival, arrival time, ETA; arrives, arrives at, expected, expected arrival, " +
			"ETA at dock, dock ETA, arrival at dock, available from, ready from, booked in, appointment", 0},
		{"unload time", "unloadTime", Duration, "unload, unloading, unloading time, unload duration, service time", Brief | OfTimetable},
		{"due time", "dueTime", ClockTime, "due, due at, due by, deadline, latest, latest time; unload by", OfTimetable},
		{"waiting cost", "waitingCost", MoneyPerTime, "wait cost, detention, demurrage", OfTimetable},
		allowedDoors,
	}}
	Destinations = &Schema{TableName: "destinations", synonyms: "customers stores stops", Field: "destinations", owners: "store customer destination dest shipto delivery shop branch site", Columns: []Column{
		{"id", "id", Label, "destination id, customer id, customer no, store id, store no, code, destination, dest, customer, store, stop, name; ship to, " + moreStoreIDs, Required},
		{"name", "name", Prose, "store, customer, destination, ship to, shop, branch, consignee, company, Kundenname", 0},
		{"address", "address", Prose, "street, street address, address 1, address line 1, Stra\u00dfe, Strasse, Adresse", 0},
		{"town", "address", Prose, "city, Ort", Unwritten},
		{"postcode", "address", Prose, "postal code, zip, zip code, PLZ", Unwritten},
		{"x", "location.x", Distance, "location x, x coord; easting", 0},
		{"y", "location.y", Distance, "location y, y coord; northing", 0},
		{"lat", "location.lat", Degrees, "latitude, location lat; GPS lat, Breitengrad", 0},
		{"lng", "location.lng", Degrees, "lon, long, longitude, location lng; GPS lng, GPS lon, GPS long, L\u00e4ngengrad", 0},
		{"coordinates", "location", Pair, "; lat lng, lat long, lat lon, latitude longitude, lng lat, lon lat, long lat, longitude latitude, x y, " +
			"GPS, GPS coordinates, GPS position, coords, location, position, geo, geolocation, geocode, geometry, WKT, Koordinaten, Geokoordinaten", Unwritten},
		{"earliest", "timeWindow.earliest", ClockTime, "time window earliest, window start, TW start, from, open, opens, ready time, earliest time; " +
			"window from, window open, window opens, time window start, time window from, deliver from, deliver after, earliest delivery, earliest arrival, " +
			"time from, from time, slot start, slot from, not before, open from, opening time, open time, start time, start, " +
			"appt start, appointment start, del from, Anlieferung von, Lieferung von, Zeitfenster von, von, booked from, booking from, booking start", 0},
		{"latest", "timeWindow.latest", ClockTime, "time window latest, window end, TW end, to, until, close, closes, due, due time, due date, latest time; " +
			"window to, window close, window closes, time window end, time window to, deliver by, deliver until, deliver before, deliver to, latest delivery, latest arrival, " +
			"time to, to time, slot end, slot to, not after, open until, closing time, close time, deadline, due by, end time, end, by, " +
			"appt end, appointment end, del to, Anlieferung bis, Lieferung bis, Zeitfenster bis, bis, booked to, booked until, booking to, booking end", 0},
		{"window", "timeWindow", ClockSpan, "; time window, time slot, slot, opening hours, Zeitfenster, booked slot, booking slot, booked window, booking window", Unwritten},
		{"delivery date", "", CalendarDate, "; deliver on, date, del date, Lieferdatum", 0},
		{"service time", "serviceTime", Duration, "service, service duration, unloading time, stop time; unload time, unloading, unload, " +
			"drop time, dwell time, dwell, time on site, time at store, stop duration, tip time, Entladezeit", Brief},
		{"drop cost", "dropCost", Money, "penalty, drop penalty; skip cost, cost if unserved", 0},
		allowedDoors,
		{"windows", "timeWindows", ClockSpan, "; time windows, time slots, opening times", 0},
		{"earliest 2", "timeWindows", ClockTime, "", Later | Unwritten},
		{"latest 2", "timeWindows", ClockTime, "", Later | Unwritten},
		{"window 2", "timeWindows", ClockSpan, "; second window", Later | Unwritten},
		{"earliest 3", "timeWindows", ClockTime, "", Later | Unwritten},
		{"latest 3", "timeWindows", ClockTime, "", Later | Unwritten},
		{"window 3", "timeWindows", ClockSpan, "; third window", Later | Unwritten},
		{"late cost", "lateCost", MoneyPerTime, "lateness cost; late penalty, lateness penalty, cost of lateness", 0},
		{"allowed vehicles", "allowedVehicles", Label, "allowed vehicle, allowed trucks, allowed truck, allowed vehicle types, allowed truck types, " +
			"permitted vehicles, permitted trucks, vehicles allowed, trucks allowed", 0},
		{"pickup", "pickup", Count, "; pickups, pickup quantity, pickup qty, returns, return quantity, return qty, empties, collection, collections, collect, backhaul", Common},
		{"max visits", "maxVisits", Plain, "; maximum visits, max deliveries, visits allowed", 0},
	}}
	Shipments = &Schema{TableName: "shipments", synonyms: "orders freight", Field: "shipments", Extra: "extraLoads", Prefixes: "load extraload extraloads", owners: "total order line", Columns: []Column{
		{"id", "id", Label, "shipment id, shipment; order no, order number, order nr, order id, order ref, order, shipment no, sales order, " +
			"consignment no, consignment, delivery no, delivery note, PO number, PO no, reference, ref, Auftragsnummer, Auftrag", 0},
		{"line", "", Label, "; line no, line number, order line, item no", 0},
		{"origin", "origin", Label, "origin id, supplier id, vendor id, supplier, vendor, source, from; " + moreSupplierIDs, Required},
		{"destination", "destination", Label, destinationIDs + ", ship to; " + moreStoreIDs + ", deliver to, to", Required},
		{"quantity", "quantity", Count, "qty, amount, demand, units, pallets; " + palletWords + ", load, cases, cartons, boxes, totes, parcels, pieces", Required},
		{"row kind", "", Label, "", 0},
		{"payer", "", Label, "; bill to, sold to", 0},
		{"weight", "extraLoads", Weight, "; gross weight, weight gross, gross wt, wt, mass, gross, net weight, Bruttogewicht, Gewicht", Unwritten},
		{"volume", "extraLoads", Volume, "; vol, cube, gross volume, Volumen", Unwritten},
	}}
	Fleet = &Schema{TableName: "fleet", synonyms: "vehicles trucks", Field: "fleet", Extra: "extraCapacities", Prefixes: "capacity extracapacity extracapacities", owners: "vehicle truck", Columns: []Column{
		{"id", "id", Label, "vehicle id, vehicle type, truck type, vehicle, truck, type, name; truck id, lorry, van, class, registration, reg", Required},
		{"count", "count", Plain, "number, available, qty, quantity; number available, no available, trucks, vehicles, number of trucks, number of vehicles, no of trucks, no of vehicles, how many", 0},
		{"registration", "", Label, "; reg, reg no, reg number, registration no, registration number, VRN, VRM, plate, plate no, plate number, number plate, " +
			"licence plate, license plate, fleet no, fleet number, unit no, unit number, vehicle no, vehicle number, truck no, truck number, asset no, asset id, VIN, Kennzeichen, " +
			"vehicle reg, vehicle registration, truck reg, truck registration, reg mark, registration mark, reg plate, rego, Kfz Kennzeichen", 0},
		{"capacity", "capacity", Count, "cap, max load; max pallets, pallet capacity, pallets, " + palletWords + ", max capacity, load capacity, max cages, cases", 0},
		{"payload", "extraCapacities", Weight, "; max payload, max weight, weight limit, weight capacity, payload capacity, weight", Unwritten},
		{"volume", "extraCapacities", Volume, "; max volume, volume limit, volume capacity, load volume, cargo volume, cube, max cube", Unwritten},
		{"fixed cost", "fixedCost", Money, "fixed; cost per day, day rate, daily rate, daily cost, day cost, cost per truck, cost per vehicle", 0},
		{"cost per distance", "costPerDistance", MoneyPerDistance, "distance cost, cost per km; cost per mile, rate per km, rate per mile, km cost, km rate, mileage rate, running cost, variable cost", 0},
		{"max distance", "maxDistance", Distance, "range; max range, distance limit, max km, max miles, max mileage, max route length", 0},
		{"max duration", "maxDuration", Duration, "max time, shift; max shift, max hours, max minutes, shift length, max shift length, max route time, max route duration, " +
			"max working time, max working hours, working hours, max duty, time limit", 0},
		{"max trips", "maxTrips", Plain, "; maximum trips, trips, trips per day, max trips per day, max runs, runs per day, max rounds", 0},
		{"reload time", "reloadTime", Duration, "; reload, reloading, reloading time, turnaround, turnaround time", Brief},
		{"shift start", "shift.earliest", ClockTime, "shift earliest; shift starts, shift from, shift begins, available from, earliest start, earliest departure, earliest, start time, start", 0},
		{"shift end", "shift.latest", ClockTime, "shift latest; shift ends, shift to, shift until, shift finish, available until, available to, latest return, back by, latest, end time, finish time, end, finish", 0},
		{"shift window", "shift", ClockSpan, "; shift times, time window, availability", Unwritten},
		{"cost per time", "costPerTime", MoneyPerTime, "time cost; cost per hour, hourly cost, hourly rate, rate per hour, cost per minute, driver cost per hour, driver rate, hourly wage", 0},
		{"overtime after", "overtime.after", Duration, "; OT after, overtime threshold, regular hours, standard hours", 0},
		{"overtime cost", "overtime.costPerTime", MoneyPerTime, "overtime cost per time; overtime premium, overtime surcharge, OT cost, OT premium", 0},
		{"break after", "breakRule.after", Duration, "break rule after; break every, driving before break, max continuous driving, max driving without break", 0},
		{"break duration", "breakRule.duration", Duration, "break rule duration; break length, break", Brief},
		{"open", "open", YesOrNo, "; open route, one way, no return, ends at last stop", Common},
	}}

	// Settings has a row for each of its columns.
	Settings = &Schema{TableName: "settings", synonyms: "options parameters", Columns: []Column{
		{"name", "name", Label, "day", 0},
		{"date", "date", CalendarDate, "delivery date, plan date", 0},
		{"service mode", "serviceMode", Label, "mode", 0},
		{"time unit", "timeUnit", Label, "time units", 0},
		{"distance unit", "", Label, "distance units", 0},
		{"decimal mark", "", Label, "decimal, decimal separator", 0},
		{"date order", "", Label, "date format", 0},
		{"overnight", "", Label, "night shift", 0},
		{"skip stores without orders", "", Label, "skip destinations without shipments, skip customers without orders", 0},
		{"dock id", "dock.id", Label, "depot id", 0},
		{"dock x", "dock.location.x", Distance, "depot x, dock location x", 0},
		{"dock y", "dock.location.y", Distance, "depot y, dock location y", 0},
		{"dock lat", "dock.location.lat", Degrees, "dock latitude, depot lat, depot latitude, dock location lat", 0},
		{"dock lng", "dock.location.lng", Degrees, "dock lon, dock long, dock longitude, depot lng, depot lon, depot longitude, dock location lng", 0},
		{"dock location", "dock.location", Pair, "dock coordinates, dock lat lng, dock lat long, dock lat lon, dock lng lat, dock lon lat, dock x y, dock GPS, depot location, depot coordinates, depot lat lng", Unwritten},
		{"dock opens", "dock.timeWindow.earliest", ClockTime, "dock open, dock earliest, depot opens", 0},
		{"dock closes", "dock.timeWindow.latest", ClockTime, "dock close, dock latest, depot closes", 0},
		{"width", "dock.iShape.width", Plain, "dock width, I shape width", 0},
		{"spacing", "dock.iShape.spacing", Plain, "door spacing, I shape spacing", 0},
		{"floor metric", "dock.floor.metric", Label, "metric", 0},
		{"floor cost per distance", "dock.floor.costPerDistance", Plain, "floor cost", 0},
		{"cost per distance", "travel.costPerDistance", MoneyPerDistance, "travel cost per distance, cost per km, cost per mile", 0},
		{"speed", "travel.speed", Speed, "travel speed, average speed, avg speed", 0},
		{"roads", "travel.roads", YesOrNo, "real roads, use roads", 0},
		{"rounding", "travel.rounding", Label, "travel rounding", 0},
		{"unloading fixed", "dock.timetable.unloading.fixed", Duration, "unload fixed, unloading per truck, unloading time per truck", Brief | OfTimetable},
		{"unloading per unit", "dock.timetable.unloading.perUnit", Duration, "unload per unit, unloading per pallet, unloading time per unit", Brief | PerUnit | OfTimetable},
		{"loading fixed", "dock.timetable.loading.fixed", Duration, "load fixed, loading per truck, loading time per truck", Brief | OfTimetable},
		{"loading per unit", "dock.timetable.loading.perUnit", Duration, "load per unit, loading per pallet, loading time per unit", Brief | PerUnit | OfTimetable},
		{"changeover", "dock.timetable.changeover", Duration, "changeover time", Brief | OfTimetable},
		{"crossing time", "dock.timetable.crossingTime", Duration, "crossing, transfer time", Brief | OfTimetable},
		{"crews", "dock.timetable.crews", Plain, "crew, teams", OfTimetable},
	}}

	Handling  = &Schema{TableName: "handling", synonyms: "handlingmatrix handlingcosts", Field: "dock.matrix"}
	Distances = &Schema{TableName: "distances", synonyms: "distancematrix", Field: "travel.distanceMatrix"}
	durations = &Schema{TableName: "durations", synonyms: "durationmatrix traveltimes", Field: "travel.durationMatrix"}
	Crossing  = &Schema{TableName: "crossing times", Field: "dock.timetable.crossingMatrix"}

	// MatrixValues describes the cells of each matrix.
	MatrixValues = map[*Schema]*Column{
		Handling: {Kind: Plain}, Distances: {Kind: Distance}, durations: {Kind: Duration, Is: Brief}, Crossing: {Kind: Duration, Is: Brief},
	}

	Lists    = []*Schema{Doors, Origins, Destinations, Shipments, Fleet}
	Matrices = []*Schema{Handling, Distances, durations, Crossing}
	Schemas  = slices.Concat([]*Schema{Settings}, Lists, Matrices)
)

// Named finds a column that the table is known to have.
func (s *Schema) Named(name string) *Column {
	return &s.Columns[slices.IndexFunc(s.Columns, func(c Column) bool { return c.Name == name })]
}

// IsCoordinate is true of an x or a y.
func (c *Column) IsCoordinate() bool {
	return c.Kind == Distance && strings.Contains(c.Field, "location.")
}

// Singular is what messages call one entry.
func (s *Schema) Singular() string {
	if s == Fleet {
		return "vehicle type"
	}
	return strings.TrimSuffix(s.TableName, "s")
}

// BetweenDoors is true of a matrix whose ids are those of doors.
func (s *Schema) BetweenDoors() bool { return s == Handling || s == Crossing }

// IsPlace is true of a coordinate, and of a pair of them in one cell.
func (c *Column) IsPlace() bool { return strings.Contains(c.Field, "location") }

// IsWindow is true of the columns of a store's windows, or of their ends.
func (c *Column) IsWindow() bool {
	return c.Field == "timeWindows" || c.Field == "timeWindow" || spell.Among(c.Name, "earliest latest")
}
