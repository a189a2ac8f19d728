package format_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func TestJSONProblems(t *testing.T) {
	testRefusals(t, dayJSON, map[string]refusal{
		"all at once, with those of Validate": {
			[]string{`"SIDE_LEFT"`, `"left"`, `"slot": 2`, `"slot": 2.5`, `"b", "location"`, `"b", "locaton"`, `"quantity": 5`, `"quantity": "5,5"`, `"quantity": 3`, `"quantity": -3`},
			[]string{
				`dock.doors[0].side: is "left"; it must be one of SIDE_LEFT, SIDE_RIGHT; did you mean "SIDE_LEFT"?`,
				"dock.doors[2].slot: is 2.5; it must be a whole number",
				`destinations[1].locaton: unknown field; did you mean "location"?`,
				`shipments[0].quantity: is "5,5"; it must be a number, with a decimal point`,
				"shipments[1].quantity: is -3; it must not be negative",
			},
		},
		"a misspelt list keeps its ids": {[]string{`"origins"`, `"orgins"`}, []string{`orgins: unknown field; did you mean "origins"?`}},
		"an unread list has no echo":    {[]string{`[{"id": "mill"}]`, `{"id": "mill"}`}, []string{"origins: is an object; it must be a list"}},
		"an id as a number has no echo": {
			[]string{`"id": "a"`, `"id": 7`, `"destination": "a"`, `"destination": "7"`},
			[]string{`destinations[0].id: is 7; it must be a string: write "7"`},
		},
		"a bad element keeps its place": {
			[]string{`"shipments": [`, `"shipments": [null,`, `"quantity": 3`, `"quantity": -3`},
			[]string{"shipments[0]: is null; it must be an object", "shipments[2].quantity: is -3"},
		},
		"a synonym":    {[]string{`"quantity"`, `"qty"`}, []string{`shipments[0].qty: unknown field; did you mean "quantity"?`}},
		"no near name": {[]string{`"id": "mill"`, `"id": "mill", "\u001b[2J": 1`}, []string{`origins[0]."\x1b[2J": unknown field; the fields here are id, `}},
		"twice":        {[]string{`"iShape"`, `"i_shape": {}, "iShape"`}, []string{"dock.iShape: is given twice"}},
		"two of one":   {[]string{`"doors"`, `"floor": {}, "doors"`}, []string{"dock.floor: is given together with iShape"}},
		"in a map":     {[]string{`"quantity": 5`, `"extraLoads": {"kg": true}`}, []string{"shipments[0].extraLoads.kg: is true; it must be a number"}},
		"null for no road": {
			[]string{`"origins"`, `"travel": {"distanceMatrix": {"rows": [{"values": [0,1,null]}, {"values": [1,0,1]}, {"values": [1,1,0]}]}}, "origins"`},
			[]string{`travel.distanceMatrix.rows[0].values[2]: is null; it must be a number, or "Infinity"`},
		},
		"missing comma":  {[]string{`"Café run",`, `"Café run" "x"`}, []string{"line 2, column 20: invalid character"}},
		"trailing comma": {[]string{`"mill"}]`, `"mill"}, ]`}, []string{"line 8, column 27: JSON allows no comma before ']'"}},
		"comment":        {[]string{"{", "// day\n{"}, []string{"line 1, column 1: JSON allows no comments"}},
		"bare Infinity":  {[]string{`"quantity": 5`, `"quantity": Infinity`}, []string{"line 13, column 54: found a word without quotes"}},
		"cut off":        {[]string{"]\n}", "]"}, []string{"line 14, column 57: the file ends"}},
		"too long": {
			[]string{`"origins": [`, `"origins": [` + strings.Repeat(`{"x": 1},`, 20_000)},
			[]string{"origins: has 20001 entries; the limit is 20000"},
		},
	})
}

func TestProblemsAreBounded(t *testing.T) {
	_, _, err := format.ParseInstance(file(`{"origins": [` + strings.Repeat("1,", 5000) + "1]}"))
	if got := strings.Count(err.Error(), "\n"); got != 1000 {
		t.Errorf("got %d problems before the last line, want 1000", got)
	}
}

func TestPlanSurvivesJSON(t *testing.T) {
	day := parse(t, dayJSON)
	e := evaluate(t, day, planJSON)
	for _, m := range []proto.Message{e, &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Plan: e.Plan}} {
		got, err := format.ParsePlan(day, file(written(t, format.JSON, day, m)))
		if err != nil || !proto.Equal(got, e.Plan) {
			t.Errorf("%T: got %v, %v; want %v", m, got, err, e.Plan)
		}
	}
}

func TestJSONLayout(t *testing.T) {
	want := "{\n  \"feasible\": false,\n  \"violations\": [],\n  \"warnings\": [\n    \"a < b\"\n  ]\n}\n"
	if got := written(t, format.JSON, nil, &pb.EvaluateResponse{Warnings: []string{"a < b"}}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPlanProblems(t *testing.T) {
	for text, want := range map[string][]string{
		dayJSON:                           {"the file is a day"},
		dayVRPLIB:                         {"the file is a day"},
		`{"status": "STATUS_INFEASIBLE"}`: {"plan: is missing"},
		`{"elapsed": 3, "plan": {"routes": [{"stop": []}]}}`: {"elapsed: is 3; it must be a duration", "plan.routes[0].stop: unknown field"},
		"Route #1: 0 1 3\nRout 2\nCost 1,5\nCost 2": {
			`line 1: a customer is "0"`, `line 1: a customer is "3"`, `line 2: found "Rout 2"`, `line 3: the cost is "1,5"`, "line 4: the cost is already",
		},
	} {
		_, err := format.ParsePlan(parse(t, dayJSON), file(text))
		wantProblems(t, err, want...)
	}
}

func TestPlanMatchesAccentsEncodedEitherWay(t *testing.T) {
	const composed, decomposed = `"caf\u00e9"`, `"cafe\u0301"`
	for dayID, planID := range map[string]string{composed: decomposed, decomposed: composed} {
		day := parse(t, strings.ReplaceAll(dayJSON, `"a"`, dayID))
		if e := evaluate(t, day, edit(t, planJSON, `"a"`, planID)); !e.Feasible {
			t.Errorf("%s for %s: %v", planID, dayID, e.Violations)
		}
	}
	// A day may use both spellings for different things.
	both := strings.NewReplacer(`"a"`, composed, `"b"`, decomposed).Replace
	if e := evaluate(t, parse(t, both(dayJSON)), both(planJSON)); !e.Feasible {
		t.Error(e.Violations)
	}
}
