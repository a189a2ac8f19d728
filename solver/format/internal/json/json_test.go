package json_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestJSONProblems(t *testing.T) {
	formattest.WantRefusals(t, formattest.DayJSON, map[string]formattest.Refusal{
		"all at once, with those of Validate": {
			Edits: []string{`"SIDE_LEFT"`, `"left"`, `"slot": 2`, `"slot": 2.5`, `"b", "location"`, `"b", "locaton"`, `"quantity": 5`, `"quantity": "5,5"`, `"quantity": 3`, `"quantity": -3`},
			Want: []string{
				`dock.doors[0].side: is "left"; it must be one of SIDE_LEFT, SIDE_RIGHT; did you mean "SIDE_LEFT"?`,
				"dock.doors[2].slot: is 2.5; it must be a whole number",
				`destinations[1].locaton: unknown field; did you mean "location"?`,
				`shipments[0].quantity: is "5,5"; it must be a number, with a decimal point`,
				"shipments[1].quantity: is -3; it must not be negative",
			},
		},
		"a misspelt list keeps its ids": {Edits: []string{`"origins"`, `"orgins"`}, Want: []string{`orgins: unknown field; did you mean "origins"?`}},
		"an unread list has no echo":    {Edits: []string{`[{"id": "mill"}]`, `{"id": "mill"}`}, Want: []string{"origins: is an object; it must be a list"}},
		"an id as a number has no echo": {
			Edits: []string{`"id": "a"`, `"id": 7`, `"destination": "a"`, `"destination": "7"`},
			Want:  []string{`destinations[0].id: is 7; it must be a string: write "7"`},
		},
		"a bad element keeps its place": {
			Edits: []string{`"shipments": [`, `"shipments": [null,`, `"quantity": 3`, `"quantity": -3`},
			Want:  []string{"shipments[0]: is null; it must be an object", "shipments[2].quantity: is -3"},
		},
		"a synonym":    {Edits: []string{`"quantity"`, `"qty"`}, Want: []string{`shipments[0].qty: unknown field; did you mean "quantity"?`}},
		"no near name": {Edits: []string{`"id": "mill"`, `"id": "mill", "\u001b[2J": 1`}, Want: []string{`origins[0]."\x1b[2J": unknown field; the fields here are id, `}},
		"twice":        {Edits: []string{`"iShape"`, `"i_shape": {}, "iShape"`}, Want: []string{"dock.iShape: is given twice"}},
		"two of one":   {Edits: []string{`"doors"`, `"floor": {}, "doors"`}, Want: []string{"dock.floor: is given together with iShape"}},
		"in a map":     {Edits: []string{`"quantity": 5`, `"extraLoads": {"kg": true}`}, Want: []string{"shipments[0].extraLoads.kg: is true; it must be a number"}},
		"null for no road": {
			Edits: []string{`"origins"`, `"travel": {"distanceMatrix": {"rows": [{"values": [0,1,null]}, {"values": [1,0,1]}, {"values": [1,1,0]}]}}, "origins"`},
			Want:  []string{`travel.distanceMatrix.rows[0].values[2]: is null; it must be a number, or "Infinity"`},
		},
		"missing comma":  {Edits: []string{`"Café run",`, `"Café run" "x"`}, Want: []string{"line 2, column 20: invalid character"}},
		"trailing comma": {Edits: []string{`"mill"}]`, `"mill"}, ]`}, Want: []string{"line 8, column 27: JSON allows no comma before ']'"}},
		"comment":        {Edits: []string{"{", "// day\n{"}, Want: []string{"line 1, column 1: JSON allows no comments"}},
		"bare Infinity":  {Edits: []string{`"quantity": 5`, `"quantity": Infinity`}, Want: []string{"line 13, column 54: found a word without quotes"}},
		"cut off":        {Edits: []string{"]\n}", "]"}, Want: []string{"line 14, column 57: the file ends"}},
		"too long": {
			Edits: []string{`"origins": [`, `"origins": [` + strings.Repeat(`{"x": 1},`, 20_000)},
			Want:  []string{"origins: has 20001 entries; the limit is 20000"},
		},
	})
}

func TestProblemsAreBounded(t *testing.T) {
	_, _, err := format.ParseInstance(formattest.File(`{"origins": [` + strings.Repeat("1,", 5000) + "1]}"))
	if got := strings.Count(err.Error(), "\n"); got != 1000 {
		t.Errorf("got %d problems before the last line, want 1000", got)
	}
}

func TestPlanSurvivesJSON(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	e := formattest.Evaluate(t, day, formattest.PlanJSON)
	for _, m := range []proto.Message{e, &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Plan: e.Plan}} {
		got, err := format.ParsePlan(day, formattest.File(formattest.Written(t, format.JSON, day, m)))
		if err != nil || !proto.Equal(got, e.Plan) {
			t.Errorf("%T: got %v, %v; want %v", m, got, err, e.Plan)
		}
	}
}

func TestJSONLayout(t *testing.T) {
	want := "{\n  \"feasible\": false,\n  \"violations\": [],\n  \"warnings\": [\n    \"a < b\"\n  ],\n  \"changes\": [],\n  \"adjustments\": [],\n  \"warningDetails\": []\n}\n"
	if got := formattest.Written(t, format.JSON, nil, &pb.EvaluateResponse{Warnings: []string{"a < b"}}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
