package floor_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestSheetsForTheFloor(t *testing.T) {
	day, e := formattest.FloorDay(t)
	formattest.WantText(t, formattest.Written(t, format.CSV, day, e), "verdict,,\"Feasible plan", `
door,role,origin,route,vehicle,quantity,ready,leaves,door load,door capacity
L1,inbound,mill,,,4.3,06:00,,4.3,
L2,closed,,,,,,,0,
'=R1&,outbound,,1,,0.3,,06:00,0.3,10

route,outbound door,loading order,stop,destination,shipment,origin,inbound door,quantity
1,'=R1&,1,2,far,,mill,L1,0.2
1,'=R1&,2,1,near,007,mill,L1,0.1
unserved,,,,"'""off\x01""",,mill,L1,4

route,door,vehicle,stop,place,quantity,arrive,wait,leave,earliest,latest
1,'=R1&,,,dock,,,,06:00,,
1,'=R1&,,1,near,0.1,06:30,,06:45,00:00,06:30
1,'=R1&,,2,far,0.2,07:15,00:45,08:00,08:00,
1,'=R1&,,,dock,,09:00,,,,
`)
	formattest.WantText(t, formattest.Written(t, format.Text, day, e), "duration 03:00", "07:15", "from 08:00", "ready 06:00")
}

func TestWorkbookKeepsTextAsText(t *testing.T) {
	day, e := formattest.FloorDay(t)
	f, err := excelize.OpenReader(strings.NewReader(formattest.Written(t, format.XLSX, day, e)))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, _ := f.GetRows("Load list")
	formula, _ := f.GetCellFormula("Load list", "B3")
	arrival, _ := f.GetCellValue("Drivers", "G3")
	if rows[2][1] != "=R1&" || rows[2][5] != "007" || formula != "" || !strings.HasSuffix(arrival, "6:30") ||
		!slices.Equal(f.GetSheetList(), []string{"Summary", "Door plan", "Load list", "Drivers", "Driver pages", "Door pages", "Supplier pages", "How to edit", "As written"}) {
		t.Errorf("got %q, the formula %q, the arrival %q and %q", rows, formula, arrival, f.GetSheetList())
	}
}

func TestSheetsOfATimedDay(t *testing.T) {
	day, e := formattest.TimedDay(t)
	formattest.WantText(t, formattest.Written(t, format.CSV, day, e), `
drops,1
waiting,15
total,24
`, `
door,role,start,end,origin,route,vehicle,quantity,ready,waits,due,leaves,door role,door load,door capacity
L1,inbound,06:00,06:20,mill,,,5,06:00,,,,both,25,
L1,outbound,06:30,06:50,,1,,5,,,,06:50,both,25,
L1,inbound,07:00,07:30,farm,,,10,06:30,00:30,08:00,,both,25,
L1,outbound,07:45,08:05,,2,,5,,,,08:20,both,25,
R1,outbound,07:40,07:58,,3,,4,,,,07:58,outbound,4,
R2,idle,,,,,,,,,,,,0,

route,outbound door,load start,load end,loading order,stop,destination,shipment,origin,inbound door,quantity
1,L1,06:30,06:50,1,1,a,,mill,L1,5
2,L1,07:45,08:05,1,1,b,,farm,L1,5
3,R1,07:40,07:58,1,1,c,,farm,L1,4
unserved,,,,,,d,,farm,L1,1

route,door,vehicle,stop,place,quantity,arrive,wait,leave,earliest,latest,load start,load end
1,L1,,,dock,,,,06:50,,,06:30,06:50
1,L1,,1,a,5,07:20,,07:20,,,,
1,L1,,,dock,,07:50,,,,,,
2,L1,,,dock,,,,08:20,,,07:45,08:05
`)
}
