package svg_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// element is any part of a picture.
type element struct {
	XMLName  xml.Name
	Title    string     `xml:"title"`
	Text     string     `xml:",chardata"`
	X        float64    `xml:"x,attr"`
	Y        float64    `xml:"y,attr"`
	Width    string     `xml:"width,attr"`
	Fill     string     `xml:"fill,attr"`
	Stroke   string     `xml:"stroke,attr"`
	Path     string     `xml:"d,attr"`
	Children []*element `xml:",any"`
}

func picture(t *testing.T, dayText, planText string) *element {
	t.Helper()
	day, root := formattest.Parse(t, dayText), &element{}
	if err := xml.Unmarshal([]byte(formattest.Written(t, format.SVG, day, formattest.Evaluate(t, day, planText))), root); err != nil {
		t.Fatal(err)
	}
	return root
}

func (e *element) all() []*element {
	all := []*element{e}
	for _, child := range e.Children {
		all = append(all, child.all()...)
	}
	return all
}

// find gives the first element with this title or text, or of this kind.
func (e *element) find(t *testing.T, name string) *element {
	t.Helper()
	for _, found := range e.all() {
		if found.Title == name || found.Text == name || found.XMLName.Local == name {
			return found
		}
	}
	t.Fatalf("the picture has no %q", name)
	return nil
}

func TestChartPutsEachTruckAtItsDoorAndTime(t *testing.T) {
	p := picture(t, formattest.TimedDayJSON, formattest.TimedPlanJSON)
	x := func(time string) float64 { return p.find(t, time).X }
	farm := p.find(t, "Door L1").find(t, "farm unloads 10 from 07:00 to 07:30, after waiting from 06:30")
	bar := farm.find(t, "rect")
	var width, waitsFrom, y, waitsUntil float64
	if _, err := fmt.Sscanf(bar.Width+farm.find(t, "path").Path, "%fM%f %fH%f", &width, &waitsFrom, &y, &waitsUntil); err != nil {
		t.Fatal(err)
	}
	if bar.X != x("07:00") || math.Abs(bar.X+width-x("07:30")) > 0.2 || waitsFrom != x("06:30") || waitsUntil != bar.X {
		t.Errorf("the farm waits from %v to %v, and unloads from %v for %v", waitsFrom, waitsUntil, bar.X, width)
	}
	loading := p.find(t, "Door R1").find(t, "Route 3 loads 4 from 07:40 to 07:58, and leaves at 07:58")
	loading.find(t, "route 3")
	if b := loading.find(t, "rect"); b.X != x("07:40") || b.Y <= bar.Y || b.Fill == bar.Fill || b.Fill != p.find(t, "Route 3 from door R1").Stroke {
		t.Errorf("route 3 is loaded in %+v", b)
	}
	if p.find(t, "Route 1 from door L1").Stroke == p.find(t, "Route 2 from door L1").Stroke {
		t.Error("the routes of one door look the same")
	}
}

func TestFloorShowsADoorThatDoesBoth(t *testing.T) {
	p := picture(t, formattest.TimedDayJSON, formattest.TimedPlanJSON)
	p.find(t, "L1: in 15, out 10, load 25")
	var x0, y0, bend, y1, x1 float64
	loop := p.find(t, "L1 to L1: 10").Path
	if _, err := fmt.Sscanf(loop, "M%f %fC%f %f %f %f %f", &x0, &y0, &bend, new(0.0), new(0.0), &y1, &x1); err != nil || x1 != x0 || y1 <= y0 || bend <= x0 {
		t.Errorf("%q is no loop: %v", loop, err)
	}
}

func TestChartSaysWhatIsWrong(t *testing.T) {
	p := picture(t, formattest.Edit(t, formattest.TimedDayJSON, `"dueTime": 480`, `"dueTime": 440`, `"changeover"`, `"crews": 1, "changeover"`),
		formattest.Edit(t, formattest.TimedPlanJSON, `"loadStart": 390`, `"loadStart": 382`))
	p.find(t, "farm unloads 10 from 07:00 to 07:30, after waiting from 06:30; due at 07:20")
	p.find(t, "Route 1 loads 5 from 06:22 to 06:42, and leaves at 06:42; the door is not free")
	p.find(t, "Crews at work: the plan needs 2, and the dock has 1")
}

func TestChartKeepsLongIDsApartAndAsText(t *testing.T) {
	long := strings.Repeat("Warehouse ", 30)
	rename := strings.NewReplacer("L1", long+"L1", "R1", long+"R1", "farm", `</text><script>\u0001`).Replace
	p := picture(t, rename(formattest.TimedDayJSON), rename(formattest.TimedPlanJSON))
	for _, door := range []string{"L1", "R1"} {
		if name := p.find(t, "Door "+long+door).find(t, "text").Text; len(name) > 40 || !strings.HasPrefix(name, "Warehouse") || !strings.HasSuffix(name, door) {
			t.Errorf("door %s is called %q", door, name)
		}
	}
	if slices.ContainsFunc(p.all(), func(e *element) bool { return e.XMLName.Local == "script" }) {
		t.Error("an id became markup")
	}
}

func TestChartTakesAnyScaleOfTime(t *testing.T) {
	for _, c := range []struct {
		unit       pb.TimeUnit
		ready      float64
		rate, tick string
	}{
		{pb.TimeUnit_TIME_UNIT_HOURS, 23, `{"fixed": 1}`, "24:00"},
		{pb.TimeUnit_TIME_UNIT_MINUTES, 360, `{}`, "06:00"},
		{pb.TimeUnit_TIME_UNIT_SECONDS, 1.8e9, `{"fixed": 600}`, "1800000000"},
		{pb.TimeUnit_TIME_UNIT_UNSPECIFIED, 0, `{"fixed": 0.001}`, "0.001"},
		{pb.TimeUnit_TIME_UNIT_UNSPECIFIED, 0, `{}`, "0"},
	} {
		day := formattest.Edit(t, formattest.DayJSON, `"dock": {`, fmt.Sprintf(`"timeUnit": "%v", "dock": {"timetable": {"unloading": %s}, `, c.unit, c.rate),
			`"id": "mill"`, fmt.Sprint(`"id": "mill", "readyTime": `, c.ready))
		p := picture(t, day, formattest.PlanJSON)
		if bar := p.find(t, "Door L1").find(t, "rect"); !(p.find(t, c.tick).X >= bar.X) || bar.Width == "0" {
			t.Errorf("%+v: the mill unloads in %+v", c, bar)
		}
	}
}
