package values_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestUnitsOfTheRoad(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.Stored(t, "max-distance-miles")...)
	tablestest.WantNear(t, "60 miles", day.Fleet[0].GetMaxDistance(), 96.56064)
	tablestest.WantNear(t, "2 a mile", day.Fleet[0].GetCostPerDistance(), 2/1.609344)

	day, _ = tablestest.ParseFiles(t, tablestest.Stored(t, "metres-and-kmh")...)
	tablestest.WantNear(t, "50 km/h", day.Travel.GetSpeed(), 50000)
	tablestest.WantNear(t, "the cost", tablestest.PlanOf(t, day).TotalCost, 12000)

	day, _ = tablestest.ParseFiles(t, tablestest.With("settings", "speed,40 mph\ncost per distance (EUR per 100 km),90\n",
		"destinations", "id,lat,lng,service mins\ndock,52,1\n007,53,1,1 h 30 min\nNorth Street,52,2,90 s\n")...)
	tablestest.WantNear(t, "40 mph", day.Travel.GetSpeed(), 64.37376)
	tablestest.WantNear(t, "90 for 100 km", day.Travel.GetCostPerDistance(), 0.9)
	tablestest.WantNear(t, "1 h 30 min", day.Destinations[0].ServiceTime, 1.5)
	tablestest.WantNear(t, "90 s", day.Destinations[1].ServiceTime, 0.025)
}

func TestUnitsThatDoNotAgree(t *testing.T) {
	for want, edits := range map[string][]string{
		`fleet.csv, row 2, column B (pallets): is in pallets, while "cases" in shipments.csv is in cases`: {"shipments", "origin,destination,cases\nm,007,1\n", "fleet", "id,pallets\nv,1\nw,2\n"},
		`fleet.csv, row 3, column B (fixed cost): is in EUR, while`:                                       {"fleet", "id,fixed cost\nv,$5\nw,5 EUR\n"},
		`fleet.csv, row 2, column C (cost per km): is in km, while fleet.csv, row 2, column B`:            {"fleet", "id,range (miles),cost per km\nv,5,1\n"},
		`doors.csv, row 1, column D: "capacity (kg)" is in kg, and cannot limit "pallets"`:                {"shipments", "origin,destination,pallets\nm,007,1\n", "doors", "id,side,slot,capacity (kg)\nA,l,1,5\n"},
		`shipments.csv, row 2, column C (pallets): "110 kg" is in kg`:                                     {"shipments", "origin,destination,pallets\nm,007,110 kg\n"},
	} {
		_, _, err := format.ParseInstance(tablestest.With(edits...)...)
		formattest.WantProblems(t, err, want)
	}
	_, _, err := format.ParseInstance(tablestest.Stored(t, "service-min-colon")...)
	formattest.WantProblems(t, err, `destinations.csv, row 2, column F (service time (min)): "7:30" may be`, "destinations.csv, row 3")
}

func TestUnitsInNamesAreHonoured(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("settings", "time unit,minutes\nspeed (km/h),90\n", "origins", "id,ready (in hours)\nmill,2\nfarm\n")...)
	if day.Travel.GetSpeed() != 1.5 || day.Origins[0].ReadyTime != 120 {
		t.Errorf("got %v", day)
	}
	day, _ = tablestest.ParseFiles(t, tablestest.With("settings", "time unit,minutes\n",
		"durations (hours)", ",dock,007,North Street\ndock,0,0.5,1\n007,1,0,1\nNorth Street,1,1,0\n")...)
	if got := day.Travel.DurationMatrix.Rows[0].Values[1]; got != 30 {
		t.Errorf("half an hour is %v minutes", got)
	}
}

func TestTheUnitOfAWaitingCost(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("settings", "changeover,0:05\n", "origins", "id,waiting cost per minute (EUR)\nmill,2\nfarm\n")...)
	if got := day.Origins[0].WaitingCost; got != 120 {
		t.Errorf("2 a minute is %v an hour", got)
	}
	_, warnings := tablestest.ParseFiles(t, tablestest.With("settings", "changeover,0:05\n", "origins", "id,waiting cost\nmill,2\nfarm\n")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), "costs for time, as in origins.csv, row 2, column B (waiting cost), were read as those of an hour")
}
