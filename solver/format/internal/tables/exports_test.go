package tables_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestAPlannersWorkbooks(t *testing.T) {
	for _, name := range []string{"flat-export", "usual-headings", "dates-and-order-numbers"} {
		day, _ := tablestest.ParseFiles(t, tablestest.Stored(t, name+".xlsx")...)
		tablestest.WantSame(t, day.Fleet[0], &pb.Vehicle{
			Id: "18t rigid", Count: new(int32(8)), Capacity: new(16.0), ExtraCapacities: map[string]float64{"kg": 9000},
			FixedCost: 180, CostPerDistance: new(0.9), MaxDuration: new(9.0),
		})
		tablestest.WantSame(t, day.Destinations[0], &pb.Destination{
			Id: "0101", Name: "Leeds Express", Address: "20 High St, Leeds, ZZ1 4AB",
			Location: &pb.Location{Lat: new(53.69741), Lng: new(-1.86137)}, TimeWindow: &pb.TimeWindow{Earliest: 7, Latest: new(11.0)},
		})
		tablestest.WantSame(t, day.Shipments[3], &pb.Shipment{Id: "SO-45003/2", Origin: "Dairy North", Destination: "0104", Quantity: 0.5, ExtraLoads: map[string]float64{"kg": 284}})
		if day.Name != name || day.Date != "2026-12-24" || len(day.Destinations) != 40 || len(day.Shipments) != 163 || day.Dock.Doors[0].GetCapacity() != 60 {
			t.Errorf("got %q of %q with %d stores and the door %v", day.Name, day.Date, len(day.Destinations), day.Dock.Doors[0])
		}
	}
}

func TestAFlatExportWithASiteInJSON(t *testing.T) {
	read := tablestest.ParseDay(t,
		tablestest.TextFile("week 7.txt", "Order;Vendor;Vendor ETA;Cust No;Customer name;Easting;Northing;Time window;Plts;Gross weight\n"+
			"A;mill;05:00;7;Corner shop;3;4;07:00 - 9:30;1,5;1,1 t\nA;mill;;7;;;;;2;110 kg\n"),
		tablestest.TextFile("site.json", `{"timeUnit": "TIME_UNIT_MINUTES", "travel": {"speed": 1}, "fleet": [{"id": "van", "extraCapacities": {"kg": 2000}}],
			"dock": {"location": {"x": 0, "y": 0}, "iShape": {}, "doors": [{"id": "1", "side": "SIDE_LEFT", "slot": 1}]}}`))
	day := read.Instance
	tablestest.WantSame(t, day.Origins[0], &pb.Origin{Id: "mill", ReadyTime: 300})
	tablestest.WantSame(t, day.Destinations[0], &pb.Destination{
		Id: "7", Name: "Corner shop", Location: &pb.Location{X: new(3.0), Y: new(4.0)}, TimeWindow: &pb.TimeWindow{Earliest: 420, Latest: new(570.0)},
	})
	tablestest.WantSame(t, day.Shipments[0], &pb.Shipment{Id: "A/1", Origin: "mill", Destination: "7", Quantity: 1.5, ExtraLoads: map[string]float64{"kg": 1100}})
	tablestest.WantSame(t, read.Columns[9], &pb.ColumnReading{Table: "week 7.txt", Column: "J", Heading: "Gross weight", Meaning: "shipments: weight", Unit: "t, converted to kg"})
	if day.Name != "week 7" || day.Shipments[1].ExtraLoads["kg"] != 110 || len(read.Warnings) > 0 {
		t.Errorf("got %v", read)
	}
}

func TestStoresWithoutOrdersMayBeSkipped(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("shipments", "origin,destination,qty\nmill,007,1\n", "settings", "skip stores without orders,yes\n")...)
	if len(day.Destinations) != 1 || day.Destinations[0].Id != "007" {
		t.Errorf("got %v", day.Destinations)
	}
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
		_, _, err := format.ParseInstance(tablestest.Export(orders, "")...)
		formattest.WantProblems(t, err, want...)
	}
	_, _, err := format.ParseInstance(tablestest.With("doors", "id,side,slot\nA,north,1\nB,west,2\n")...)
	formattest.WantProblems(t, err, `doors.csv, row 3, column B (side): "north" and "west" would both be the left side`)
}
