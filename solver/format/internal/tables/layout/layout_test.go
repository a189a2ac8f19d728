package layout_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestRowsOfTotals(t *testing.T) {
	const head, want = "Store,Supplier,Pallets\n", "m>A 3; f>A 2; m>B 4"
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"as Excel makes them":  {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA Total,,5\nB,m,4\nB Total,,4\nGrand Total,,9\n"), Want: want},
		"German":               {Tables: tablestest.Orders("Filiale;Lieferant;Paletten\nA;m;3\nA;f;2\nA;Zwischensumme;5\nB;m;4\nSumme B;;4\nGesamtergebnis;;9\n"), Want: want},
		"in another column":    {Tables: tablestest.Orders("Store,Supplier,Product,Pallets\nA,m,oats,3\nA,f,milk,2\nA,f,Sub-total,5\nB,m,oats,4\nB,m,Sub-total,4\n"), Want: want},
		"above their rows":     {Tables: tablestest.Orders(head + "A,Total,5\nA,m,3\nA,f,2\nB,Total,4\nB,m,4\n"), Want: want},
		"all at the end":       {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nB,m,4\nTotal,m,7\nTotal,f,2\n"), Want: want},
		"without a label":      {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,,5\nB,m,4\nB,,4\nC,m,1\nC,,1\n"), Want: want + "; m>C 1"},
		"a pivot table":        {Tables: tablestest.Orders(head + "A,m,3\n,f,2\nA Total,,5\nB,m,4\nB Total,,4\n"), Want: want, Warning: "like the cell above"},
		"a compact pivot":      {Tables: tablestest.Orders(head + "A,,5\n,m,3\n,f,2\nB,,4\n,m,4\nC,,3\n,m,1\n,f,2\n"), Want: want + "; m>C 1; f>C 2"},
		"blank, under blanks":  {Tables: tablestest.Orders(head + "A,m,3\n,,2\n,,5\nB,m,4\n,,4\n"), Want: "m>A 3; m>A 2; m>B 4", Warning: "left out as totals"},
		"one does not add up":  {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,Total,5\nB,m,4\nB,Total,4\nC,m,1\nC,Total,7\n"), Want: want + "; m>C 1", Warning: "is a total of 7"},
		"a supplier":           {Tables: tablestest.Orders(head + "A,m,3\nA,Total,2\nB,Total,4\n"), Want: "m>A 3; Total>A 2; Total>B 4", Warning: "may be totals"},
		"a listed supplier":    {Tables: tablestest.Orders(head+"A,m,3\nA,Total,3\nB,Total,4\n", "origins", "Supplier\nm\nTotal\n"), Want: "m>A 3; Total>A 3; Total>B 4"},
		"another store's":      {Tables: tablestest.Orders(head + "A,m,1\nA,f,2\nB,Total,3\n"), Want: "m>A 1; f>A 2; Total>B 3", Warning: "may be totals"},
		"a product":            {Tables: tablestest.Orders("Store,Supplier,Product,Pallets\nA,m,oats,1\n,f,milk,2\n,f,Total Care,3\n"), Want: "m>A 1; f>A 2; f>A 3"},
		"of the stores":        {Tables: []string{"destinations", tablestest.ThreeStores + "Total,9,17\n"}, Want: "m>A 1"},
		"stars":                {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,*,5\nB,m,4\nB,*,4\n,**,9\n"), Want: want},
		"a starred line":       {Tables: tablestest.Orders("Store,Supplier,Pallets,Urgent\nA,m,3,\nA,f,3,*\n"), Want: "m>A 3; f>A 3"},
		"results":              {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,Result,5\nB,m,4\nB,Result,4\nAll stores,,9\n"), Want: want},
		"carried forward":      {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\n,Carried forward,5\n" + head + ",Brought forward,5\nB,m,4\n"), Want: want},
		"an unknown word":      {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,Razem,5\nB,m,4\nB,f,2\nB,Razem,6\n"), Want: "m>A 3; f>A 2; Razem>A 5; m>B 4; f>B 2; Razem>B 6", Warning: "may be totals"},
		"one sum by chance":    {Tables: tablestest.Orders(head + "A,m,3\nA,f,2\nA,z,5\nB,m,4\nB,f,2\nB,z,1\n"), Want: "m>A 3; f>A 2; z>A 5; m>B 4; f>B 2; z>B 1"},
		"a name with the word": {Tables: tablestest.Orders(head + "A,m,3\nA,Total Produce,3\n"), Want: "m>A 3; Total Produce>A 3"},
	})
}

func TestBlankCellsThatMeanAsAbove(t *testing.T) {
	const head = "Order,Supplier,Store,Pallets\n"
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"lines of an order":   {Tables: tablestest.Orders(head + "1,m,A,1\n,,,2\n2,m,B,4\n,f,,5\n"), Want: "1/1 m>A 1; 1/2 m>A 2; 2/1 m>B 4; 2/2 f>B 5"},
		"under one number":    {Tables: tablestest.Orders(head + "1,m,A,1\n1,,,2\n2,m,A,4\n"), Want: "1/1 m>A 1; 1/2 m>A 2; 2 m>A 4"},
		"grouped by supplier": {Tables: tablestest.Orders(head + "1,m,A,1\n2,,B,2\n3,f,A,3\n4,,C,4\n"), Want: "1 m>A 1; 2 m>B 2; 3 f>A 3; 4 f>C 4"},
		"under a group's head": {Tables: tablestest.Orders("Store,X,Y,Supplier,Pallets\nA,3,4,,\n,,,m,1\n,,,f,2\nB,6,8,,\n,,,m,4\n,,,f,1\n", "destinations", ""),
			Want: "m>A 1; f>A 2; m>B 4; f>B 1"},
		"ditto marks":       {Tables: tablestest.Orders("Supplier;Store;Pallets\nm;A;1\n\"\"\"\";B;ditto\n"), Want: "m>A 1; m>B 1"},
		"text that runs on": {Tables: tablestest.Orders("Supplier,Store,Product,Pallets\nm,A,flour,6\n,,yeast,\nm,B,salt,1\n"), Want: "m>A 6; m>B 1"},
		"a lone blank":      {Tables: tablestest.Orders(head + "1,m,A,1\n2,m,,2\n3,m,C,3\n"), Want: "1 m>A 1; 2 m>A 2; 3 m>C 3", Warning: `row 3, column C (Store) is blank, and was read as "A"`},
		"an omission":       {Tables: tablestest.Orders(head + "1,m,A,1\n2,m,A,2\n3,m,,4\n4,m,B,1\n"), Problem: "row 4, column C (Store): is empty"},
		"another store":     {Tables: tablestest.Orders("Supplier,Store,Store Name,Pallets\nm,A,East,1\nm,,West,2\n"), Problem: "row 3, column B (Store): is empty"},
		"a blank quantity":  {Tables: tablestest.Orders(head + "1,m,A,1\n2,m,B,\n"), Problem: "row 3, column D (Pallets): is empty"},
		"sides of doors":    {Tables: []string{"doors", "Wall,Door,Slot\nNorth,1,1\n,2,2\nSouth,3,1\n,4,2\n"}, Want: "m>A 1"},
	})
}

func TestMergedLoadsCountOnce(t *testing.T) {
	merged := func(store string) format.File {
		return tablestest.TypedWorkbook(t, func(f *excelize.File) error {
			return errors.Join(f.SetCellStr("Orders", "D1", "kg"), f.SetCellInt("Orders", "D2", 900), f.MergeCell("Orders", "D2", "D3"),
				f.SetSheetRow("Orders", "A3", &[]any{"mill", store, 2}), f.SetSheetRow("Customers", "A4", &[]any{8, 1, 1}))
		})
	}
	day, _ := tablestest.ParseFiles(t, merged("007"))
	if got := strings.Join(tablestest.Freight(day), "; "); got != "mill>007 1.234 900kg; mill>007 2 0kg" {
		t.Errorf("got %q", got)
	}
	_, _, err := format.ParseInstance(merged("8"))
	formattest.WantProblems(t, err, `sheet "Orders", row 3, column D (kg): is merged with row 2, which has another destination`)
}

func TestOnlyARowOfSumsIsLeftOut(t *testing.T) {
	const orders = "order,supplier,store,x,y,qty\n1,m,7,3,4,1\n2,m,7,3,4,2\n"
	for last, want := range map[string]int{",,,,,3\n": 2, "Grand Total:,,,,,3\n": 2, "3,Total,7,,,3\n": 3} {
		if day, warnings := tablestest.ParseFiles(t, tablestest.Export(orders+last, "")...); len(day.Shipments) != want || len(warnings) > 0 {
			t.Errorf("with %q, got %v and %q", last, day.Shipments, warnings)
		}
	}
	_, _, err := format.ParseInstance(tablestest.Export(orders+"3,,,,,4\n", "")...)
	formattest.WantProblems(t, err, "monday.csv, row 4, column B (supplier): is empty", "monday.csv, row 4, column C (store): is empty")
}
