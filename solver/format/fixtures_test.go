package format_test

import (
	"errors"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

const dayJSON = `{
"name": "Café run",
"dock": {"location": {"x": 0, "y": 0}, "iShape": {"width": 2, "spacing": 1}, "doors": [
  {"id": "L1", "side": "SIDE_LEFT", "slot": 1, "capacity": 10},
  {"id": "R1", "side": "SIDE_RIGHT", "slot": 1, "capacity": 8},
  {"id": "R2", "side": "SIDE_RIGHT", "slot": 2},
  {"id": "R3", "side": "SIDE_RIGHT", "slot": 3, "mode": "DOOR_MODE_CLOSED"}]},
"origins": [{"id": "mill"}],
"destinations": [
  {"id": "a", "location": {"x": 3, "y": 0}},
  {"id": "b", "location": {"x": 3, "y": 4}}],
"shipments": [
  {"origin": "mill", "destination": "a", "quantity": 5},
  {"origin": "mill", "destination": "b", "quantity": 3}]
}
`

const planJSON = `{"inbound": [{"door": "L1", "origins": ["mill"]}],
"routes": [{"door": "R1", "stops": [{"destination": "a"}, {"destination": "b"}]}]}`

const daySolomon = `Tiny

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0    100      0
    1      3      0      4     10     20      2
    2      4      2      5      0     50      2
`

const dayVRPLIB = `NAME : Tiny
COMMENT : made up
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 0
3 4 2
DEMAND_SECTION
1 0
2 4
3 5
DEPOT_SECTION
1
-1
EOF
`

const planSol = "Route #1: 1 2\nCost 9\n"

func file(text string) format.File { return format.File{Data: []byte(text)} }

// edit replaces the first match of each old text with the new one after it.
func edit(t testing.TB, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the fixture lacks %q", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func parse(t testing.TB, text string) *pb.Instance {
	t.Helper()
	instance, _, err := format.ParseInstance(file(text))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func evaluate(t testing.TB, instance *pb.Instance, planText string) *pb.EvaluateResponse {
	t.Helper()
	plan, err := format.ParsePlan(instance, file(planText))
	if err != nil {
		t.Fatal(err)
	}
	e, err := solver.Evaluate(instance, plan)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func written(t testing.TB, f format.Format, instance *pb.Instance, m proto.Message) string {
	t.Helper()
	var out strings.Builder
	var err error
	switch m := m.(type) {
	case *pb.Result:
		err = format.WriteResult(&out, f, instance, m)
	case *pb.EvaluateResponse:
		err = format.WriteEvaluation(&out, f, instance, m)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// wantProblems checks that err lists exactly these problems, each given by how it begins.
func wantProblems(t *testing.T, err error, want ...string) {
	t.Helper()
	if _, ok := errors.AsType[*solver.InputError](err); !ok {
		t.Fatalf("got %v, want an InputError", err)
	}
	got := strings.Split(err.Error(), "\n")
	ok := len(got) == len(want)
	for i := 0; ok && i < len(got); i++ {
		ok = strings.HasPrefix(got[i], want[i])
	}
	if !ok {
		t.Errorf("got:\n%v\nwant:\n%s", err, strings.Join(want, "\n"))
	}
}

// refusal is a fixture's edits, and the problems that they must cause.
type refusal struct{ edits, want []string }

func testRefusals(t *testing.T, fixture string, cases map[string]refusal) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, _, err := format.ParseInstance(file(edit(t, fixture, c.edits...)))
			wantProblems(t, err, c.want...)
		})
	}
}

func wantText(t *testing.T, text string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			t.Errorf("%q is not in:\n%s", piece, text)
		}
	}
}
