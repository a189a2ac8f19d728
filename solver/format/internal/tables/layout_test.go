package tables_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestRowsOfTotals(t *testing.T) {
	const head, want = "Store,Supplier,Pallets\n", "m>A 3; f>A 2; m>B 4"
	wantReadings(t, freight, map[string]reading{
		"as Excel makes them":  {tables: orders(head + "A,m,3\nA,f,2\nA Total,,5\nB,m,4\nB Total,,4\nGrand Total,,9\n"), want: want},
		"German":               {tables: orders("Filiale;Lieferant;Paletten\nA;m;3\nA;f;2\nA;Zwischensumme;5\nB;m;4\nSumme B;;4\nGesamtergebnis;;9\n"), want: want},
		"in another column":    {tables: orders("Store,Supplier,Product,Pallets\nA,m,oats,3\nA,f,milk,2\nA,f,Sub-total,5\nB,m,oats,4\nB,m,Sub-total,4\n"), want: want},
		"above their rows":     {tables: orders(head + "A,Total,5\nA,m,3\nA,f,2\nB,Total,4\nB,m,4\n"), want: want},
		"all at the end":       {tables: orders(head + "A,m,3\nA,f,2\nB,m,4\nTotal,m,7\nTotal,f,2\n"), want: want},
		"without a label":      {tables: orders(head + "A,m,3\nA,f,2\nA,,5\nB,m,4\nB,,4\nC,m,1\nC,,1\n"), want: want + "; m>C 1"},
		"a pivot table":        {tables: orders(head + "A,m,3\n,f,2\nA Total,,5\nB,m,4\nB Total,,4\n"), want: want, warning: "like the cell above"},
		"a compact pivot":      {tables: orders(head + "A,,5\n,m,3\n,f,2\nB,,4\n,m,4\nC,,3\n,m,1\n,f,2\n"), want: want + "; m>C 1; f>C 2"},
		"blank, under blanks":  {tables: orders(head + "A,m,3\n,,2\n,,5\nB,m,4\n,,4\n"), want: "m>A 3; m>A 2; m>B 4", warning: "left out as totals"},
		"one does not add up":  {tables: orders(head + "A,m,3\nA,f,2\nA,Total,5\nB,m,4\nB,Total,4\nC,m,1\nC,Total,7\n"), want: want + "; m>C 1", warning: "is a total of 7"},
		"a supplier":           {tables: orders(head + "A,m,3\nA,Total,2\nB,Total,4\n"), want: "m>A 3; Total>A 2; Total>B 4", warning: "may be totals"},
		"a listed supplier":    {tables: orders(head+"A,m,3\nA,Total,3\nB,Total,4\n", "origins", "Supplier\nm\nTotal\n"), want: "m>A 3; Total>A 3; Total>B 4"},
		"another store's":      {tables: orders(head + "A,m,1\nA,f,2\nB,Total,3\n"), want: "m>A 1; f>A 2; Total>B 3", warning: "may be totals"},
		"a product":            {tables: orders("Store,Supplier,Product,Pallets\nA,m,oats,1\n,f,milk,2\n,f,Total Care,3\n"), want: "m>A 1; f>A 2; f>A 3"},
		"of the stores":        {tables: []string{"destinations", threeStores + "Total,9,17\n"}, want: "m>A 1"},
		"a name with the word": {tables: orders(head + "A,m,3\nA,Total Produce,3\n"), want: "m>A 3; Total Produce>A 3"},
	})
}

func TestBlankCellsThatMeanAsAbove(t *testing.T) {
	const head = "Order,Supplier,Store,Pallets\n"
	wantReadings(t, freight, map[string]reading{
		"lines of an order":   {tables: orders(head + "1,m,A,1\n,,,2\n2,m,B,4\n,f,,5\n"), want: "1/1 m>A 1; 1/2 m>A 2; 2/1 m>B 4; 2/2 f>B 5"},
		"under one number":    {tables: orders(head + "1,m,A,1\n1,,,2\n2,m,A,4\n"), want: "1/1 m>A 1; 1/2 m>A 2; 2 m>A 4"},
		"grouped by supplier": {tables: orders(head + "1,m,A,1\n2,,B,2\n3,f,A,3\n4,,C,4\n"), want: "1 m>A 1; 2 m>B 2; 3 f>A 3; 4 f>C 4"},
		"under a group's head": {tables: orders("Store,X,Y,Supplier,Pallets\nA,3,4,,\n,,,m,1\n,,,f,2\nB,6,8,,\n,,,m,4\n,,,f,1\n", "destinations", ""),
			want: "m>A 1; f>A 2; m>B 4; f>B 1"},
		"ditto marks":       {tables: orders("Supplier;Store;Pallets\nm;A;1\n\"\"\"\";B;ditto\n"), want: "m>A 1; m>B 1"},
		"text that runs on": {tables: orders("Supplier,Store,Product,Pallets\nm,A,flour,6\n,,yeast,\nm,B,salt,1\n"), want: "m>A 6; m>B 1"},
		"a lone blank":      {tables: orders(head + "1,m,A,1\n2,m,,2\n3,m,C,3\n"), want: "1 m>A 1; 2 m>A 2; 3 m>C 3", warning: `row 3, column C (Store) is blank, and was read as "A"`},
		"an omission":       {tables: orders(head + "1,m,A,1\n2,m,A,2\n3,m,,4\n4,m,B,1\n"), problem: "row 4, column C (Store): is empty"},
		"another store":     {tables: orders("Supplier,Store,Store Name,Pallets\nm,A,East,1\nm,,West,2\n"), problem: "row 3, column B (Store): is empty"},
		"a blank quantity":  {tables: orders(head + "1,m,A,1\n2,m,B,\n"), problem: "row 3, column D (Pallets): is empty"},
		"sides of doors":    {tables: []string{"doors", "Wall,Door,Slot\nNorth,1,1\n,2,2\nSouth,3,1\n,4,2\n"}, want: "m>A 1"},
	})
}

func TestHeadingsOnEveryPage(t *testing.T) {
	const page = "Orders, sheet 1\nSupplier,Store,Pallets\n-----,-----,---\n"
	wantReadings(t, freight, map[string]reading{
		"of the orders":   {tables: orders(page + "m,A,1\nPage 1 of 2\n" + strings.Replace(page, "1", "2", 1) + "m,B,2\n(2 rows affected)\n"), want: "m>A 1; m>B 2", warning: "taken for a title"},
		"and their units": {tables: orders("Supplier,Store,Qty,Weight\n,-,pallets,[kg]\nm,A,1,500\n"), want: "m>A 1 500kg"},
		"of the others": {tables: []string{
			"destinations", threeStores + "STORE,X,Y\nD,1,1\n", "fleet", "Type,Pallets\nvan,5\nType,Pallets\n", "settings", "Setting,Value\ndock x,0\nSetting,Value\ndock y,0\n",
		}, want: "m>A 1"},
	})
}

func TestMergedLoadsCountOnce(t *testing.T) {
	merged := func(store string) format.File {
		return typedWorkbook(t, func(f *excelize.File) error {
			return errors.Join(f.SetCellStr("Orders", "D1", "kg"), f.SetCellInt("Orders", "D2", 900), f.MergeCell("Orders", "D2", "D3"),
				f.SetSheetRow("Orders", "A3", &[]any{"mill", store, 2}), f.SetSheetRow("Customers", "A4", &[]any{8, 1, 1}))
		})
	}
	day, _ := parseFiles(t, merged("007"))
	if got := strings.Join(freight(day), "; "); got != "mill>007 1.234 900kg; mill>007 2 0kg" {
		t.Errorf("got %q", got)
	}
	_, _, err := format.ParseInstance(merged("8"))
	formattest.WantProblems(t, err, `sheet "Orders", row 3, column D (kg): is merged with row 2, which has another destination`)
}
