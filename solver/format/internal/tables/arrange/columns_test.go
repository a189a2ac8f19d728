package arrange_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestTheSettingsMapHeadings(t *testing.T) {
	read := tablestest.ParseDay(t, tablestest.Export("Lief,Kunde,x,y,Menge,Gewicht (t),Artikel,Phone\nmill,7,3,4,2,1.5,4711,5550100\n",
		"column: Lief,origin\ncolumn: Kunde,destination\ncolumn: Menge,quantity\ncolumn: Gewicht,weight\ncolumn: Artikel,ignore\n")...)
	tablestest.WantSame(t, read.Instance.Shipments[0], &pb.Shipment{Origin: "mill", Destination: "7", Quantity: 2, ExtraLoads: map[string]float64{"t": 1.5}})
	if len(read.Warnings) != 1 || !strings.HasPrefix(read.Warnings[0], `"Phone" in monday.csv holds numbers or times`) {
		t.Errorf("got %q", read.Warnings)
	}
}

func TestTheIDIsWhatTheShipmentsCallAStore(t *testing.T) {
	for _, stores := range []string{"Name,Branch No,x,y\ndock,d,0,0\n007,1,3,4\nNorth Street,2,6,8\n", "Name,Branch No,x,y\nd,dock,0,0\nA,007,3,4\nB,North Street,6,8\n"} {
		if day, _ := tablestest.ParseFiles(t, tablestest.With("destinations", stores)...); day.Destinations[0].Id != "007" {
			t.Errorf("got %v", day.Destinations)
		}
	}
}

func TestAnOrdersOwnNameAndDateAreNotAStores(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("shipments", "origin,destination,qty,name,date\nmill,007,1,flour,2026-01-05\nmill,007,1,bran,2026-02-17\n")...)
	if day.Date != "" || day.Destinations[0].Name != "" {
		t.Errorf("got %v", day)
	}
}

func TestOtherMeaningsOfAHeadingAreLeftAlone(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("shipments", "origin,destination,qty,pickup\nmill,007,1,06:30\n", "fleet", "id,cap,open,break\nvan,5,curtain side,0:30\n")...)
	if day.Destinations[0].Pickup != 0 || day.Fleet[0].Open || day.Fleet[0].BreakRule != nil {
		t.Errorf("got %v", day)
	}
}

func TestHeadingsOnEveryPage(t *testing.T) {
	const page = "Orders, sheet 1\nSupplier,Store,Pallets\n-----,-----,---\n"
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"of the orders":   {Tables: tablestest.Orders(page + "m,A,1\nPage 1 of 2\n" + strings.Replace(page, "1", "2", 1) + "m,B,2\n(2 rows affected)\n"), Want: "m>A 1; m>B 2", Warning: "taken for a title"},
		"and their units": {Tables: tablestest.Orders("Supplier,Store,Qty,Weight\n,-,pallets,[kg]\nm,A,1,500\n"), Want: "m>A 1 500kg"},
		"of the others": {Tables: []string{
			"destinations", tablestest.ThreeStores + "STORE,X,Y\nD,1,1\n", "fleet", "Type,Pallets\nvan,5\nType,Pallets\n", "settings", "Setting,Value\ndock x,0\nSetting,Value\ndock y,0\n",
		}, Want: "m>A 1"},
	})
}

func TestFreightGoesToTheShipTo(t *testing.T) {
	const both, flat = "Supplier,Customer No,Ship To Code,Pallets\n", "Supplier,Customer No,Customer Name,Ship To Code,Ship To Name,X,Y,Pallets\n"
	tablestest.WantReadings(t, tablestest.Places, map[string]tablestest.Reading{
		"blank is the customer's own": {Tables: tablestest.Orders(both + "m,A,,1\nm,A,B,2\n"), Want: "m>A 1; m>B 2; m, A, B, C"},
		"all to another":              {Tables: tablestest.Orders("Supplier,Customer,Store,Pallets\nm,A,B,2\n"), Want: "m>B 2; m, A, B, C"},
		"German":                      {Tables: tablestest.Orders("Lieferant;Kundennummer;Warenempf\u00e4nger;Paletten\nm;900;A;1\nm;900;C;2\n"), Want: "m>A 1; m>C 2; m, A, B, C"},
		"the table has both": {Tables: tablestest.Orders(both+"m,900,S1,1\n", "destinations", "Customer No,Ship To Code,X,Y\n900,S1,3,4\n900,S2,6,8\n"),
			Want: "m>S1 1; m, S1, S2", Warning: `"Customer No" in destinations.csv`},
		"flat":               {Tables: tablestest.Orders(flat+"m,9,Big,S1,East,3,4,1\nm,9,Big,S2,West,6,8,2\n", "destinations", ""), Want: "m>S1 1; m>S2 2; m, S1 East, S2 West"},
		"numbered addresses": {Tables: tablestest.Orders(flat+"m,8,a,1,,3,4,1\nm,8,a,2,,3,5,1\nm,9,b,1,,6,8,2\n", "destinations", ""), Want: "m>8/1 1; m>8/2 1; m>9/1 2; m, 8/1, 8/2, 9/1"},
		"a number and its name": {Tables: tablestest.Orders("Supplier,Customer No,Ship To,Pallets\nm,1,East,1\n", "destinations", "Customer No,Name,X,Y\n1,East,3,4\n"),
			Want: "m>1 1; m, 1 East"},
		"places that no table has": {Tables: tablestest.Orders("Supplier,Customer,Deliver To,Pallets\nm,A,front,1\nm,A,depot 2,2\n"), Want: "m>A 1; m>A 2; m, A, B, C", Warning: "names several places"},
		"the branch that sold it":  {Tables: tablestest.Orders("Supplier,Customer No,Branch Code,X,Y,Pallets\nm,8,N,3,4,1\nm,9,N,6,8,1\nm,9,S,6,8,1\n", "destinations", ""), Want: "m>8 1; m>9 1; m>9 1; m, 8, 9"},
		"or perhaps a store":       {Tables: tablestest.Orders("Supplier,Customer,Branch,Pallets\nm,A,B,2\n"), Want: "m>B 2; m, A, B, C", Warning: "both name destinations"},
		"beside a payer":           {Tables: tablestest.Orders("Supplier,Bill To,Customer No,Customer Name,X,Y,Pallets\nm,1,9,Big,3,4,1\n", "destinations", ""), Want: "m>9 1; m, 9 Big"},
		"an unusual heading":       {Tables: tablestest.Orders("Supplier,Account,Delivery Site,Pallets\nm,A,A,1\nm,A,B,2\n"), Want: "m>A 1; m>B 2; m, A, B, C"},
		"a time":                   {Tables: tablestest.Orders("Supplier,Customer,Deliver To,Pallets\nm,A,10:00,1\n"), Want: "m>A 1; m, A, B, C"},
		"one that is missing":      {Tables: tablestest.Orders(both + "m,A,B,1\nm,A,Z,2\n"), Problem: `(Ship To Code): no destination has the id "Z"`},
	})
}

func TestACapacityLimitsWhatItsUnitMeasures(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.Stored(t, "capacity-in-kg.xlsx")...)
	if v := day.Fleet[0]; v.Capacity != nil || v.ExtraCapacities["kg"] != 9000 || day.Shipments[0].ExtraLoads["kg"] != 478 {
		t.Errorf("got %v for %v", v, day.Shipments[0])
	}
	type limits = map[string]float64
	for _, c := range []struct {
		loads, fleet string
		want         *pb.Vehicle
	}{
		{"pallets,weight (kg)\nm,007,1,2", "pallet spaces,payload (t)\nv,16,1.1", &pb.Vehicle{Capacity: new(16.0), ExtraCapacities: limits{"kg": 1100}}},
		{"pallets,kg,m\u00b3\nm,007,1,2,3", "max lbs,volume (litres)\nv,1000,500", &pb.Vehicle{ExtraCapacities: limits{"kg": 453.59237, "m3": 0.5}}},
		{"qty (kg)\nm,007,1", "capacity (t),fixed cost\nv,2,\u00a3180", &pb.Vehicle{Capacity: new(2000.0), FixedCost: 180}},
		{"qty\nm,007,1", "capacity (kg)\nv,900", &pb.Vehicle{Capacity: new(900.0)}},
		{"qty,load: kg\nm,007,1,2", "capacity\nv,9 t", &pb.Vehicle{ExtraCapacities: limits{"kg": 9000}}},
		{"Pallet(s),Weight_kg\nm,007,1,2", "capacity: weight\nv,9", &pb.Vehicle{ExtraCapacities: limits{"weight": 9}}},
	} {
		day, _ := tablestest.ParseFiles(t, tablestest.With("shipments", "origin,destination,"+c.loads, "fleet", "id,"+c.fleet)...)
		c.want.Id = "v"
		tablestest.WantSame(t, day.Fleet[0], c.want)
		for key := range c.want.ExtraCapacities {
			if day.Shipments[0].ExtraLoads[key] == 0 {
				t.Errorf("%q does not load %q", c.loads, key)
			}
		}
	}
}
