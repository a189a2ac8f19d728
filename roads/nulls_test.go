package roads

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
)

func nullsOf(day *pb.Instance) (nulls int) {
	for _, row := range day.Travel.DistanceMatrix.Rows {
		for _, value := range row.Values {
			if math.IsInf(value, 1) {
				nulls++
			}
		}
	}
	return nulls
}

func everywhere(point) bool { return true }

func TestANullLegIsAskedForAgainAndKept(t *testing.T) {
	for _, shops := range []int{1, 8} {
		day := routertest.Day(shops)
		want, _ := fill(t, newFakeValhalla().open(t, Config{}), day)
		first, last := day.Destinations[0].Location, day.Destinations[shops-1].Location
		for name, gated := range map[string]func(point) bool{"shops": only(first, last), "the dock": only(day.Dock.Location), "all": everywhere} {
			f := newFakeValhalla()
			f.gated = gated
			r := f.open(t, Config{})
			var reports []float64
			got, warnings, err := r.Fill(t.Context(), day, func(done float64) { reports = append(reports, done) })
			check(t, err)
			if !proto.Equal(got, want) || warnings != nil || !slices.IsSorted(reports) || slices.Index(reports, 1) != len(reports)-1 {
				t.Errorf("%s of %d gated: got %v, the warnings %q and the reports %v", name, shops, got.Travel.DistanceMatrix, warnings, reports)
			}
			clear(f.asked)
			if again, _ := fill(t, r, day); !proto.Equal(again, want) || len(f.asked) > 0 {
				t.Errorf("%s of %d gated: the next day differs, or asked %v", name, shops, f.asked)
			}
		}
	}
}

func TestAPlaceWithNoRoadCostsFewRequests(t *testing.T) {
	const shops = 120
	day := routertest.Day(shops)
	place := only(day.Destinations[7].Location)
	for name, c := range map[string]struct {
		spoil         func(*fakeValhalla)
		nulls, routes int
	}{
		"off the map": {func(f *fakeValhalla) { f.offMap = place }, 2 * shops, 3},
		"a dead end":  {func(f *fakeValhalla) { f.deadEnd = place }, shops, 3},
		// To find an island takes a route for each place that the cache does not join to the dock.
		"on an island": {func(f *fakeValhalla) { f.island = place }, 2 * shops, shops + 4},
	} {
		f := newFakeValhalla()
		c.spoil(f)
		r := f.open(t, Config{})
		for _, most := range []int{c.routes, 3} {
			got, _ := fill(t, r, day)
			if routes := f.count("/route"); nullsOf(got) != c.nulls || routes > most {
				t.Errorf("%s: %d legs have no road, want %d, after %d routes", name, nullsOf(got), c.nulls, routes)
			}
		}
	}
}

func TestTheShortestNullsGoFirstAndTheRestAreAWarning(t *testing.T) {
	const shops = 143 // whose legs are just beyond the limit
	f, day := newFakeValhalla(), routertest.Day(shops)
	want, _ := fill(t, f.open(t, Config{}), day)
	f.gated = everywhere
	clear(f.asked)
	got, warnings := fill(t, f.open(t, Config{CacheBytes: -1}), day)
	if routes := f.count("/route"); routes != 2*shops+maxNullsAsked || nullsOf(got) != 306 || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "306 legs are planned as having no road") {
		t.Fatalf("%d legs have no road after %d routes, with the warnings %q", nullsOf(got), routes, warnings)
	}
	longestAsked, shortestLeft := 0.0, math.Inf(1)
	for from := 1; from <= shops; from++ {
		for to := 1; to <= shops; to++ {
			if math.IsInf(km(got, from, to), 1) {
				shortestLeft = min(shortestLeft, km(want, from, to))
			} else {
				longestAsked = max(longestAsked, km(got, from, to))
			}
		}
	}
	if longestAsked > shortestLeft {
		t.Errorf("it asked for a leg of %v km, and not for one of %v", longestAsked, shortestLeft)
	}
}

func TestACancelEndsTheAskingForNulls(t *testing.T) {
	f := newFakeValhalla()
	ctx, cancel := context.WithCancel(t.Context())
	f.gated, f.onRoute = everywhere, cancel
	_, _, err := f.open(t, Config{Parallel: 2}).Fill(ctx, routertest.Day(40), nil)
	if routes := f.count("/route"); !errors.Is(err, context.Canceled) || routes > 3 {
		t.Errorf("got %v after %d routes", err, routes)
	}
}
