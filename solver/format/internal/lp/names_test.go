package lp_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// modelWith is that of a day whose ids, those that match, all begin with the prefix.
func modelWith(t *testing.T, ids, prefix string) string {
	t.Helper()
	day := formattest.Parse(t, regexp.MustCompile(`"(`+ids+`)"`).ReplaceAllString(formattest.DayJSON, `"`+prefix+`$1"`))
	day.Shipments[0].Quantity = 0 // the rows about tokens have the longest names
	var out strings.Builder
	if err := format.WriteInstance(&out, format.LP, day); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestNamesFitCBC(t *testing.T) {
	names := regexp.MustCompile(`\w+\([^ ]*\)`)
	distinct := func(model string) int {
		seen := map[string]bool{}
		for _, name := range names.FindAllString(model, -1) {
			if seen[name] = true; len(name) > 100 {
				t.Fatalf("%s has %d characters", name, len(name))
			}
		}
		return len(seen)
	}
	want := distinct(modelWith(t, "mill", ""))
	for _, ids := range []string{`[LR]\d`, `[LR]\d|a|b`, `a|b|mill`, `[LR]\d|a|b|mill`} {
		for length := 18; length < 40; length++ {
			if got := distinct(modelWith(t, ids, strings.Repeat("x", length))); got != want {
				t.Errorf("with %d more characters in %s there are %d names, want %d", length, ids, got, want)
			}
		}
	}
}

func TestAnIDIsKeptWhileNamesFit(t *testing.T) {
	prefix := strings.Repeat("x", 28)
	formattest.WantText(t, modelWith(t, "mill", prefix), "X("+prefix+"mill,L1)")
}
