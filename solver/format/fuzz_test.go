package format_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"

	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

func wantPrintable(t *testing.T, text string) {
	t.Helper()
	if strings.ContainsFunc(text, func(c rune) bool { return c != '\n' && unicode.IsControl(c) }) {
		t.Errorf("got a control character in %q", text)
	}
}

func wantInputError(t *testing.T, err error) {
	t.Helper()
	if e, ok := errors.AsType[*solver.InputError](err); !ok || len(e.Problems) == 0 {
		t.Fatalf("got %#v, want an InputError with problems", err)
	}
	wantPrintable(t, err.Error())
}

func FuzzParseInstance(f *testing.F) {
	for _, seed := range []string{
		dayJSON, daySolomon, dayVRPLIB, explicit("UPPER_ROW", "1 2 3 4 5 6"), "\xff\xfe{\x00}\x00",
		edit(f, dayJSON, `"quantity": 5`, `"qty": [1], "extraLoads": {"k\"g": null}`),
		edit(f, dayJSON, `"quantity": 5`, `"qty": 1, "extraLoads": {"\u001b": -1}`),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		day, _, err := format.ParseInstance(file(text))
		if err != nil {
			wantInputError(t, err)
		} else if day == nil {
			t.Fatal("got neither a day nor an error")
		}
	})
}

func FuzzParsePlan(f *testing.F) {
	days := map[bool]string{true: dayJSON, false: daySolomon}
	f.Add(true, planJSON)
	f.Add(true, `{"status": "STATUS_FEASIBLE", "elapsed": "1s", "plan": `+planJSON+"}")
	f.Add(false, planSol)
	f.Fuzz(func(t *testing.T, crossDock bool, text string) {
		day := parse(t, days[crossDock])
		plan, err := format.ParsePlan(day, file(text))
		if err != nil {
			wantInputError(t, err)
		} else if e, err := solver.Evaluate(day, plan); err == nil {
			wantPrintable(t, written(t, format.Text, day, e))
		}
	})
}
