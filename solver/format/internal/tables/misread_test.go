package tables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestWorkbooksThatWereMisread(t *testing.T) {
	for name, cost := range map[string]float64{
		"fleet-list": 650, "ship-to": 260, "merged-quantity": 260, "subtotal-rows": 260, "lost-zeros": 320, "row-kind": 260,
		"day-fractions": 112, "midnight-is-no-time": 260, "night-window": 180,
	} {
		day, warnings := tablestest.ParseFiles(t, tablestest.Stored(t, "misread/"+name+".xlsx")...)
		tablestest.WantNear(t, name, tablestest.PlanOf(t, day).TotalCost, cost)
		want := map[string]string{
			"ship-to": "1 Mill>Ashby 3; 2 Mill>Brill 5; 3 Mill>Brill 1; 4 Mill>Crane 1", "merged-quantity": "Mill>Ashby 6; Mill>Brill 2; Mill>Crane 3",
			"row-kind": "1 Mill>Ashby 10; 3 Mill>Crane 4; Brill returns 10",
		}[name]
		if got := strings.Join(tablestest.Freight(day), "; "); want != "" && got != want || len(warnings) > 0 {
			t.Errorf("%s: got %q and %q", name, got, warnings)
		}
		if name == "day-fractions" {
			tablestest.WantSame(t, day.Destinations[1].TimeWindow, tablestest.Window(9, 14))
		}
	}
}

func TestLostZerosBetweenTables(t *testing.T) {
	const flat = "Supplier,Store,X,Y,Pallets\n"
	gist := func(day *pb.Instance) []string {
		d := day.Destinations[0]
		return append(tablestest.Places(day), slices.Concat(d.AllowedDoors, d.AllowedVehicles, day.Travel.GetDistanceMatrix().GetIds())...)
	}
	tablestest.WantReadings(t, gist, map[string]tablestest.Reading{
		"every kind of id": {Tables: tablestest.Orders("Supplier,Store,Pallets\n7,101.0,1\n", "origins", "Supplier\n007\n", "doors", "Door,Side,Slot\n01,left,1\n02,right,1\n",
			"fleet", "Type\n018\n", "destinations", "Store,Doors,Allowed trucks\n0101,2,18\n", "distances", ",dock,101\ndock,0,1\n0101,1,0\n"), Want: "007>0101 1; 007, 0101; 02; 018"},
		"the table has lost them": {Tables: tablestest.Orders(flat+"m,0101,3,4,1\n", "destinations", "Store,X,Y\n101,3,4\n"), Want: "m>101 1; m, 101"},
		"beside a name":           {Tables: tablestest.Orders("Supplier,Store,Pallets\nm,101,1\n", "destinations", "Name,Branch No,X,Y\nHigh St,0101,3,4\n"), Want: "m>0101 1; m, 0101 High St"},
		"within an export":        {Tables: tablestest.Orders(flat+"7,101,3,4,1\n07,0101,3,4,2\n", "destinations", ""), Want: "07>0101 1; 07>0101 2; 07, 0101"},
		"in different places":     {Tables: tablestest.Orders(flat+"m,1,3,4,1\nm,01,6,8,2\n", "destinations", ""), Want: "m>1 1; m>01 2; m, 1, 01", Warning: "look alike"},
		"both are listed":         {Tables: tablestest.Orders("Supplier,Store,Pallets\nm,1,1\nm,01,2\n", "destinations", "Store,X,Y\n01,3,4\n1,6,8\n"), Want: "m>1 1; m>01 2; m, 01, 1"},
		"either may be meant":     {Tables: tablestest.Orders(flat+"m,1,3,4,1\n", "destinations", "Store,X,Y\n01,3,4\n001,6,8\n"), Problem: `"1" may be destination "01" or "001"`},
	})
}

func TestPickupsAmongTheOrders(t *testing.T) {
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"without a supplier":       {Tables: tablestest.Orders("Job Type,Supplier,Store,Pallets\nDEL,m,A,3\nCOL,,A,2\nCOL,,B,1\nCOL,,B,1\n"), Want: "m>A 3; A returns 2; B returns 2"},
		"negative returns":         {Tables: tablestest.Orders("Order Type,Supplier,Store,Pallets\nStandard,m,A,3\nCustomer Return,m,A,-2\n"), Want: "m>A 3; A returns 2"},
		"German":                   {Tables: tablestest.Orders("Auftragsart;Lieferant;Filiale;Paletten\nLieferung;m;A;3\nR\u00fccknahme;m;B;2\n"), Want: "m>A 3; B returns 2"},
		"initials":                 {Tables: tablestest.Orders("D/C,Supplier,Store,Pallets\nD,m,A,3\nC,m,B,2\n"), Want: "m>A 3; B returns 2"},
		"dry or chilled":           {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nD,m,A,3\nC,m,B,2\n"), Want: "m>A 3; m>B 2", Warning: "may tell deliveries from pickups"},
		"another heading":          {Tables: tablestest.Orders("Leg,Supplier,Store,Pallets\nDrop,m,A,3\nPick-up,m,B,2\n"), Want: "m>A 3; B returns 2", Warning: `"Leg" in shipments.csv was taken`},
		"in and out":               {Tables: tablestest.Orders("Direction,Supplier,Store,Pallets\nOutbound,m,A,3\nInbound,m,B,2\n"), Want: "m>A 3; m>B 2", Warning: "may tell deliveries from pickups"},
		"a flag":                   {Tables: tablestest.Orders("Is Return,Supplier,Store,Pallets\nN,m,A,3\nY,m,B,2\n"), Want: "m>A 3; m>B 2", Warning: `set "column: Is Return" to row kind`},
		"a flag that is explained": {Tables: tablestest.Orders("Is Return,Supplier,Store,Pallets\nN,m,A,3\nY,m,B,2\n", "settings", "dock x,0\ndock y,0\ncolumn: Is Return,row kind\n"), Want: "m>A 3; B returns 2"},
		"an exchange":              {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nExchange,m,A,3\n"), Want: "m>A 3", Warning: "more or less than a delivery"},
		"names of orders":          {Tables: tablestest.Orders("Order Type,Supplier,Store,Pallets\nClick & Collect,m,A,3\nSpring Collection,m,B,2\nSale or return,m,C,1\n"), Want: "m>A 3; m>B 2; m>C 1", Warning: "planned as one; give what is taken back a row of its own: 2, 3, 4"},
		"the customer collects":    {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nCustomer collection,m,A,3\nCage collection,m,B,2\n"), Want: "m>A 3; B returns 2", Warning: "planned as one"},
		"only returns are marked":  {Tables: tablestest.Orders("Category,Supplier,Store,Pallets\n,m,A,3\nReturn,m,B,2\n"), Want: "m>A 3; m>B 2", Warning: "may tell deliveries from pickups"},
		"named once for a group":   {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nDelivery,m,A,3\n,m,B,1\nCollection,m,A,2\n,m,B,4\n"), Want: "m>A 3; m>B 1; A returns 2; B returns 4", Warning: "like the cell above"},
		"blank is a delivery":      {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nReturn,m,A,2\n,m,B,4\n"), Want: "m>B 4; A returns 2"},
		"goods and notes":          {Tables: tablestest.Orders("Type,Supplier,Store,Pallets,Note\nChilled,m,A,3,collect the key\nDry,m,B,2,\n"), Want: "m>A 3; m>B 2"},
		"ignored":                  {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nPickup,m,A,3\n", "settings", "dock x,0\ndock y,0\ncolumn: Type,ignore\n"), Want: "m>A 3"},
		"a store is not skipped": {Tables: tablestest.Orders("Type,Supplier,Store,Pallets\nDelivery,m,A,3\nPickup,m,B,2\n", "settings", "dock x,0\ndock y,0\nskip stores without orders,yes\n"),
			Want: "m>A 3; B returns 2"},
	})
}

func TestNegativeLinesCorrectAnOrder(t *testing.T) {
	const head = "Order,Supplier,Store,Pallets,kg\n"
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"of its own order":      {Tables: tablestest.Orders(head + "1,m,A,5,500\n2,m,A,4,100\n1,m,A,-2,-150\n"), Want: "1 m>A 3 350kg; 2 m>A 4 100kg"},
		"as accounts write it":  {Tables: tablestest.Orders(head + "1,m,A,2-,\n1,m,A,5,500\n1,m,A,(1),\n"), Want: "1 m>A 2 200kg"},
		"of the opposite line":  {Tables: tablestest.Orders(head + "1,m,A,2,900\n1,m,A,3,100\n1,m,A,-2,-900\n"), Want: "1 m>A 3 100kg"},
		"over several lines":    {Tables: tablestest.Orders(head + "1,m,A,3,300\n1,m,A,1,900\n1,m,A,-2,-200\n"), Want: "1 m>A 2 1000kg"},
		"of a weight alone":     {Tables: tablestest.Orders(head + "1,m,A,3,300\n1,m,A,0,-50\n"), Want: "1 m>A 3 250kg"},
		"of fractions":          {Tables: tablestest.Orders("Supplier,Store,Pallets\nm,A,0.1\nm,A,0.2\nm,B,1\nm,A,-0.3\n"), Want: "m>B 1"},
		"under another number":  {Tables: tablestest.Orders(head + "1,m,A,5,500\nCN1,m,A,-2,-200\n"), Want: "1 m>A 3 300kg", Warning: "an order number of their own"},
		"more than was ordered": {Tables: tablestest.Orders(head + "1,m,A,1,1\n2,m,A,5,1\n1,m,A,-2,\n"), Problem: "row 4, column D (Pallets): is -2, and takes off more"},
	})
	tablestest.WantReadings(t, tablestest.Places, map[string]tablestest.Reading{
		"a store's only order": {Tables: tablestest.Orders("Supplier,Store,X,Y,Pallets\nm,A,3,4,1\nf,B,6,8,2\nf,B,6,8,-2\n", "destinations", ""), Want: "m>A 1; m, A"},
	})
}

func TestAFleetList(t *testing.T) {
	gist := func(day *pb.Instance) (all []string) {
		for _, v := range day.Fleet {
			if v.Count == nil {
				all = append(all, "any "+v.Id)
			} else {
				all = append(all, fmt.Sprint(*v.Count, " ", v.Id))
			}
		}
		return append(all, day.Destinations[0].AllowedVehicles...)
	}
	trucks := func(text string, others ...string) []string { return append([]string{"fleet", text}, others...) }
	allowing := func(name string) []string { return []string{"destinations", "Store,X,Y,Allowed trucks\nA,3,4," + name} }
	tablestest.WantReadings(t, gist, map[string]tablestest.Reading{
		"another heading":     {Tables: trucks("Kennzeichen;Paletten\nx;5\ny;5\n"), Want: "1 x; 1 y"},
		"plates":              {Tables: trucks("Vehicle,Pallets\nYK21 ABC,5\nHH-AB 123,5\n"), Want: "1 YK21 ABC; 1 HH-AB 123"},
		"vehicle reg":         {Tables: trucks("Vehicle Reg,Type,Pallets\nx,Rigid,5\ny,Artic,9\n"), Want: "1 Rigid; 1 Artic"},
		"plates by value":     {Tables: trucks("Mark,Type,Pallets\nAB-123-CD,Rigid,5\nEF-456-GH,Rigid,9\n"), Want: "1 AB-123-CD; 1 EF-456-GH"},
		"some plates":         {Tables: trucks("Truck,Pallets\nYK21 ABC,5\nHired,9\n"), Want: "any YK21 ABC; any Hired", Warning: "give it a count of 1"},
		"in the workshop":     {Tables: trucks("Reg,Pallets,Status\nx,5,OK\ny,5,VOR\n"), Want: "1 x; 1 y", Warning: `says "VOR"`},
		"types that repeat":   {Tables: trucks("Reg No,Type,Pallets\nx,Rigid,5\ny,Rigid,5\nz,Van,2\n,Hired,9\n", allowing("Rigid")...), Want: "1 x; 1 y; 1 z; any Hired; x; y"},
		"types that differ":   {Tables: trucks("Type,Fleet No,Pallets\nRigid,11,5\nVan,12,2\n", allowing("12")...), Want: "1 Rigid; 1 Van; Van"},
		"one is off the road": {Tables: trucks("Reg,Available,Pallets\nx,0,5\ny,,5\n"), Want: "0 x; 1 y"},
		"types":               {Tables: trucks("Truck,Pallets\nRigid 18,5\nRigid 26,9\n"), Want: "any Rigid 18; any Rigid 26"},
		"truck numbers":       {Tables: trucks("Truck Number,Pallets\n101,5\n102,9\n"), Want: "1 101; 1 102"},
		"a number of trucks":  {Tables: trucks("Type,Vehicle Number\nRigid,4\n"), Want: "4 Rigid"},
		"a row of totals":     {Tables: trucks("Type,Count,Pallets\nRigid,4,16\nVan,1,2\nTotal,5,\n"), Want: "4 Rigid; 1 Van"},
		"numbered":            {Tables: trucks("Truck,Pallets\nT1,5\nT2,9\n"), Want: "any T1; any T2", Warning: `has no "count"`},
		"no rates":            {Tables: trucks("Type,Pallets,Day rate\nOwn,5,95\nAgency,5,\n"), Want: "any Own; any Agency", Warning: `no rates, though others have, and so may take all the work; fill in their costs, with 0 for none: "Agency"`},
		"one rate is blank":   {Tables: trucks("Type,Day rate,Cost per km\nOwn,95,0.5\nAgency,200,\n"), Want: "any Own; any Agency", Warning: "no cost per distance"},
		"no day rate":         {Tables: trucks("Type,Day rate,Cost per km\nOwn,,0.5\nAgency,200,0\n"), Want: "any Own; any Agency"},
	})
}

func TestAPlaceInOneCell(t *testing.T) {
	gist := func(day *pb.Instance) (all []string) {
		for _, at := range []*pb.Location{day.Dock.Location, day.Destinations[0].Location} {
			all = append(all, fmt.Sprintf("%.6g %.6g %g %g", at.GetLat(), at.GetLng(), at.GetX(), at.GetY()))
		}
		return all
	}
	cases := map[string]tablestest.Reading{
		"on a plane": {Tables: tablestest.Orders("Supplier,Store,Location,Pallets\nm,A,\"3, 4\",1\n", "destinations", ""), Want: "0 0 0 0; 0 0 3 4"},
		"a shelf":    {Tables: tablestest.Orders("Supplier,Store,Location,Pallets\nm,A,A-12/3,1\nm,A,12/3,1\n"), Want: "0 0 0 0; 0 0 3 4", Warning: "is not used"},
		"a bad cell": {Tables: []string{"destinations", "Store,GPS\nA,53.7 -1.9\nB,soon\n", "settings", "dock GPS,53.9 -1.6\n"}, Problem: `row 3, column B (GPS): "soon" is not two coordinates`},
	}
	for _, column := range [][2]string{
		{"Lat, Lng", "53.75, -1.9"}, {"Coordinates", "53.75,-1.9"}, {"Koordinaten", "53,75; -1,9"}, {"Store location", "(53.75 -1.9)"}, {"Position (lon, lat)", "-1.9, 53.75"},
		{"Geometry", "POINT(-1.9 53.75)"}, {"GPS", "53.75\u00b0 N, 1.9\u00b0 W"}, {"Lat/Long", "53\u00b045'00.0\"\"N 1\u00b054'00.0\"\"W"},
	} {
		text := fmt.Sprintf("Supplier,Store,Pallets,\"%s\"\nm,A,1,\"%s\"\nm,A,1,\"%[2]s\"\n", column[0], column[1])
		cases[column[0]] = tablestest.Reading{Tables: tablestest.Orders(text, "destinations", "", "settings", "dock location,\"53.9, -1.6\"\n"), Want: "53.9 -1.6 0 0; 53.75 -1.9 0 0"}
	}
	tablestest.WantReadings(t, gist, cases)
}
