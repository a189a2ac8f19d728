package tables_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// stored reads a file of testdata, or those of a folder.
func stored(t *testing.T, name string) (files []format.File) {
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

func file(name, text string) format.File { return format.File{Name: name, Data: []byte(text)} }

// export is a flat export beside the least of a site, with further settings.
func export(orders, settings string) []format.File {
	return []format.File{
		file("monday.csv", orders), file("doors.csv", "door,side,position\n1,North,1\n2,South,1\n"),
		file("settings.csv", "dock x,0\ndock y,0\nspeed (km/h),50\n"+settings),
	}
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-9*max(1, want) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestAPlannersWorkbooks(t *testing.T) {
	for _, name := range []string{"flat-export", "usual-headings", "dates-and-order-numbers"} {
		day, _ := parseFiles(t, stored(t, name+".xlsx")...)
		wantSame(t, day.Fleet[0], &pb.Vehicle{
			Id: "18t rigid", Count: new(int32(8)), Capacity: new(16.0), ExtraCapacities: map[string]float64{"kg": 9000},
			FixedCost: 180, CostPerDistance: new(0.9), MaxDuration: new(9.0),
		})
		wantSame(t, day.Destinations[0], &pb.Destination{
			Id: "0101", Name: "Leeds Express", Address: "20 High St, Leeds, ZZ1 4AB",
			Location: &pb.Location{Lat: new(53.69741), Lng: new(-1.86137)}, TimeWindow: &pb.TimeWindow{Earliest: 7, Latest: new(11.0)},
		})
		wantSame(t, day.Shipments[3], &pb.Shipment{Id: "SO-45003/2", Origin: "Dairy North", Destination: "0104", Quantity: 0.5, ExtraLoads: map[string]float64{"kg": 284}})
		if day.Name != name || day.Date != "2026-12-24" || len(day.Destinations) != 40 || len(day.Shipments) != 163 || day.Dock.Doors[0].GetCapacity() != 60 {
			t.Errorf("got %q of %q with %d stores and the door %v", day.Name, day.Date, len(day.Destinations), day.Dock.Doors[0])
		}
	}
}

func TestAFlatExportWithASiteInJSON(t *testing.T) {
	read := parseDay(t,
		file("week 7.txt", "Order;Vendor;Vendor ETA;Cust No;Customer name;Easting;Northing;Time window;Plts;Gross weight\n"+
			"A;mill;05:00;7;Corner shop;3;4;07:00 - 9:30;1,5;1,1 t\nA;mill;;7;;;;;2;110 kg\n"),
		file("site.json", `{"timeUnit": "TIME_UNIT_MINUTES", "travel": {"speed": 1}, "fleet": [{"id": "van", "extraCapacities": {"kg": 2000}}],
			"dock": {"location": {"x": 0, "y": 0}, "iShape": {}, "doors": [{"id": "1", "side": "SIDE_LEFT", "slot": 1}]}}`))
	day := read.Instance
	wantSame(t, day.Origins[0], &pb.Origin{Id: "mill", ReadyTime: 300})
	wantSame(t, day.Destinations[0], &pb.Destination{
		Id: "7", Name: "Corner shop", Location: &pb.Location{X: new(3.0), Y: new(4.0)}, TimeWindow: &pb.TimeWindow{Earliest: 420, Latest: new(570.0)},
	})
	wantSame(t, day.Shipments[0], &pb.Shipment{Id: "A/1", Origin: "mill", Destination: "7", Quantity: 1.5, ExtraLoads: map[string]float64{"kg": 1100}})
	wantSame(t, read.Columns[9], &pb.ColumnReading{Table: "week 7.txt", Column: "J", Heading: "Gross weight", Meaning: "shipments: weight", Unit: "t, converted to kg"})
	if day.Name != "week 7" || day.Shipments[1].ExtraLoads["kg"] != 110 || len(read.Warnings) > 0 {
		t.Errorf("got %v", read)
	}
}

func TestTheSettingsMapHeadings(t *testing.T) {
	read := parseDay(t, export("Lief,Kunde,x,y,Menge,Gewicht (t),Artikel,Phone\nmill,7,3,4,2,1.5,4711,5550100\n",
		"column: Lief,origin\ncolumn: Kunde,destination\ncolumn: Menge,quantity\ncolumn: Gewicht,weight\ncolumn: Artikel,ignore\n")...)
	wantSame(t, read.Instance.Shipments[0], &pb.Shipment{Origin: "mill", Destination: "7", Quantity: 2, ExtraLoads: map[string]float64{"t": 1.5}})
	if len(read.Warnings) != 1 || !strings.HasPrefix(read.Warnings[0], `"Phone" in monday.csv holds numbers or times`) {
		t.Errorf("got %q", read.Warnings)
	}
}

func TestNamesAndTheDateSurviveTables(t *testing.T) {
	day := formattest.Parse(t, fullDay)
	day.Date, day.Origins[0].Name, day.Origins[0].Address = "2026-03-04", "=Mill", "1 Race\nTown"
	day.Destinations[0].Name, day.Destinations[1].Address = "0042", "High St, 7"
	wantRoundTrips(t, day)
}

func TestTheIDIsWhatTheShipmentsCallAStore(t *testing.T) {
	for _, stores := range []string{"Name,Branch No,x,y\ndock,d,0,0\n007,1,3,4\nNorth Street,2,6,8\n", "Name,Branch No,x,y\nd,dock,0,0\nA,007,3,4\nB,North Street,6,8\n"} {
		if day, _ := parseFiles(t, tablesOf("destinations", stores)...); day.Destinations[0].Id != "007" {
			t.Errorf("got %v", day.Destinations)
		}
	}
}

func TestStoresWithoutOrdersMayBeSkipped(t *testing.T) {
	day, _ := parseFiles(t, tablesOf("shipments", "origin,destination,qty\nmill,007,1\n", "settings", "skip stores without orders,yes\n")...)
	if len(day.Destinations) != 1 || day.Destinations[0].Id != "007" {
		t.Errorf("got %v", day.Destinations)
	}
}

func TestAHiddenSheetGetsAWarning(t *testing.T) {
	_, warnings := parseFiles(t, stored(t, "hidden-sheet.xlsx")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), `sheet "fleet" is hidden, and was read as the table of fleet`)
}

func TestProblemsOfAnExport(t *testing.T) {
	for orders, want := range map[string][]string{
		"supplier,store,x,y,qty,deliver by\nm,7,3,4,1,09:00\nm,7,3,5,1,9:00\nm,7,3,4,1,10:00\n": {
			`monday.csv, row 3, column D (y): gives destination "7" "5", but row 2 gives it "4"`,
			`monday.csv, row 4, column F (deliver by): gives destination "7" "10:00", but row 2 gives it "09:00"`,
		},
		"suplier,store,x,y,qty,service time (kg)\nm,7,3,4,one,0\nm,8,3,4,-1,0\n": {
			`monday.csv, row 1: no column is headed "origin"`, `monday.csv, row 1, column F: "service time (kg)" is in kg, which is no unit for a duration`,
			`monday.csv, row 2, column E (qty): "one" is not a number`, `monday.csv, row 3, column E (qty): is -1`,
			`these columns were not understood: "suplier" in monday.csv`,
		},
		"supplier,store,qty\nm,7,1\n": {`a day needs a sheet or CSV file called "destinations"`},
	} {
		_, _, err := format.ParseInstance(export(orders, "")...)
		formattest.WantProblems(t, err, want...)
	}
	_, _, err := format.ParseInstance(tablesOf("doors", "id,side,slot\nA,north,1\nB,west,2\n")...)
	formattest.WantProblems(t, err, `doors.csv, row 3, column B (side): "north" and "west" would both be the left side`)
}

func TestAnOrdersOwnNameAndDateAreNotAStores(t *testing.T) {
	day, _ := parseFiles(t, tablesOf("shipments", "origin,destination,qty,name,date\nmill,007,1,flour,2026-01-05\nmill,007,1,bran,2026-02-17\n")...)
	if day.Date != "" || day.Destinations[0].Name != "" {
		t.Errorf("got %v", day)
	}
}
