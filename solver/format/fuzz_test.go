package format_test

import (
	"testing"

	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func FuzzParseInstance(f *testing.F) {
	for _, seed := range []string{
		formattest.DayJSON, formattest.DaySolomon, formattest.DayVRPLIB, formattest.Explicit("UPPER_ROW", "1 2 3 4 5 6"), "\xff\xfe{\x00}\x00",
		formattest.Edit(f, formattest.DayJSON, `"quantity": 5`, `"qty": [1], "extraLoads": {"k\"g": null}`),
		formattest.Edit(f, formattest.DayJSON, `"quantity": 5`, `"qty": 1, "extraLoads": {"\u001b": -1}`),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		day, _, err := format.ParseInstance(formattest.File(text))
		if err != nil {
			formattest.WantInputError(t, err)
		} else if day == nil {
			t.Fatal("got neither a day nor an error")
		}
	})
}

func FuzzParsePlan(f *testing.F) {
	days := map[bool]string{true: formattest.DayJSON, false: formattest.DaySolomon}
	f.Add(true, formattest.PlanJSON)
	f.Add(true, `{"status": "STATUS_FEASIBLE", "elapsed": "1s", "plan": `+formattest.PlanJSON+"}")
	f.Add(false, formattest.PlanSol)
	f.Fuzz(func(t *testing.T, crossDock bool, text string) {
		day := formattest.Parse(t, days[crossDock])
		plan, err := format.ParsePlan(day, formattest.File(text))
		if err != nil {
			formattest.WantInputError(t, err)
		} else if e, err := solver.Evaluate(day, plan); err == nil {
			formattest.WantPrintable(t, formattest.Written(t, format.Text, day, e))
		}
	})
}
