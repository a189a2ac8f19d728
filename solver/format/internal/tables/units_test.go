package tables_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestUnitsOfTheRoad(t *testing.T) {
	day, _ := parseFiles(t, stored(t, "max-distance-miles")...)
	wantNear(t, "60 miles", day.Fleet[0].GetMaxDistance(), 96.56064)
	wantNear(t, "2 a mile", day.Fleet[0].GetCostPerDistance(), 2/1.609344)

	day, _ = parseFiles(t, stored(t, "metres-and-kmh")...)
	wantNear(t, "50 km/h", day.Travel.GetSpeed(), 50000)
	wantNear(t, "the cost", planOf(t, day).TotalCost, 12000)

	day, _ = parseFiles(t, tablesOf("settings", "speed,40 mph\ncost per distance (EUR per 100 km),90\n",
		"destinations", "id,lat,lng,service mins\ndock,52,1\n007,53,1,1 h 30 min\nNorth Street,52,2,90 s\n")...)
	wantNear(t, "40 mph", day.Travel.GetSpeed(), 64.37376)
	wantNear(t, "90 for 100 km", day.Travel.GetCostPerDistance(), 0.9)
	wantNear(t, "1 h 30 min", day.Destinations[0].ServiceTime, 1.5)
	wantNear(t, "90 s", day.Destinations[1].ServiceTime, 0.025)
}

func TestACapacityLimitsWhatItsUnitMeasures(t *testing.T) {
	day, _ := parseFiles(t, stored(t, "capacity-in-kg.xlsx")...)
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
		day, _ := parseFiles(t, tablesOf("shipments", "origin,destination,"+c.loads, "fleet", "id,"+c.fleet)...)
		c.want.Id = "v"
		wantSame(t, day.Fleet[0], c.want)
		for key := range c.want.ExtraCapacities {
			if day.Shipments[0].ExtraLoads[key] == 0 {
				t.Errorf("%q does not load %q", c.loads, key)
			}
		}
	}
}

func TestUnitsThatDoNotAgree(t *testing.T) {
	for want, edits := range map[string][]string{
		`fleet.csv, row 2, column B (pallets): is in pallets, while "cases" in shipments.csv is in cases`: {"shipments", "origin,destination,cases\nm,007,1\n", "fleet", "id,pallets\nv,1\nw,2\n"},
		`fleet.csv, row 3, column B (fixed cost): is in EUR, while`:                                       {"fleet", "id,fixed cost\nv,$5\nw,5 EUR\n"},
		`fleet.csv, row 2, column C (cost per km): is in km, while fleet.csv, row 2, column B`:            {"fleet", "id,range (miles),cost per km\nv,5,1\n"},
		`doors.csv, row 1, column D: "capacity (kg)" is in kg, and cannot limit "pallets"`:                {"shipments", "origin,destination,pallets\nm,007,1\n", "doors", "id,side,slot,capacity (kg)\nA,l,1,5\n"},
		`shipments.csv, row 2, column C (pallets): "110 kg" is in kg`:                                     {"shipments", "origin,destination,pallets\nm,007,110 kg\n"},
	} {
		_, _, err := format.ParseInstance(tablesOf(edits...)...)
		formattest.WantProblems(t, err, want)
	}
	_, _, err := format.ParseInstance(stored(t, "service-min-colon")...)
	formattest.WantProblems(t, err, `destinations.csv, row 2, column F (service time (min)): "7:30" may be`, "destinations.csv, row 3")
}
