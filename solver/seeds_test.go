package solver_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

var moreSeeds = flag.Uint64("seeds", 1, "try so many times as many random days")

func seeds(usual uint64) uint64 { return usual * *moreSeeds }

// misses are the solves in which a random search fell short. Any change to an engine changes which those are, so a test
// bounds their number. A wrong answer, such as a plan below the optimum, is no miss: it fails the test at once.
type misses struct {
	mu     sync.Mutex
	solves []string
}

// allowMisses fails the test if there are more than most once its subtests have ended.
func allowMisses(t *testing.T, most uint64) *misses {
	t.Helper()
	m := &misses{}
	t.Cleanup(func() {
		report := t.Logf
		if uint64(len(m.solves)) > most {
			report = t.Errorf
		}
		slices.Sort(m.solves)
		report("the search fell short %d times, with a budget of %d:\n%s", len(m.solves), most, strings.Join(m.solves, "\n"))
	})
	return m
}

func (m *misses) add(t *testing.T, format string, args ...any) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.solves = append(m.solves, t.Name()+": "+fmt.Sprintf(format, args...))
}

// wantAtMost counts a miss unless the result is feasible at no more than a cost that some plan is known to have.
func (m *misses) wantAtMost(t *testing.T, r *pb.Result, cost float64) {
	t.Helper()
	switch {
	case r.Status == pb.Status_STATUS_INFEASIBLE || r.Plan == nil || feasible(r) == (len(r.Violations) > 0):
		t.Errorf("got %v with %v and the plan %q, on a day that has a plan at %v", r.Status, r.Violations, spell(r.Plan), cost)
	case !feasible(r) || r.Plan.TotalCost > cost && !near(r.Plan.TotalCost, cost):
		m.add(t, "%v at %v, want %v", r.Status, r.Plan.TotalCost, cost)
	}
}

// wantOptimum is wantAtMost for the least cost that there is, which is +Inf if no plan is feasible.
func (m *misses) wantOptimum(t *testing.T, r *pb.Result, optimum float64) {
	t.Helper()
	if feasible(r) && (math.IsInf(optimum, 1) || r.Plan.TotalCost < optimum && !near(r.Plan.TotalCost, optimum)) {
		t.Errorf("the plan %q costs %v, which is below the optimum of %v", spell(r.Plan), r.Plan.TotalCost, optimum)
	} else if !math.IsInf(optimum, 1) {
		m.wantAtMost(t, r, optimum)
	}
}

// wantCases keeps a test that skips cases from passing for lack of them.
func wantCases(t *testing.T, what string, got int, least uint64) {
	t.Helper()
	t.Logf("%d %s", got, what)
	if uint64(got) < least {
		t.Errorf("only %d %s, want at least %d", got, what, least)
	}
}
