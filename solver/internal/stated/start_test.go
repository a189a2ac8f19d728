package stated_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// sharedDay has two shipments from S and one from U for A, which allows two visits.
const sharedDay = `{
	"dock": {"location": {}, "floor": {}, "timetable": {"loading": {"fixed": 1}}, "doors": [
		{"id": "X", "position": {}}, {"id": "Y", "position": {}}, {"id": "Z", "position": {}}]},
	"origins": [{"id": "S"}, {"id": "U"}],
	"destinations": [{"id": "A", "location": {}, "maxVisits": 2, "pickup": 1}, {"id": "B", "location": {}}, {"id": "C", "location": {}}],
	"shipments": [{"origin": "S", "destination": "B", "quantity": 1}, {"origin": "S", "destination": "A", "quantity": 4.5},
		{"origin": "S", "destination": "A", "quantity": 2}, {"id": "p", "origin": "U", "destination": "A", "quantity": 3}],
	"fleet": [{"id": "van", "count": 3, "maxTrips": 2}, {"id": "bus"}]}`

func readStart(t *testing.T, options string) (*problem.Start, []problem.Fault) {
	t.Helper()
	day, o := &pb.Instance{}, &pb.Options{}
	if err := protojson.Unmarshal([]byte(sharedDay), day); err != nil {
		t.Fatal(err)
	}
	if err := protojson.Unmarshal([]byte(options), o); err != nil {
		t.Fatal(err)
	}
	var faults problem.Faults
	return stated.Start(problem.Build(day, &faults), o, &faults), faults.List()
}

func wantWarning(t *testing.T, start *problem.Start, part string) {
	t.Helper()
	var warnings []string
	for _, w := range start.Warnings {
		if !strings.Contains(w.String(), "that it lacks") {
			warnings = append(warnings, w.String())
		}
	}
	if all := strings.Join(warnings, "\n"); !strings.Contains(all, part) || part == "" && all != "" {
		t.Errorf("got the warnings %q, want %q", warnings, part)
	}
}

// visit writes a route to A from parts such as "1/S/=4.5": index, origin, id and quantity.
func visit(door string, pickup bool, parts string) string {
	var list []string
	for part := range strings.FieldsSeq(parts) {
		f := strings.Split(strings.ReplaceAll(part, "=", "/"), "/")
		list = append(list, fmt.Sprintf(`{"shipment": %s, "origin": %q, "id": %q, "quantity": %s}`, f[0], f[1], f[2], f[3]))
	}
	return fmt.Sprintf(`{"door": %q, "stops": [{"destination": "A", "pickup": %v, "parts": [%s]}]}`, door, pickup, strings.Join(list, ","))
}

func TestAStartsPartsAreMatchedAndMended(t *testing.T) {
	const sound = "0 [{[{0 2.5} {1 2}] true}]; 1 [{[{0 2} {2 3}] false}]"
	for name, c := range map[string]struct {
		routes                []string
		locked, want, warning string
	}{
		"sound":        {[]string{visit("X", true, "1//=2.5 2//=2"), visit("Y", false, "1//=2 3//=3")}, "", sound, ""},
		"shifted down": {[]string{visit("X", true, "0/S/=2.5 1/S/=2"), visit("Y", false, "0/S/=2 2/U/p=3")}, "", sound, ""},
		"shifted up":   {[]string{visit("X", true, "2/S/=2.5 3/S/=2"), visit("Y", false, "2/S/=2 1//p=3")}, "", sound, ""},
		"gone":         {[]string{visit("X", true, "1//=2.5 2//=2 7/V/=1"), visit("Y", false, "1//=2 3//=3")}, "", sound, "that are gone"},
		"grown":        {[]string{visit("X", true, "1//=2.5 2//=2"), visit("Y", false, "1//=1")}, "", sound, "changed parts"},
		"the rest":     {[]string{visit("X", true, "1//=2.5 2//=2"), visit("Y", false, "")}, "", sound, "changed parts"},
		"shrunk":       {[]string{visit("X", true, "1//=4 2//=2"), visit("Y", false, "1//=2 3//=3")}, `"Y"`, sound, "changed parts"},
		"new":          {[]string{visit("X", true, "1//=2.5"), visit("Y", false, "1//=2 3//=3")}, `"Y"`, sound, "changed parts"},
		"bad cut":      {[]string{visit("X", true, "1//=2.25 2//=2"), visit("Y", false, "1//=2.25 3//=3")}, `"Y"`, sound, "changed parts"},
		"two pickups":  {[]string{visit("X", true, "1//=2.5 2//=2"), visit("Y", true, "1//=2 3//=3")}, "", sound, "pickup"},
		"too many":     {[]string{visit("X", true, "1//=2.5 2//=2"), visit("Z", false, "1//=2"), visit("Y", false, "3//=3 1//=0")}, `"Y"`, "0 [{[{0 4.5} {1 2}] true}]; 1 [{[{2 3}] false}]", "maxVisits"},
		"emptied":      {[]string{visit("X", false, "1//=4.5 2//=2 3//=3"), visit("Y", true, "1//=1")}, "", "0 []", "nothing to deliver"},
		"alone":        {[]string{visit("X", false, "1//=1")}, "", "0 []", "changed parts"},
	} {
		t.Run(name, func(t *testing.T) {
			start, faults := readStart(t, fmt.Sprintf(`{"lockedDoors": [%s], "start": {"routes": [%s]}}`, c.locked, strings.Join(c.routes, ",")))
			var got []string
			for _, r := range start.Routes {
				got = append(got, fmt.Sprint(r.Door, r.Visits))
			}
			if wantWarning(t, start, c.warning); strings.Join(got, "; ") != c.want || faults != nil {
				t.Errorf("got %q and %v, want %q", got, faults, c.want)
			}
		})
	}
}

// trips writes routes from door X to A, B and C from words such as "van/1/2": type, truck and trip.
func trips(text string) string {
	var routes []string
	for i, word := range strings.Fields(text) {
		f := strings.Split(word, "/")
		routes = append(routes, fmt.Sprintf(`{"door": "X", "vehicle": %q, "truck": %s, "trip": %s, "stops": [{"destination": "%c"}]}`, f[0], f[1], f[2], 'A'+i))
	}
	return strings.Join(routes, ",")
}

func TestAStartsTrucksAreMended(t *testing.T) {
	for _, c := range []struct{ stated, want, warning string }{
		{"van/2/2 van/2/0 bus/2/1", "0/2/2 0/2/1 1/2/1", ""},
		{"van/1/5 van/1/3", "0/1/2 0/1/1", "renumbered trips"},
		{"van/1/3 van/1/1 van/1/2", "0/0/0 0/1/1 0/1/2", "beyond maxTrips"},
		{"van/1/1 van/9/1 van/9/2", "0/1/1 0/2/1 0/2/2", "renumbered trucks"},
		{"cart/1/1 cart/1/2 van/0/2", "-1/0/0 -1/0/0 0/0/0", `not known, named by first stop: "B", "C"`},
	} {
		start, faults := readStart(t, `{"start": {"routes": [`+trips(c.stated)+`]}}`)
		var got []string
		for _, r := range start.Routes {
			got = append(got, fmt.Sprintf("%d/%d/%d", r.Vehicle, r.Truck, r.Trip))
		}
		if wantWarning(t, start, c.warning); strings.Join(got, " ") != c.want || faults != nil {
			t.Errorf("%s: got %q and %v, want %q", c.stated, got, faults, c.want)
		}
	}
}

func TestLockedQueuesAllowForPartsAndTrips(t *testing.T) {
	route := func(door string, start, trip int, stop string) string {
		return fmt.Sprintf(`{"door": %q, "loadStart": %d, "vehicle": "van", "truck": 1, "trip": %d, "stops": [{"destination": %q}]}`, door, start, trip, stop)
	}
	early := func(parts string) string {
		return strings.Replace(visit("X", true, parts), "{", `{"loadStart": 1,`, 1) + "," + visit("Y", false, "")
	}
	for _, c := range []struct{ routes, fault string }{
		{early("1//=2"), ""},
		{early("3//=2"), `waits for origin "U"`},
		{trips("van/1/2 van/1/1"), ""},
		{route("X", 7, 2, "B") + "," + route("X", 8, 1, "C"), "waits for trip 1 of its truck"},
		{route("X", 1, 2, "B") + "," + route("Y", 0, 1, "A"), "waits for trip 1 of its truck"},
		{route("X", 1, 2, "B") + "," + route("Y", 9, 1, "C"), ""},
	} {
		_, faults := readStart(t, `{"lockedDoors": ["X"], "start": {"unloadings": [{"origin": "U", "door": "X", "start": 5}], "routes": [`+c.routes+`]}}`)
		if (faults == nil) != (c.fault == "") || !strings.Contains(fmt.Sprint(faults), c.fault) {
			t.Errorf("%s: got %v, want %q", c.routes, faults, c.fault)
		}
	}
}

func TestStaleStartsKeepTheRulesOfVisitsAndTrips(t *testing.T) {
	mended := []pb.ViolationKind{pb.ViolationKind_VIOLATION_KIND_PARTS, pb.ViolationKind_VIOLATION_KIND_PICKUP,
		pb.ViolationKind_VIOLATION_KIND_TRIPS, pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS}
	shared := 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		day, old := testday.WithPlan(rng, testday.Size{Doors: 6, Origins: 2, Destinations: 6, Timed: seed%2 == 0, Fleets: true})
		day.Shipments = day.Shipments[min(rng.IntN(3), len(day.Shipments)):]
		for _, s := range day.Shipments {
			s.Quantity = max(0, s.Quantity+[]float64{0, 0, 0, 2, -3, 0.3, -0.5}[rng.IntN(7)])
		}
		day.Destinations[0].MaxVisits, day.Fleet[0].MaxTrips = nil, new(1+min(day.Fleet[0].GetMaxTrips(), rng.Int32N(2)))
		old.Routes = append(old.Routes, old.Routes[0])
		var faults problem.Faults
		p := problem.Build(day, &faults)
		start := stated.Start(p, &pb.Options{Start: old}, &faults)
		for i := range start.Routes {
			r := &start.Routes[i]
			if r.Door = max(0, r.Door); r.Visits != nil {
				shared++
			}
		}
		_, violations := evaluate.Plan(p, &start.Plan)
		for _, v := range violations {
			if slices.Contains(mended, v.Kind) {
				t.Errorf("seed %d: %s", seed, v.Message)
			}
		}
	}
	if shared < 100 {
		t.Errorf("only %d routes share a destination", shared)
	}
}
