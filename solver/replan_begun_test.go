package solver_test

import (
	"slices"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// departedDay is at 10, and both its routes left at 0. Each takes one of A's two shipments, and the first goes on to B.
func departedDay(t *testing.T) (*pb.Instance, *pb.Options) {
	day, options := roadDay(3, at(3, 4), at(3, -4)), from("IN < S; OUT/van > A B; OUT/van > A")
	day.Travel.Speed, day.Fleet = new(1.0), []*pb.Vehicle{{Id: "van", Capacity: new(3.0)}}
	day.Destinations[0].MaxVisits, day.Destinations[0].Name, day.Destinations[1].Name = new(int32(3)), "Ash", "Birch"
	day.Shipments[0].Id = "first"
	day.Shipments = append(day.Shipments, &pb.Shipment{Id: "second", Origin: "S", Destination: "A", Quantity: 1})
	for i, id := range []string{"first", "second"} {
		options.Start.Routes[i].Stops[0].Parts = []*pb.Part{{Id: id, Quantity: 1}}
	}
	options.Start, options.Replan, options.Now = evaluate(t, day, options.Start).Plan, true, new(10.0)
	return day, options
}

func wantRoute(t *testing.T, plan *pb.Plan, id, stops string, load, departure float64) {
	t.Helper()
	i := slices.IndexFunc(plan.Routes, func(r *pb.Route) bool { return r.Id == id })
	if i < 0 || stopsOf(plan.Routes[i]) != stops || plan.Routes[i].Load != load || plan.Routes[i].GetDeparture() != departure {
		t.Errorf("want route %s to take %v to %s at %v, got %v", id, load, stops, departure, plan.Routes)
	}
}

func TestARouteThatHasLeftLosesOnlyAStopWithNothingToDeliver(t *testing.T) {
	day, options := departedDay(t)
	day.Shipments = day.Shipments[1:]
	r := solve(t, day, options)
	wantFeasible(t, r)
	wantRoute(t, r.Plan, "1", "B", 1, 0)
	wantRoute(t, r.Plan, "2", "A", 1, 0)
	wantWarning(t, r.Warnings, "tell the drivers", `"A"`)
	wantChanges(t, r.Changes)
}

func TestADestinationWithoutFreightKeepsTheVisitThatHasLeft(t *testing.T) {
	day, options := departedDay(t)
	day.Shipments, options.Start.Routes[1].Departure = day.Shipments[1:2], new(50.0)
	r := solve(t, day, options)
	wantFeasible(t, r)
	wantRoute(t, r.Plan, "1", "A B", 1, 0)
}

func TestALaterOrderTakesAFurtherVisit(t *testing.T) {
	day, options := departedDay(t)
	day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "S", Destination: "A", Quantity: 1})
	r := solve(t, day, options)
	wantFeasible(t, r)
	wantRoute(t, r.Plan, "1", "A B", 2, 0)
	wantRoute(t, r.Plan, "2", "A", 1, 0)
	wantRoute(t, r.Plan, "3", "A", 1, 10)
	if len(r.Changes) != 1 || r.Changes[0].Message != "A (Ash) gets a further visit, by route 3." {
		t.Errorf("got %v", r.Changes)
	}

	// Its truck has long been back, and is not to blame.
	day.Fleet[0].Count, day.Fleet[0].MaxTrips, day.Destinations[0].TimeWindow, options.Now = new(int32(2)), new(int32(2)), window(0, 30), new(40.0)
	if r = solve(t, day, options); len(r.Delays) != 1 || !strings.HasSuffix(r.Delays[0].Message, "on route 3: it cannot start before 40.") {
		t.Errorf("got %v", r.Delays)
	}
}

func TestFreightThatMissedItsOnlyTruckIsReported(t *testing.T) {
	day, options := departedDay(t)
	day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "S", Destination: "B", Quantity: 1})
	wantWarning(t, solve(t, day, options).Warnings, "were loaded without", `"B"`)

	// A new supplier is not a late one, and calls no truck back.
	day.Origins, day.Shipments[3].Origin = append(day.Origins, &pb.Origin{Id: "T", ReadyTime: 20}), "T"
	r := solve(t, day, options)
	wantRoute(t, r.Plan, "1", "A B", 3, 0)
	if len(r.Violations) != 1 || !strings.HasPrefix(r.Violations[0].Message, `route 1 (door "OUT", starts at "A") leaves at 0`) ||
		!strings.HasPrefix(r.Advice, "Work that began before 10 causes every violation.") {
		t.Errorf("got %q with the advice %q", messages(r.Violations), r.Advice)
	}
}

func TestSentencesUseTheFloorsNames(t *testing.T) {
	day, options := departedDay(t)
	options.Start.Routes[0].Id, day.Fleet[0].Capacity = "north", new(1.5)
	after := readPlan("IN < S; OUT/van > B A")
	diff, err := solver.Diff(day, options.Start, after)
	if err != nil {
		t.Fatal(err)
	}
	if got := messages(diff.Violations); len(got) != 1 || !strings.HasPrefix(got[0], `route "north" (door "OUT", starts at "B") carries 3`) {
		t.Errorf("got %q", got)
	}
	if !slices.ContainsFunc(diff.Adjustments, func(c *pb.Change) bool { return c.Message == "Route north drives in a new order: B (Birch), A (Ash)." }) {
		t.Errorf("got %v", diff.Adjustments)
	}
}

func TestWithoutOriginLoadsADoorsLoadNamesAllItsSuppliers(t *testing.T) {
	day, options := storesDay(t)
	for _, in := range options.Start.Inbound {
		in.OriginLoads = nil
	}
	day.Shipments = slices.DeleteFunc(day.Shipments, func(s *pb.Shipment) bool { return s.Origin == "Crème Fraîche" && s.Destination == "0140" })
	wantChanges(t, solve(t, day, options).Adjustments, "ROUTE_LOAD 1", "ORIGIN_LOAD Crème Fraîche", "ORIGIN_LOAD Growers' Salads")
}
