package tables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// reading is a day's tables as tablesOf takes them, what they must be read as, and the warning or error that they must get.
type reading struct {
	tables           []string
	want             string
	warning, problem string
}

const threeStores = "Store,X,Y\nA,3,4\nB,6,8\nC,0,5\n"

// wantReadings gives each day three stores and a dock, unless it has its own. An empty table is left out.
func wantReadings(t *testing.T, gist func(*pb.Instance) []string, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			usual := []string{"destinations", threeStores, "shipments", "Supplier,Store,Pallets\nm,A,1\n", "settings", "dock x,0\ndock y,0\nspeed (km/h),60\n"}
			files := slices.DeleteFunc(tablesOf(append(usual, c.tables...)...), func(f format.File) bool { return len(f.Data) == 0 })
			day, warnings, err := format.ParseInstance(files...)
			if err != nil || c.problem != "" {
				if err == nil || c.problem == "" || !strings.Contains(err.Error(), c.problem) {
					t.Fatalf("got %v, want the problem %q", err, c.problem)
				}
				return
			}
			if got := strings.Join(gist(day), "; "); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if all := strings.Join(warnings, "\n"); !strings.Contains(all, c.warning) || c.warning == "" && all != "" {
				t.Errorf("got the warnings %q, want %q", all, c.warning)
			}
		})
	}
}

func orders(text string, others ...string) []string {
	return append([]string{"shipments", text}, others...)
}

func freight(day *pb.Instance) (lines []string) {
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

// places adds the ids of all origins and destinations to the freight.
func places(day *pb.Instance) []string {
	var all []string
	for _, o := range day.Origins {
		all = append(all, o.Id)
	}
	for _, d := range day.Destinations {
		all = append(all, strings.TrimSpace(d.Id+" "+d.Name))
	}
	return append(freight(day), strings.Join(all, ", "))
}

func TestWorkbooksThatWereMisread(t *testing.T) {
	for name, cost := range map[string]float64{
		"fleet-list": 650, "ship-to": 260, "merged-quantity": 260, "subtotal-rows": 260, "lost-zeros": 320, "row-kind": 260,
		"day-fractions": 112, "midnight-is-no-time": 260, "night-window": 180,
	} {
		day, warnings := parseFiles(t, stored(t, "misread/"+name+".xlsx")...)
		wantNear(t, name, planOf(t, day).TotalCost, cost)
		want := map[string]string{
			"ship-to": "1 Mill>Ashby 3; 2 Mill>Brill 5; 3 Mill>Brill 1; 4 Mill>Crane 1", "merged-quantity": "Mill>Ashby 6; Mill>Brill 2; Mill>Crane 3",
			"row-kind": "1 Mill>Ashby 10; 3 Mill>Crane 4; Brill returns 10",
		}[name]
		if got := strings.Join(freight(day), "; "); want != "" && got != want || len(warnings) > 0 {
			t.Errorf("%s: got %q and %q", name, got, warnings)
		}
		if name == "day-fractions" {
			wantSame(t, day.Destinations[1].TimeWindow, window(9, 14))
		}
	}
}

func TestLostZerosBetweenTables(t *testing.T) {
	const flat = "Supplier,Store,X,Y,Pallets\n"
	gist := func(day *pb.Instance) []string {
		d := day.Destinations[0]
		return append(places(day), slices.Concat(d.AllowedDoors, d.AllowedVehicles, day.Travel.GetDistanceMatrix().GetIds())...)
	}
	wantReadings(t, gist, map[string]reading{
		"every kind of id": {tables: orders("Supplier,Store,Pallets\n7,101.0,1\n", "origins", "Supplier\n007\n", "doors", "Door,Side,Slot\n01,left,1\n02,right,1\n",
			"fleet", "Type\n018\n", "destinations", "Store,Doors,Allowed trucks\n0101,2,18\n", "distances", ",dock,101\ndock,0,1\n0101,1,0\n"), want: "007>0101 1; 007, 0101; 02; 018"},
		"the table has lost them": {tables: orders(flat+"m,0101,3,4,1\n", "destinations", "Store,X,Y\n101,3,4\n"), want: "m>101 1; m, 101"},
		"beside a name":           {tables: orders("Supplier,Store,Pallets\nm,101,1\n", "destinations", "Name,Branch No,X,Y\nHigh St,0101,3,4\n"), want: "m>0101 1; m, 0101 High St"},
		"within an export":        {tables: orders(flat+"7,101,3,4,1\n07,0101,3,4,2\n", "destinations", ""), want: "07>0101 1; 07>0101 2; 07, 0101"},
		"in different places":     {tables: orders(flat+"m,1,3,4,1\nm,01,6,8,2\n", "destinations", ""), want: "m>1 1; m>01 2; m, 1, 01", warning: "look alike"},
		"both are listed":         {tables: orders("Supplier,Store,Pallets\nm,1,1\nm,01,2\n", "destinations", "Store,X,Y\n01,3,4\n1,6,8\n"), want: "m>1 1; m>01 2; m, 01, 1"},
		"either may be meant":     {tables: orders(flat+"m,1,3,4,1\n", "destinations", "Store,X,Y\n01,3,4\n001,6,8\n"), problem: `"1" may be destination "01" or "001"`},
	})
}

func TestFreightGoesToTheShipTo(t *testing.T) {
	const both, flat = "Supplier,Customer No,Ship To Code,Pallets\n", "Supplier,Customer No,Customer Name,Ship To Code,Ship To Name,X,Y,Pallets\n"
	wantReadings(t, places, map[string]reading{
		"blank is the customer's own": {tables: orders(both + "m,A,,1\nm,A,B,2\n"), want: "m>A 1; m>B 2; m, A, B, C"},
		"all to another":              {tables: orders("Supplier,Customer,Store,Pallets\nm,A,B,2\n"), want: "m>B 2; m, A, B, C"},
		"German":                      {tables: orders("Lieferant;Kundennummer;Warenempf\u00e4nger;Paletten\nm;900;A;1\nm;900;C;2\n"), want: "m>A 1; m>C 2; m, A, B, C"},
		"the table has both": {tables: orders(both+"m,900,S1,1\n", "destinations", "Customer No,Ship To Code,X,Y\n900,S1,3,4\n900,S2,6,8\n"),
			want: "m>S1 1; m, S1, S2", warning: `"Customer No" in destinations.csv`},
		"flat":               {tables: orders(flat+"m,9,Big,S1,East,3,4,1\nm,9,Big,S2,West,6,8,2\n", "destinations", ""), want: "m>S1 1; m>S2 2; m, S1 East, S2 West"},
		"numbered addresses": {tables: orders(flat+"m,8,a,1,,3,4,1\nm,8,a,2,,3,5,1\nm,9,b,1,,6,8,2\n", "destinations", ""), want: "m>8/1 1; m>8/2 1; m>9/1 2; m, 8/1, 8/2, 9/1"},
		"a number and its name": {tables: orders("Supplier,Customer No,Ship To,Pallets\nm,1,East,1\n", "destinations", "Customer No,Name,X,Y\n1,East,3,4\n"),
			want: "m>1 1; m, 1 East"},
		"places that no table has": {tables: orders("Supplier,Customer,Deliver To,Pallets\nm,A,front,1\nm,A,depot 2,2\n"), want: "m>A 1; m>A 2; m, A, B, C", warning: "names several places"},
		"the branch that sold it":  {tables: orders("Supplier,Customer No,Branch Code,X,Y,Pallets\nm,8,N,3,4,1\nm,9,N,6,8,1\nm,9,S,6,8,1\n", "destinations", ""), want: "m>8 1; m>9 1; m>9 1; m, 8, 9"},
		"or perhaps a store":       {tables: orders("Supplier,Customer,Branch,Pallets\nm,A,B,2\n"), want: "m>B 2; m, A, B, C", warning: "both name destinations"},
		"beside a payer":           {tables: orders("Supplier,Bill To,Customer No,Customer Name,X,Y,Pallets\nm,1,9,Big,3,4,1\n", "destinations", ""), want: "m>9 1; m, 9 Big"},
		"an unusual heading":       {tables: orders("Supplier,Account,Delivery Site,Pallets\nm,A,A,1\nm,A,B,2\n"), want: "m>A 1; m>B 2; m, A, B, C"},
		"a time":                   {tables: orders("Supplier,Customer,Deliver To,Pallets\nm,A,10:00,1\n"), want: "m>A 1; m, A, B, C"},
		"one that is missing":      {tables: orders(both + "m,A,B,1\nm,A,Z,2\n"), problem: `(Ship To Code): no destination has the id "Z"`},
	})
}

func TestPickupsAmongTheOrders(t *testing.T) {
	wantReadings(t, freight, map[string]reading{
		"without a supplier":       {tables: orders("Job Type,Supplier,Store,Pallets\nDEL,m,A,3\nCOL,,A,2\nCOL,,B,1\nCOL,,B,1\n"), want: "m>A 3; A returns 2; B returns 2"},
		"negative returns":         {tables: orders("Order Type,Supplier,Store,Pallets\nStandard,m,A,3\nCustomer Return,m,A,-2\n"), want: "m>A 3; A returns 2"},
		"German":                   {tables: orders("Auftragsart;Lieferant;Filiale;Paletten\nLieferung;m;A;3\nR\u00fccknahme;m;B;2\n"), want: "m>A 3; B returns 2"},
		"initials":                 {tables: orders("D/C,Supplier,Store,Pallets\nD,m,A,3\nC,m,B,2\n"), want: "m>A 3; B returns 2"},
		"dry or chilled":           {tables: orders("Type,Supplier,Store,Pallets\nD,m,A,3\nC,m,B,2\n"), want: "m>A 3; m>B 2", warning: "may tell deliveries from pickups"},
		"another heading":          {tables: orders("Leg,Supplier,Store,Pallets\nDrop,m,A,3\nPick-up,m,B,2\n"), want: "m>A 3; B returns 2", warning: `"Leg" in shipments.csv was taken`},
		"in and out":               {tables: orders("Direction,Supplier,Store,Pallets\nOutbound,m,A,3\nInbound,m,B,2\n"), want: "m>A 3; m>B 2", warning: "may tell deliveries from pickups"},
		"a flag":                   {tables: orders("Is Return,Supplier,Store,Pallets\nN,m,A,3\nY,m,B,2\n"), want: "m>A 3; m>B 2", warning: `set "column: Is Return" to row kind`},
		"a flag that is explained": {tables: orders("Is Return,Supplier,Store,Pallets\nN,m,A,3\nY,m,B,2\n", "settings", "dock x,0\ndock y,0\ncolumn: Is Return,row kind\n"), want: "m>A 3; B returns 2"},
		"an exchange":              {tables: orders("Type,Supplier,Store,Pallets\nExchange,m,A,3\n"), want: "m>A 3", warning: "more or less than a delivery"},
		"goods and notes":          {tables: orders("Type,Supplier,Store,Pallets,Note\nChilled,m,A,3,collect the key\nDry,m,B,2,\n"), want: "m>A 3; m>B 2"},
		"ignored":                  {tables: orders("Type,Supplier,Store,Pallets\nPickup,m,A,3\n", "settings", "dock x,0\ndock y,0\ncolumn: Type,ignore\n"), want: "m>A 3"},
		"a store is not skipped": {tables: orders("Type,Supplier,Store,Pallets\nDelivery,m,A,3\nPickup,m,B,2\n", "settings", "dock x,0\ndock y,0\nskip stores without orders,yes\n"),
			want: "m>A 3; B returns 2"},
	})
}

func TestNegativeLinesCorrectAnOrder(t *testing.T) {
	const head = "Order,Supplier,Store,Pallets,kg\n"
	wantReadings(t, freight, map[string]reading{
		"of its own order":      {tables: orders(head + "1,m,A,5,500\n2,m,A,4,100\n1,m,A,-2,-150\n"), want: "1 m>A 3 350kg; 2 m>A 4 100kg"},
		"as accounts write it":  {tables: orders(head + "1,m,A,2-,\n1,m,A,5,500\n1,m,A,(1),\n"), want: "1 m>A 2 200kg"},
		"of the opposite line":  {tables: orders(head + "1,m,A,2,900\n1,m,A,3,100\n1,m,A,-2,-900\n"), want: "1 m>A 3 100kg"},
		"over several lines":    {tables: orders(head + "1,m,A,3,300\n1,m,A,1,900\n1,m,A,-2,-200\n"), want: "1 m>A 2 1000kg"},
		"of a weight alone":     {tables: orders(head + "1,m,A,3,300\n1,m,A,0,-50\n"), want: "1 m>A 3 250kg"},
		"of fractions":          {tables: orders("Supplier,Store,Pallets\nm,A,0.1\nm,A,0.2\nm,B,1\nm,A,-0.3\n"), want: "m>B 1"},
		"under another number":  {tables: orders(head + "1,m,A,5,500\nCN1,m,A,-2,-200\n"), want: "1 m>A 3 300kg", warning: "an order number of their own"},
		"more than was ordered": {tables: orders(head + "1,m,A,1,1\n2,m,A,5,1\n1,m,A,-2,\n"), problem: "row 4, column D (Pallets): is -2, and takes off more"},
	})
	wantReadings(t, places, map[string]reading{
		"a store's only order": {tables: orders("Supplier,Store,X,Y,Pallets\nm,A,3,4,1\nf,B,6,8,2\nf,B,6,8,-2\n", "destinations", ""), want: "m>A 1; m, A"},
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
	wantReadings(t, gist, map[string]reading{
		"another heading":     {tables: trucks("Kennzeichen;Paletten\nx;5\ny;5\n"), want: "1 x; 1 y"},
		"plates":              {tables: trucks("Vehicle,Pallets\nYK21 ABC,5\nHH-AB 123,5\n"), want: "1 YK21 ABC; 1 HH-AB 123"},
		"types that repeat":   {tables: trucks("Reg No,Type,Pallets\nx,Rigid,5\ny,Rigid,5\nz,Van,2\n,Hired,9\n", allowing("Rigid")...), want: "1 x; 1 y; 1 z; any Hired; x; y"},
		"types that differ":   {tables: trucks("Type,Fleet No,Pallets\nRigid,11,5\nVan,12,2\n", allowing("12")...), want: "1 Rigid; 1 Van; Van"},
		"one is off the road": {tables: trucks("Reg,Available,Pallets\nx,0,5\ny,,5\n"), want: "0 x; 1 y"},
		"types":               {tables: trucks("Truck,Pallets\nRigid 18,5\nRigid 26,9\n"), want: "any Rigid 18; any Rigid 26"},
		"truck numbers":       {tables: trucks("Truck Number,Pallets\n101,5\n102,9\n"), want: "1 101; 1 102"},
		"a number of trucks":  {tables: trucks("Type,Vehicle Number\nRigid,4\n"), want: "4 Rigid"},
		"a row of totals":     {tables: trucks("Type,Count,Pallets\nRigid,4,16\nVan,1,2\nTotal,5,\n"), want: "4 Rigid; 1 Van"},
		"numbered":            {tables: trucks("Truck,Pallets\nT1,5\nT2,9\n"), want: "any T1; any T2", warning: `has no "count"`},
		"no rates":            {tables: trucks("Type,Pallets,Day rate\nOwn,5,95\nAgency,5,\n"), want: "any Own; any Agency", warning: `no rates, though others have, and so may take all the work; fill in their costs, with 0 for none: "Agency"`},
		"one rate is blank":   {tables: trucks("Type,Day rate,Cost per km\nOwn,95,0.5\nAgency,200,\n"), want: "any Own; any Agency", warning: "no cost per distance"},
		"no day rate":         {tables: trucks("Type,Day rate,Cost per km\nOwn,,0.5\nAgency,200,0\n"), want: "any Own; any Agency"},
	})
}

func TestAPlaceInOneCell(t *testing.T) {
	gist := func(day *pb.Instance) (all []string) {
		for _, at := range []*pb.Location{day.Dock.Location, day.Destinations[0].Location} {
			all = append(all, fmt.Sprintf("%.6g %.6g %g %g", at.GetLat(), at.GetLng(), at.GetX(), at.GetY()))
		}
		return all
	}
	cases := map[string]reading{
		"on a plane": {tables: orders("Supplier,Store,Location,Pallets\nm,A,\"3, 4\",1\n", "destinations", ""), want: "0 0 0 0; 0 0 3 4"},
		"a shelf":    {tables: orders("Supplier,Store,Location,Pallets\nm,A,A-12/3,1\nm,A,12/3,1\n"), want: "0 0 0 0; 0 0 3 4", warning: "is not used"},
		"a bad cell": {tables: []string{"destinations", "Store,GPS\nA,53.7 -1.9\nB,soon\n", "settings", "dock GPS,53.9 -1.6\n"}, problem: `row 3, column B (GPS): "soon" is not two coordinates`},
	}
	for _, column := range [][2]string{
		{"Lat, Lng", "53.75, -1.9"}, {"Coordinates", "53.75,-1.9"}, {"Koordinaten", "53,75; -1,9"}, {"Store location", "(53.75 -1.9)"}, {"Position (lon, lat)", "-1.9, 53.75"},
		{"Geometry", "POINT(-1.9 53.75)"}, {"GPS", "53.75\u00b0 N, 1.9\u00b0 W"}, {"Lat/Long", "53\u00b045'00.0\"\"N 1\u00b054'00.0\"\"W"},
	} {
		text := fmt.Sprintf("Supplier,Store,Pallets,\"%s\"\nm,A,1,\"%s\"\nm,A,1,\"%[2]s\"\n", column[0], column[1])
		cases[column[0]] = reading{tables: orders(text, "destinations", "", "settings", "dock location,\"53.9, -1.6\"\n"), want: "53.9 -1.6 0 0; 53.75 -1.9 0 0"}
	}
	wantReadings(t, gist, cases)
}

func TestAFailedReadNamesWhatWasNotUnderstood(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"Pallets", "Drop Qty", `orders.csv, row 1: no column is known to count the pallets that "Max pallets" in site.xlsx, sheet "Doors" limits; is it "Drop Qty"?`},
		{"Latitude", "Northing-ish", `orders.csv, row 1: no column is headed "lat"`},
		{"Latitude,Longitude", "Breite,Laenge", `a day needs a sheet or CSV file called "destinations"`},
	} {
		files := append(stored(t, "../../../../../examples/export/orders.csv"), stored(t, "../../../../../examples/export/site.xlsx")...)
		files[0].Data = []byte(strings.Replace(string(files[0].Data), c.from, c.to, 1))
		_, _, err := format.ParseInstance(files...)
		formattest.WantProblems(t, err, c.want, `these columns were not understood: "`+strings.ReplaceAll(c.to, ",", `", "`)+`", "Temperature" in orders.csv`)
	}
	_, _, err := format.ParseInstance(tablesOf("destinations", "Store,Nord,Ost\n007,3,4\nNorth Street,6,8\n", "settings", "dock x,0\ndock y,0\n")...)
	formattest.WantProblems(t, err, `destinations.csv, row 1: no columns are headed "lat" and "lng"`, `these columns were not understood: "Nord", "Ost"`)
	_, _, err = format.ParseInstance(export("Fournisseur,Magasin,x,y,Palettes\nm,7,3,4,1\n", "")...)
	formattest.WantText(t, fmt.Sprint(err), `"Fournisseur", "Magasin", "Palettes" in monday.csv`)
}
