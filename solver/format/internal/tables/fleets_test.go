package tables_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestAFleetAndItsStopsAsPeopleWriteThem(t *testing.T) {
	day, warnings := tablestest.ParseFiles(t, append(tablestest.Export(
		"Supplier,Store,x,y,Pallets,Delivery Windows,Late penalty (EUR/h),Trucks allowed,Returns,Max deliveries\n"+
			"m,7,3,4,1,\"07:00-09:00, 2pm-4pm\",30,\"18t rigid, van\",2,2\nm,7,,,1,7:00 to 9:00 and 14:00 to 16:00,,,2,\nm,8,3,4,1,,,Any\n", "time unit,minutes\n"),
		tablestest.TextFile("trucks.csv", "Type,Shift (h),Trips per day,Turnaround (min),Shift start,Shift end,Hourly rate,Overtime after (h),Overtime premium (EUR/h),Break after,Break (min),One way\n"+
			"18t rigid,10,2,20,05:00,17:00,24,8,12,4:30,45,no\nvan,,,,,,0,,,,,Y\n"))...)
	tablestest.WantSame(t, day.Fleet[0], &pb.Vehicle{
		Id: "18t rigid", MaxDuration: new(600.0), MaxTrips: new(int32(2)), ReloadTime: 20, Shift: tablestest.Window(300, 1020), CostPerTime: 0.4,
		Overtime: &pb.Overtime{After: 480, CostPerTime: 0.2}, BreakRule: &pb.BreakRule{After: 270, Duration: 45},
	})
	tablestest.WantSame(t, day.Destinations[0], &pb.Destination{
		Id: "7", Location: &pb.Location{X: new(3.0), Y: new(4.0)}, TimeWindows: []*pb.TimeWindow{tablestest.Window(420, 540), tablestest.Window(840, 960)},
		LateCost: new(0.5), AllowedVehicles: []string{"18t rigid", "van"}, Pickup: 2, MaxVisits: new(int32(2)),
	})
	if !day.Fleet[1].Open || day.Destinations[1].AllowedVehicles != nil || len(warnings) > 0 {
		t.Errorf("got %v and %q", day, warnings)
	}
}

func TestSeveralWindows(t *testing.T) {
	for _, c := range []struct {
		orders, settings string
		want             []*pb.TimeWindow
	}{
		{"Window 1 start,Window 1 end,Window 2 start,Window 2 end\nm,7,3,4,1,7:00,9:00,14:00,16:00", "", []*pb.TimeWindow{tablestest.Window(7, 9), tablestest.Window(14, 16)}},
		{"2nd window,window\nm,7,3,4,1,14:00-16:00,7:00-9:00", "", []*pb.TimeWindow{tablestest.Window(7, 9), tablestest.Window(14, 16)}},
		{"window\nm,7,3,4,1,07:00-09:00 / 14:00-16:00", "", []*pb.TimeWindow{tablestest.Window(7, 9), tablestest.Window(14, 16)}},
		{"window\nm,7,3,4,1,6-8am; 11-1pm; 2:00-4:30 PM", "", []*pb.TimeWindow{tablestest.Window(6, 8), tablestest.Window(11, 13), tablestest.Window(14, 16.5)}},
		{"windows\nm,7,3,4,1,22:00-23:00|01:00-03:00", "", []*pb.TimeWindow{tablestest.Window(22, 23), tablestest.Window(25, 27)}},
		{"windows\nm,7,3,4,1,06:00-08:00|23:00-01:00", "dock opens,21:00\n", []*pb.TimeWindow{tablestest.Window(23, 25), tablestest.Window(30, 32)}},
	} {
		day, _ := tablestest.ParseFiles(t, tablestest.Export("supplier,store,x,y,qty,"+c.orders, c.settings)...)
		tablestest.WantSame(t, day.Destinations[0], &pb.Destination{Id: "7", Location: day.Destinations[0].Location, TimeWindows: c.want})
	}
}

func TestProblemsOfFleetsAndStopsNameTheCell(t *testing.T) {
	_, _, err := format.ParseInstance(append(tablestest.Export(
		"supplier,store,x,y,pallets,windows,allowed vehicles,max visits,earliest 2,pickup\n"+
			"m,7,3,4,1\nm,7,3,4,1,7:00-9:00|8:00-10:00,vna,0\nm,8,3,4,1,7:00-9:00\nm,8,3,4,1,7:00-9:30\nm,9,3,4,1,7:00-9:00,,,8:30,5 kg\n", ""),
		tablestest.TextFile("fleet.csv", "id,max trips,open,shift start,shift end,overtime after,overtime cost,break after,break duration\n"+
			"van,2,yes\nb,,maybe,12:00,08:00\nc,,,,,,5,4:30,\n"))...)
	formattest.WantProblems(t, err,
		`monday.csv, row 1, column J: "pickup" is in kg, and cannot share a truck with "pallets"`,
		`fleet.csv, row 3, column C (open): is "maybe"; it must be yes or no`,
		`fleet.csv, row 4, column F (overtime after): overtime after is missing`,
		`monday.csv, row 5, column F (windows): gives destination "8" other windows than row 4 does`,
		`monday.csv, row 6, column J (pickup): "5 kg" is in kg`,
		`monday.csv, row 3, column G (allowed vehicles): no vehicle type has the id "vna"`,
		`fleet.csv, row 2, column B (max trips): is 2, but an open truck`,
		`fleet.csv, row 3, column E (shift end): closes at 08:00, before it opens at 12:00`,
		`fleet.csv, row 4, column I (break duration): is 0 or missing`,
		`monday.csv, row 3, column F (windows): opens at 08:00, and the window before it closes at 09:00`,
		`monday.csv, row 3, column H (max visits): is 0`,
		`monday.csv, row 6, column I (earliest 2): opens at 08:30`)
}
