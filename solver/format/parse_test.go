package format_test

import (
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestFilesThatAreNoDay(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "the file is empty",
		"\uFEFF \r\n":           "the file is empty",
		"\x1f\x8b\x08\x00\x00":  "the file is not text",
		"id,x,y\n":              `the file is not a day in JSON, .xlsx, Solomon or VRPLIB form; it begins "id,x,y"`,
		"[]":                    "the file holds a list",
		formattest.PlanSol:      "the file is a CVRPLIB solution",
		formattest.PlanJSON:     "the file is a plan",
		`{"instance": {}}`:      "instance: the file is a request",
		"{\"é\":\n\"caf\xe9\"}": "line 2: the byte 0xE9 is not UTF-8",
	} {
		_, _, err := format.ParseInstance(formattest.File(text))
		formattest.WantProblems(t, err, want)
	}
	_, _, err := format.ParseInstance()
	formattest.WantProblems(t, err, "a day is from 1 to 1000 files; 0 were given")
	_, _, err = format.ParseInstance(format.File{Data: make([]byte, format.MaxFileSize+1)})
	formattest.WantProblems(t, err, "the file is larger than the limit")
}

func TestPlanProblems(t *testing.T) {
	for text, want := range map[string][]string{
		formattest.DayJSON:                                   {"the file is a day"},
		formattest.DayVRPLIB:                                 {"the file is a day"},
		`{"status": "STATUS_INFEASIBLE"}`:                    {"plan: is missing"},
		`{"elapsed": 3, "plan": {"routes": [{"stop": []}]}}`: {"elapsed: is 3; it must be a duration", "plan.routes[0].stop: unknown field"},
		"Route #1: 0 1 3\nRout 2\nCost 1,5\nCost 2": {
			`line 1: a customer is "0"`, `line 1: a customer is "3"`, `line 2: found "Rout 2"`, `line 3: the cost is "1,5"`, "line 4: the cost is already",
		},
	} {
		_, err := format.ParsePlan(formattest.Parse(t, formattest.DayJSON), formattest.File(text))
		formattest.WantProblems(t, err, want...)
	}
}
