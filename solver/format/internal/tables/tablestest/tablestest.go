// Package tablestest has the days and checks that the tests of the tables share.
package tablestest

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// Stored reads a file of testdata, or those of a folder.
func Stored(t *testing.T, name string) (files []format.File) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", name, "*"))
	if paths == nil {
		paths = []string{filepath.Join("testdata", name)}
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, format.File{Name: path, Data: data})
	}
	return files
}

// TextFile is a file with this text.
func TextFile(name, text string) format.File { return format.File{Name: name, Data: []byte(text)} }

// Export is a flat export beside the least of a site, with further settings.
func Export(orders, settings string) []format.File {
	return []format.File{
		TextFile("monday.csv", orders), TextFile("doors.csv", "door,side,position\n1,North,1\n2,South,1\n"),
		TextFile("settings.csv", "dock x,0\ndock y,0\nspeed (km/h),50\n"+settings),
	}
}

// Window has both its ends.
func Window(from, to float64) *pb.TimeWindow { return &pb.TimeWindow{Earliest: from, Latest: &to} }

// FleetDay is FullDay with every rule of fleets and stops.
func FleetDay(t testing.TB) *pb.Instance {
	day := formattest.Parse(t, FullDay)
	van := day.Fleet[0]
	van.MaxTrips, van.ReloadTime, van.Shift, van.CostPerTime = new(int32(2)), 20, Window(1320, 1800), 0.5
	van.Overtime, van.BreakRule = &pb.Overtime{CostPerTime: 1.234}, &pb.BreakRule{After: 270, Duration: 45}
	day.Fleet = append(day.Fleet, &pb.Vehicle{Id: "18t, rigid", Open: true, Shift: &pb.TimeWindow{}, Overtime: &pb.Overtime{}}, &pb.Vehicle{Id: "any"})
	a, b := day.Destinations[0], day.Destinations[1]
	a.TimeWindow, a.TimeWindows = nil, []*pb.TimeWindow{Window(1e-30, 1.234), Window(60, 90.001), Window(1380, 1500), {Earliest: 1e25}}
	a.LateCost, a.AllowedVehicles, a.Pickup, a.MaxVisits = new(0.0), []string{"18t, rigid", "@van"}, 1.234, new(int32(3))
	b.TimeWindow, b.TimeWindows, b.AllowedVehicles = nil, []*pb.TimeWindow{{}}, []string{"any"}
	return day
}

// Hours gives each store's windows and service time, and then any shifts and hours of the dock.
func Hours(day *pb.Instance) (all []string) {
	add := func(name string, windows ...*pb.TimeWindow) {
		line := name
		for _, w := range windows {
			if w != nil {
				line += strings.TrimSuffix(fmt.Sprintf(" %.4g-%.4g", w.Earliest, w.GetLatest()), map[bool]string{true: "0"}[w.Latest == nil])
			}
		}
		if line != name {
			all = append(all, line)
		}
	}
	for _, d := range day.Destinations {
		if d.ServiceTime > 0 {
			all = append(all, fmt.Sprintf("%.4g at %s", d.ServiceTime, d.Id))
		}
		add(d.Id, append(d.TimeWindows, d.TimeWindow)...)
	}
	for _, v := range day.Fleet {
		add(v.Id, v.Shift)
	}
	add("dock", day.Dock.TimeWindow)
	return all
}

// StoreA gives one store further columns.
func StoreA(headings, cells string, others ...string) []string {
	return append([]string{"destinations", "Store,X,Y," + headings + "\nA,3,4," + cells + "\n"}, others...)
}

// DockAndSpeed are the settings that a day with clock times needs.
const DockAndSpeed = "dock x,0\ndock y,0\nspeed (km/h),60\n"

// ThreeStores is a table of the destinations A, B and C.
const ThreeStores = "Store,X,Y\nA,3,4\nB,6,8\nC,0,5\n"

// Orders gives the table of shipments, and then any others.
func Orders(text string, others ...string) []string {
	return append([]string{"shipments", text}, others...)
}

// Freight gives a line for each shipment and each pickup.
func Freight(day *pb.Instance) (lines []string) {
	for _, s := range day.Shipments {
		line := strings.TrimSpace(fmt.Sprintf("%s %s>%s %g", s.Id, s.Origin, s.Destination, s.Quantity))
		if kg, weighed := s.ExtraLoads["kg"]; weighed {
			line += fmt.Sprintf(" %gkg", kg)
		}
		lines = append(lines, line)
	}
	for _, d := range day.Destinations {
		if d.Pickup != 0 {
			lines = append(lines, fmt.Sprintf("%s returns %g", d.Id, d.Pickup))
		}
	}
	return lines
}

// Places adds the ids of all origins and destinations to the freight.
func Places(day *pb.Instance) []string {
	var all []string
	for _, o := range day.Origins {
		all = append(all, o.Id)
	}
	for _, d := range day.Destinations {
		all = append(all, strings.TrimSpace(d.Id+" "+d.Name))
	}
	return append(Freight(day), strings.Join(all, ", "))
}

// AsTables writes a day as CSV files.
func AsTables(t testing.TB, day *pb.Instance) []format.File {
	t.Helper()
	files, err := format.InstanceTables(day)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// AsWorkbook writes a day as a workbook.
func AsWorkbook(t testing.TB, day *pb.Instance) format.File {
	t.Helper()
	var data bytes.Buffer
	if err := format.WriteInstance(&data, format.XLSX, day); err != nil {
		t.Fatal(err)
	}
	return format.File{Data: data.Bytes()}
}

// ParseFiles gives a day that must be read, and its warnings.
func ParseFiles(t testing.TB, files ...format.File) (*pb.Instance, []string) {
	t.Helper()
	day := ParseDay(t, files...)
	return day.Instance, day.Warnings
}

// ParseDay gives a day that must be read, and all that is said of it.
func ParseDay(t testing.TB, files ...format.File) *pb.ParseInstanceResponse {
	t.Helper()
	day, err := format.ParseDay(t.Context(), files...)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

// FullDay sets every field of the schema but the floor's, with ids that a table might take for something else.
const FullDay = `{
	"name": "=1+1", "serviceMode": "SERVICE_MODE_EXCLUSIVE", "timeUnit": "TIME_UNIT_MINUTES",
	"dock": {
		"id": "007", "location": {"x": -1.234, "y": 0}, "timeWindow": {"earliest": 0, "latest": 1500.5},
		"matrix": {"ids": ["a|b", "old", "a", "b"], "rows": [{"values": [0, 1, 2, 3]}, {"values": [4, 0, 5, 6]}, {"values": [7, 8, 0, 9]}, {"values": [1e-7, 1e25, 1.234, 0]}]},
		"doors": [
			{"id": "a", "side": "SIDE_LEFT", "slot": 1, "position": {}, "capacity": 0, "mode": "DOOR_MODE_FLEXIBLE", "maxTrucks": 2},
			{"id": "b", "side": "SIDE_RIGHT", "position": {"x": 0.1, "y": -3}, "capacity": "Infinity"},
			{"id": "a|b", "side": "SIDE_RIGHT", "mode": "DOOR_MODE_CLOSED"}]},
	"origins": [{"id": " lead", "allowedDoors": ["a", "b"], "readyTime": 0.001}, {"id": "'quoted", "allowedDoors": ["a|b"]}, {"id": "x;=cmd"}, {"id": "_x0041_\r\n"}],
	"destinations": [
		{"id": "0042", "location": {"x": 1, "y": 2}, "allowedDoors": ["a|b", "b"], "serviceTime": 7.5, "timeWindow": {"earliest": 510}, "dropCost": 0},
		{"id": "-Caf\u00e9, \"12\"", "timeWindow": {"earliest": 0, "latest": 0}}],
	"shipments": [
		{"id": "1e5", "origin": " lead", "destination": "0042", "quantity": 1.234, "extraLoads": {"kg": 0, " m\u00b3: (x)": 2}},
		{"origin": "'quoted", "destination": "-Caf\u00e9, \"12\"", "extraLoads": {"KG": 1}}],
	"travel": {
		"costPerDistance": 0, "rounding": "ROUNDING_TENTHS",
		"distanceMatrix": {"rows": [{"values": [0, 1, "Infinity"]}, {"values": [1, 0, 2]}, {"values": [3, 4, 5]}]},
		"durationMatrix": {"ids": ["0042", "007", "-Caf\u00e9, \"12\""], "rows": [{"values": [0, 1, 2]}, {"values": [1, 0, 2]}, {"values": [3, 4, 0]}]}},
	"fleet": [{"id": "@van", "count": 0, "capacity": 5, "extraCapacities": {"kg": 100}, "fixedCost": 1, "costPerDistance": 0, "maxDistance": 9, "maxDuration": 480}]
}`

// PlanOf solves a day briefly, and always alike.
func PlanOf(t *testing.T, day *pb.Instance) *pb.Plan {
	t.Helper()
	result, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(2000)), Chains: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Plan
}

// With makes the least that is a day, with any table replaced or added: a name, then its text.
func With(changes ...string) (files []format.File) {
	texts := map[string]string{
		"doors":        "id,side,slot\nL1,left,1\nR1,right,1\n",
		"destinations": "id,x,y\ndock,0,0\n007,3,4\nNorth Street,6,8\n",
		"shipments":    "supplier,customer,qty\nmill,007,10\nfarm,North Street,5\n",
	}
	for pair := range slices.Chunk(changes, 2) {
		texts[pair[0]] = pair[1]
	}
	for name, text := range texts {
		files = append(files, format.File{Name: name + ".csv", Data: []byte(text)})
	}
	slices.SortFunc(files, func(a, b format.File) int { return strings.Compare(a.Name, b.Name) })
	return files
}

// TimedDay is FullDay with a timetable, and with every field that an origin has only then.
func TimedDay(t testing.TB, timetable string) *pb.Instance {
	return formattest.Parse(t, formattest.Edit(t, FullDay, `"doors": [`, `"timetable": `+timetable+`, "doors": [`,
		`"readyTime": 0.001`, `"readyTime": 0.001, "unloadTime": 0, "dueTime": 510, "waitingCost": 1.234`,
		`{"id": "x;=cmd"}`, `{"id": "x;=cmd", "unloadTime": 7.5, "dueTime": 0}`))
}

// CrossingMatrix is a timetable for TimedDay.
const CrossingMatrix = `{"crossingMatrix": {"ids": ["b", "a", "a|b"], "rows": [{"values": [1, 2, 3]}, {"values": [4, 0.5, 6]}, {"values": [7, 8, 9]}]}}`

// TypedWorkbook is a day as Excel holds one that was typed in, after the change.
func TypedWorkbook(t testing.TB, change func(f *excelize.File) error) format.File {
	t.Helper()
	f := excelize.NewFile()
	defer f.Close()
	var failures []error
	for name, rows := range map[string][][]any{
		"Doors":     {{"Monday"}, {}, {"Door", "Side", "Slot", "Capacity"}, {1, "Left", 1, 50}, {2, "Right", 1}},
		"Customers": {{"Customer", "X", "Y", "From", "Until"}, {"Depot", 0, 0}, {7, 1.234, 4, 8.5 / 24, 25.0 / 24}},
		"Orders":    {{"Supplier", "Customer", "Pallets"}, {"mill", "007", 1.234}},
	} {
		_, err := f.NewSheet(name)
		for i, row := range rows {
			failures = append(failures, err, f.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	failures = append(failures, Styled(f, "A3", excelize.Style{CustomNumFmt: new("000")}), Styled(f, "D3", excelize.Style{NumFmt: 20}),
		Styled(f, "E3", excelize.Style{CustomNumFmt: new(`[$-409][h]:mm;@`)}), f.MergeCell("Doors", "D4", "D5"), change(f))
	data, err := f.WriteToBuffer()
	if err := errors.Join(append(failures, err)...); err != nil {
		t.Fatal(err)
	}
	return format.File{Data: data.Bytes()}
}

// Styled formats a cell of TypedWorkbook's customers.
func Styled(f *excelize.File, cell string, style excelize.Style) error {
	id, err := f.NewStyle(&style)
	return errors.Join(err, f.SetCellStyle("Customers", cell, cell, id))
}
