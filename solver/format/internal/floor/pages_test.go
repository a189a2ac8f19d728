package floor_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestPagesSayWhatEachCrewNeeds(t *testing.T) {
	day, e := formattest.FleetDay(t)
	formattest.WantText(t, formattest.Written(t, format.HTML, day, e),
		"<h2>Routes 1, 3: rigid 1</h2>", "Trip 2, route 3: door out, leaves 10:00, load 8, kg 400",
		"<td>1</td><td>b</td><td>08:00 to 08:40</td><td>07:00</td><td>08:10</td><td>5</td>", "pick up 3", "LATE by 20 min",
		"<h2>Door in</h2>", "<td>18 to door out</td>", "<h2>Truck from mill</h2>", "<td>a</td><td>4</td><td>out</td><td>2</td><td>2</td><td>part of 12; kg 200</td>")
}

func TestPagesKeepTextAsText(t *testing.T) {
	day, e := formattest.FloorDay(t)
	page := formattest.Written(t, format.HTML, day, e)
	formattest.WantPrintable(t, page)
	if formattest.WantText(t, page, "&lt;/title&gt;&lt;script&gt;", "Door =R1&amp;"); strings.Contains(page, "<script") {
		t.Error("a name became markup")
	}
}

func TestOnlyChangedPagesAreMarked(t *testing.T) {
	day, e := formattest.TimedDay(t)
	plan := proto.CloneOf(e.Plan)
	plan.Routes[2].Door = "R2"
	diff, err := solver.Diff(day, e.Plan, plan)
	if err != nil {
		t.Fatal(err)
	}
	var marked []string
	for _, m := range regexp.MustCompile(`<h2>CHANGED: (.*)</h2>`).FindAllStringSubmatch(formattest.Written(t, format.HTML, day, diff), -1) {
		marked = append(marked, m[1])
	}
	if want := []string{"Route 3", "Door L1", "Door R1", "Door R2", "Truck from farm"}; !slices.Equal(marked, want) {
		t.Errorf("got %q, want %q", marked, want)
	}
}

func TestACancelledShipmentMarksOnlyItsOwnSupplier(t *testing.T) {
	for _, f := range []format.Format{format.JSON, format.XLSX, format.CSV} {
		day, e := formattest.TimedDay(t)
		saved, cancelled := formattest.Written(t, f, day, e), day.Shipments[0]
		day.Shipments = day.Shipments[1:]
		plan, err := format.ParsePlan(day, formattest.File(saved))
		if err != nil {
			t.Fatal(err)
		}
		diff, err := solver.Diff(day, plan, plan)
		if err != nil {
			t.Fatal(err)
		}
		marked := regexp.MustCompile(`<h2>CHANGED: Truck from ([^<]*)`).FindAllStringSubmatch(formattest.Written(t, format.HTML, day, diff), -1)
		if len(marked) != 1 || marked[0][1] != cancelled.Origin {
			t.Errorf("from %s, got %q without %v", f, marked, cancelled)
		}
	}
}

func TestACancelledRouteHasAPageThatSaysSo(t *testing.T) {
	day, e := formattest.TimedDay(t)
	plan := proto.CloneOf(e.Plan)
	plan.Routes[1].Stops, plan.Routes = append(plan.Routes[1].Stops, plan.Routes[2].Stops...), plan.Routes[:2]
	diff, err := solver.Diff(day, e.Plan, plan)
	if err != nil {
		t.Fatal(err)
	}
	_, page, found := strings.Cut(formattest.Written(t, format.HTML, day, diff), "<h2>CHANGED: Route 3 is cancelled</h2>")
	if page, _, _ = strings.Cut(page, "<h2>"); !found || !strings.Contains(page, "from route 3 to route 2") {
		t.Errorf("got the page %q", page)
	}
	if _, err := format.ParsePlan(day, formattest.File(formattest.Written(t, format.XLSX, day, diff))); err != nil {
		t.Error(err)
	}
}

func TestRoutesGoByTheirIDs(t *testing.T) {
	day, e := formattest.FleetDay(t)
	e.Plan.Routes[1].Id = "north"
	for _, f := range []format.Format{format.Text, format.CSV, format.HTML, format.SVG, format.GeoJSON} {
		if text := formattest.Written(t, f, day, e); !strings.Contains(text, "north") || strings.Contains(strings.ToLower(text), "route 2") {
			t.Errorf("as %s, got:\n%s", f, text)
		}
	}
}
