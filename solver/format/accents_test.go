package format_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestPlanMatchesAccentsEncodedEitherWay(t *testing.T) {
	const composed, decomposed = `"caf\u00e9"`, `"cafe\u0301"`
	for dayID, planID := range map[string]string{composed: decomposed, decomposed: composed} {
		day := formattest.Parse(t, strings.ReplaceAll(formattest.DayJSON, `"a"`, dayID))
		if e := formattest.Evaluate(t, day, formattest.Edit(t, formattest.PlanJSON, `"a"`, planID)); !e.Feasible {
			t.Errorf("%s for %s: %v", planID, dayID, e.Violations)
		}
	}
	// A day may use both spellings for different things.
	both := strings.NewReplacer(`"a"`, composed, `"b"`, decomposed).Replace
	if e := formattest.Evaluate(t, formattest.Parse(t, both(formattest.DayJSON)), both(formattest.PlanJSON)); !e.Feasible {
		t.Error(e.Violations)
	}
}

func TestUnloadingsMatchAccentsEncodedEitherWay(t *testing.T) {
	day := formattest.Parse(t, strings.NewReplacer("farm", `caf\u00e9`, "L1", `\u00c51`).Replace(formattest.TimedDayJSON))
	if e := formattest.Evaluate(t, day, strings.NewReplacer("farm", `cafe\u0301`, "L1", `A\u030a1`).Replace(formattest.TimedPlanJSON)); !e.Feasible {
		t.Error(e.Violations)
	}
}
