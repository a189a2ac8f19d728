package arrange_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestAHiddenSheetGetsAWarning(t *testing.T) {
	_, warnings := tablestest.ParseFiles(t, tablestest.Stored(t, "hidden-sheet.xlsx")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), `sheet "fleet" is hidden, and was read as the table of fleet`)
}

func TestHiddenRowsColumnsAndStraySheetsGetWarnings(t *testing.T) {
	day, warnings := tablestest.ParseFiles(t, tablestest.TypedWorkbook(t, func(f *excelize.File) error {
		_, err := f.NewSheet("Limits")
		return errors.Join(err, f.SetCellInt("Limits", "A1", 9000), f.SetRowVisible("Orders", 2, false), f.SetColVisible("Doors", "D", false))
	}))
	formattest.WantText(t, strings.Join(warnings, "\n"), `sheet "Orders" has 1 hidden row, read like any other: 2`,
		`sheet "Doors" has 1 hidden column, read like any other: "Capacity"`, `sheet "Limits"`)
	if len(day.Shipments) != 1 {
		t.Errorf("got %v", day.Shipments)
	}
}

func TestAFailedReadNamesWhatWasNotUnderstood(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"Pallets", "Drop Qty", `orders.csv, row 1: no column is known to count the pallets that "Max pallets" in site.xlsx, sheet "Doors" limits; is it "Drop Qty"?`},
		{"Latitude", "Northing-ish", `orders.csv, row 1: no column is headed "lat"`},
		{"Latitude,Longitude", "Breite,Laenge", `a day needs a sheet or CSV file called "destinations"`},
	} {
		files := append(tablestest.Stored(t, "../../../../../../examples/export/orders.csv"), tablestest.Stored(t, "../../../../../../examples/export/site.xlsx")...)
		files[0].Data = []byte(strings.Replace(string(files[0].Data), c.from, c.to, 1))
		_, _, err := format.ParseInstance(files...)
		formattest.WantProblems(t, err, c.want, `these columns were not understood: "`+strings.ReplaceAll(c.to, ",", `", "`)+`", "Temperature" in orders.csv`)
	}
	_, _, err := format.ParseInstance(tablestest.With("destinations", "Store,Nord,Ost\n007,3,4\nNorth Street,6,8\n", "settings", "dock x,0\ndock y,0\n")...)
	formattest.WantProblems(t, err, `destinations.csv, row 1: no columns are headed "lat" and "lng"`, `these columns were not understood: "Nord", "Ost"`)
	_, _, err = format.ParseInstance(tablestest.Export("Fournisseur,Magasin,x,y,Palettes\nm,7,3,4,1\n", "")...)
	formattest.WantText(t, fmt.Sprint(err), `"Fournisseur", "Magasin", "Palettes" in monday.csv`)
}

func TestWhatIsLeftOutGetsOneWarning(t *testing.T) {
	read := tablestest.ParseDay(t, tablestest.With("lorries", "a,b\n", "settings", "width,1\nspeed 40\nrounding,,none yet\n",
		"distances", "", "origins", "id,ready\n", "fleet", "id,capacity\nvan,5\nAs of March\n",
		"doors", "door,name,side,slot,,Colour\nL1,Bay one,L,1,x,red\nR1,Bay two,R,1\n",
		"shipments", "origin,destination,quantity,PO\nMill,007,1,5\nmill,007,1,12\" pipe\n")...)
	want := []string{
		"settings.csv, row 2 has no setting with a value beside it, and was left out",
		`settings.csv, row 3, column C was taken for a note, and "rounding" is not set`,
		"left out, as no table has such a name: lorries.csv",
		"fleet.csv, row 3 has only an id, and so is a truck with no limit and no fixed cost; if it is a note, remove it",
		`these origins look alike, and were kept apart: "Mill" and "mill" in shipments.csv, row 3`,
		`"width" is set and "spacing" is not, so it is 0`,
		`"PO" in shipments.csv holds numbers or times, and is not used; in the settings, set "column: PO" to what it means, or to ignore`,
	}
	if !slices.Equal(read.Warnings, want) {
		t.Errorf("got %q\nwant %q", read.Warnings, want)
	}
	formattest.WantText(t, strings.Join(read.Notes, "\n"), "distances.csv is empty, and was left out", "origins.csv has no rows, and was left out",
		`these columns are not used: "name", column E, "Colour" in doors.csv`)
}

func TestASecondColumnOfStoresGetsAWarning(t *testing.T) {
	tablestest.WantReadings(t, tablestest.Freight, map[string]tablestest.Reading{
		"other stores":    {Tables: tablestest.Orders("Supplier,Customer,Drop,Pallets\nm,A,B,3\nm,A,C,2\n"), Want: "m>A 3; m>A 2", Warning: `"Drop" in shipments.csv names other destinations`},
		"the same stores": {Tables: tablestest.Orders("Supplier,Customer,Drop,Pallets\nm,A,A,3\nm,B,B,2\n"), Want: "m>A 3; m>B 2"},
		"not all stores":  {Tables: tablestest.Orders("Supplier,Customer,Grade,Pallets\nm,A,B,3\nm,A,D,2\n"), Want: "m>A 3; m>A 2"},
	})
}
