package readback_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

type fixture func(*testing.T) (*pb.Instance, *pb.EvaluateResponse)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// unrecorded takes the record off a CSV file, which leaves what the first release wrote.
func unrecorded(text string) string {
	tables, _, _ := strings.Cut(text, "record,do not edit")
	return tables
}

func TestEveryFormReadsBackAsThePlan(t *testing.T) {
	for name, make := range map[string]fixture{"floor": formattest.FloorDay, "timed": formattest.TimedDay, "fleet": formattest.FleetDay} {
		day, e := make(t)
		csv := formattest.Written(t, format.CSV, day, e)
		for form, files := range map[string][]format.File{
			"workbook": {formattest.File(formattest.Written(t, format.XLSX, day, e))}, "csv": {formattest.File(csv)},
			"folder": must(format.EvaluationTables(day, e)), "unrecorded": {formattest.File(unrecorded(csv))},
		} {
			t.Run(name+" "+form, func(t *testing.T) {
				parsed := must(format.ParsePlanFiles(day, files...))
				got := must(solver.Evaluate(day, parsed.Plan))
				if form == "unrecorded" { // its departures are chosen anew
					if len(got.Violations) > len(e.Violations) || got.Plan.TotalCost > e.Plan.TotalCost || len(must(solver.Diff(day, e.Plan, parsed.Plan)).Changes) > 0 {
						t.Errorf("got %v, want %v", got, e)
					}
				} else if !proto.Equal(got.Plan, e.Plan) || len(parsed.Warnings) > 0 {
					t.Errorf("got %v and %q, want %v", got.Plan, parsed.Warnings, e.Plan)
				}
			})
		}
	}
}

func outline(plan *pb.Plan) string {
	var parts []string
	for _, in := range plan.Inbound {
		parts = append(parts, in.Door+"<"+strings.Join(in.Origins, ","))
	}
	for _, r := range plan.Routes {
		var stops []string
		for _, s := range r.Stops {
			stops = append(stops, s.Destination)
		}
		parts = append(parts, r.Id+"@"+r.Door+">"+strings.Join(stops, ","))
	}
	return strings.Join(parts, " ")
}

func TestEditsCountWithoutStaleTimes(t *testing.T) {
	for name, c := range map[string]struct {
		edits         []string
		want, warning string
	}{
		"a stop's route":   {[]string{"2,L1,,1,b,", "1,L1,,1,b,"}, "L1<mill,farm 1@L1>b,a 3@R1>c", "route \"2\" has no stops"},
		"a stop's number":  {[]string{"3,R1,,1,c,", "2,R1,,1.5,c,"}, "L1<mill,farm 1@L1>a 2@L1>b,c", `route "2" visits "b", "c"`},
		"a new route":      {[]string{"2,L1,,1,b,", "9,R2,,1,b,"}, "L1<mill,farm 1@L1>a 3@R1>c 9@R2>b", `route "9"`},
		"a route's door":   {[]string{"R1,outbound,", "L1,outbound,"}, "L1<mill,farm 1@L1>a 3@L1>c 2@L1>b", `later than the sheets say for route "2"`},
		"on another sheet": {[]string{"3,R1,07:40,", "3,r2,07:40,"}, "L1<mill,farm 1@L1>a 2@L1>b 3@R2>c", `the door of route "3" is "R2", not "R1" (row`},
		"an origin's door": {[]string{"L1,inbound,07:00", "R2,inbound,07:00"}, "L1<mill R2<farm 1@L1>a 2@L1>b 3@R1>c", `origin "farm"`},
		"a time":           {[]string{"L1,inbound,07:00", "L1,inbound,7:20 am"}, "L1<mill,farm 1@L1>a 2@L1>b 3@R1>c", `later than the sheets say for route`},
		"an arrival":       {[]string{"a,5,07:20,", "a,5,07:25,"}, "L1<mill,farm 1@L1>a 2@L1>b 3@R1>c", "column G (arrive)"},
	} {
		t.Run(name, func(t *testing.T) {
			day, e := formattest.TimedDay(t)
			for _, door := range day.Dock.Doors {
				door.Capacity = nil
			}
			parsed := must(format.ParsePlanFiles(day, formattest.File(formattest.Edit(t, formattest.Written(t, format.CSV, day, e), c.edits...))))
			got := must(solver.Evaluate(day, parsed.Plan))
			if formattest.WantText(t, strings.Join(parsed.Warnings, "\n"), c.warning); outline(got.Plan) != c.want || !got.Feasible {
				t.Errorf("got %s with %v, want %s", outline(got.Plan), got.Violations, c.want)
			}
		})
	}
}

func TestPartsAndTrucksFollowEdits(t *testing.T) {
	day, e := formattest.FleetDay(t)
	text := formattest.Edit(t, formattest.Written(t, format.CSV, day, e), "2,out,van,2,a,", "1,out,van,2,a,", "mill,in,4,", "mill,in,5,", "mill,in,8,", "mill,in,7,")
	plan := must(format.ParsePlan(day, formattest.File(text)))
	got := must(solver.Evaluate(day, plan))
	if r := got.Plan.Routes; outline(got.Plan) != "in<mill 1@out>b,a 2@out>c 3@out>a" || r[0].Vehicle != "rigid" || r[0].Load != 10 || r[2].Load != 7 || !r[2].Stops[0].Pickup || r[2].Trip != 2 {
		t.Errorf("got %v", got.Plan)
	}
	if len(got.Violations) > 0 {
		t.Errorf("got %v", got.Violations)
	}
}

func TestRefusalsNameTheCell(t *testing.T) {
	day, e := formattest.TimedDay(t)
	for want, cells := range map[string][][3]string{
		`sheet "Drivers", row 3, column E (place): no destination has the id "z"`:                                       {{"Drivers", "E3", "z"}},
		`sheet "Drivers", row 3, column D (stop): "first" is not a number`:                                              {{"Drivers", "D3", "first"}},
		`sheet "Door plan", row 2, column C (start): "soon" is neither a time`:                                          {{"Door plan", "C2", "soon"}},
		`sheet "Load list", row 2, column A (route): puts "a" on route "2", but "Drivers"`:                              {{"Load list", "A2", "2"}},
		`sheet "Drivers", row 2, column B (door): makes the door of route "1" "R2", but sheet "`:                        {{"Door plan", "A3", "R1"}, {"Drivers", "B2", "R2"}},
		`edits that do not count, as these cells are worked out from the plan and the day: sheet "Driver pages", row 2`: {{"Driver pages", "A2", "Route 7"}},
	} {
		book := must(excelize.OpenReader(strings.NewReader(formattest.Written(t, format.XLSX, day, e))))
		for _, c := range cells {
			must(0, book.SetCellStr(c[0], c[1], c[2]))
		}
		var data bytes.Buffer
		must(0, book.Write(&data))
		must(0, book.Close())
		_, err := format.ParsePlan(day, format.File{Data: data.Bytes()})
		formattest.WantProblems(t, err, want)
	}
}

func TestAStalePlanIsReadAsWritten(t *testing.T) {
	day, e := formattest.TimedDay(t)
	file := formattest.File(formattest.Written(t, format.XLSX, day, e))
	day.Destinations[0].Id, day.Origins[0].ReadyTime = "z", day.Origins[0].ReadyTime+1
	parsed := must(format.ParsePlanFiles(day, file))
	if got := parsed.Cells["routes[0].stops[0].destination"]; got != `sheet "Drivers", row 3, column E (place)` || !proto.Equal(parsed.Plan.Unloadings[0], e.Plan.Unloadings[0]) {
		t.Errorf("got %v, and the cell %q", parsed.Plan, got)
	}
}
