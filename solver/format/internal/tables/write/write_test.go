package write_test

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// spelledOut is a day's timetable with the defaults that tables leave out.
func spelledOut(day *pb.Instance) *pb.Timetable {
	t := proto.CloneOf(day.Dock.Timetable)
	t.Unloading, t.Loading = cmp.Or(t.Unloading, &pb.WorkRate{}), cmp.Or(t.Loading, &pb.WorkRate{})
	if m := t.GetCrossingMatrix(); m != nil && m.Ids == nil {
		for _, door := range day.Dock.Doors {
			m.Ids = append(m.Ids, door.Id)
		}
	}
	return t
}

func TestNamesAndTheDateSurviveTables(t *testing.T) {
	day := formattest.Parse(t, tablestest.FullDay)
	day.Date, day.Origins[0].Name, day.Origins[0].Address = "2026-03-04", "=Mill", "1 Race\nTown"
	day.Destinations[0].Name, day.Destinations[1].Address = "0042", "High St, 7"
	tablestest.WantRoundTrips(t, day)
}

func TestFleetsAndStopsSurviveTables(t *testing.T) {
	day := tablestest.FleetDay(t)
	for _, day.TimeUnit = range []pb.TimeUnit{0, pb.TimeUnit_TIME_UNIT_MINUTES, pb.TimeUnit_TIME_UNIT_SECONDS} {
		tablestest.WantRoundTrips(t, day)
	}
	for seed := range uint64(200) {
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), testday.Size{Doors: 3, Origins: 2, Destinations: 5, Fleets: true, Timed: seed%3 == 0})
		day.TimeUnit = pb.TimeUnit(seed % 4)
		back, _ := tablestest.ParseFiles(t, tablestest.AsTables(t, day)...)
		tablestest.WantSame(t, &pb.Instance{Fleet: back.Fleet, Destinations: back.Destinations}, &pb.Instance{Fleet: day.Fleet, Destinations: day.Destinations})
	}
}

func TestEverythingSurvivesTables(t *testing.T) {
	tablestest.WantRoundTrips(t, formattest.Parse(t, tablestest.FullDay))
	for _, name := range []string{"bakery", "regional"} {
		tablestest.WantRoundTrips(t, formattest.Parse(t, formattest.Read(t, "../../../../../examples/"+name+".json")))
	}
}

// Random days may say a default in two ways, so here it is the plan that must be the same.
func TestRandomDaysGiveTheSamePlanThroughTables(t *testing.T) {
	for seed := range uint64(150) {
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), testday.Size{Doors: 1 + int(seed%7), Origins: int(seed % 4), Destinations: int(seed % 9)})
		files := tablestest.AsTables(t, day)
		if seed%10 == 0 {
			files = []format.File{tablestest.AsWorkbook(t, day)}
		}
		back, _ := tablestest.ParseFiles(t, files...)
		tablestest.WantSame(t, tablestest.PlanOf(t, back), tablestest.PlanOf(t, day))
	}
}

func TestATimetableSurvivesTables(t *testing.T) {
	for _, timetable := range []string{
		`{}`, `{"crossingTime": 0}`, `{"crews": 1}`, tablestest.CrossingMatrix,
		`{"unloading": {"fixed": 10, "perUnit": 1.5}, "loading": {"fixed": 0.001, "perUnit": 1.234}, "changeover": 5, "crossingTime": 12, "crews": 3}`,
	} {
		day := tablestest.TimedDay(t, timetable)
		day.Dock.GetMatrix().Rows[2].Values[2] = 0.25
		tablestest.WantRoundTrips(t, day)
	}
}

func TestRandomTimedDaysSurviveTables(t *testing.T) {
	for seed := range uint64(120) {
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), testday.Size{Doors: 1 + int(seed%7), Origins: int(seed % 5), Destinations: int(seed % 9), Timed: true})
		day.TimeUnit = pb.TimeUnit(seed % 4)
		back, _ := tablestest.ParseFiles(t, tablestest.AsTables(t, day)...)
		tablestest.WantSame(t, tablestest.PlanOf(t, back), tablestest.PlanOf(t, day))
		tablestest.WantSame(t, spelledOut(back), spelledOut(day))
		for i, o := range day.Origins {
			tablestest.WantSame(t, back.Origins[i], o)
		}
		if seed%7 == 3 { // a workbook keeps 15 digits, and the plan may turn on the 16th
			book, _ := tablestest.ParseFiles(t, tablestest.AsWorkbook(t, day))
			tablestest.WantSame(t, book.Dock.Timetable, back.Dock.Timetable)
		}
	}
}
