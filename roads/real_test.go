package roads

import (
	"math"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/twpayne/go-polyline"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
	"github.com/dockroute/dockroute/solver"
)

var kinds = map[string]func(string, Config) (*Router, error){"OSRM": OSRM, "VALHALLA": Valhalla}

// counter counts the tables that are asked for, and the requests that are refused.
type counter struct{ tables, refusals atomic.Int64 }

func (c *counter) RoundTrip(r *http.Request) (*http.Response, error) {
	if strings.Contains(r.URL.Path, "table") || strings.Contains(r.URL.Path, "sources_to_targets") {
		c.tables.Add(1)
	}
	r.Close = true
	response, err := http.DefaultTransport.RoundTrip(r)
	if err == nil && response.StatusCode != http.StatusOK {
		c.refusals.Add(1)
	}
	return response, err
}

func onBoth(t *testing.T, test func(*testing.T, *Router, *counter)) {
	for name, open := range kinds {
		t.Run(name, func(t *testing.T) {
			c := &counter{}
			r, err := open(routertest.Real(t, name), Config{Client: &http.Client{Transport: c}})
			check(t, err)
			test(t, r, c)
		})
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fill(t testing.TB, r *Router, day *pb.Instance) (*pb.Instance, []string) {
	t.Helper()
	filled, warnings, err := r.Fill(t.Context(), day, nil)
	check(t, err)
	return filled, warnings
}

func km(day *pb.Instance, from, to int) float64 {
	return day.Travel.DistanceMatrix.Rows[from].Values[to]
}

func TestRealTilesStayWithinTheLimitsAndTomorrowAsksOnlyAboutNewStores(t *testing.T) {
	onBoth(t, func(t *testing.T, r *Router, c *counter) {
		day := routertest.Day(110)
		today, warnings := fill(t, r, day)
		if c.refusals.Load() > 0 || warnings != nil {
			t.Errorf("%d requests were refused, with warnings %q", c.refusals.Load(), warnings)
		}
		// In a grid, a way is as long as its sides, and a little more to get round the corners.
		for i, from := range day.Destinations {
			for j, to := range day.Destinations {
				sides := 110.6*math.Abs(from.Location.GetLat()-to.Location.GetLat()) + 109.6*math.Abs(from.Location.GetLng()-to.Location.GetLng())
				got, minutes := km(today, i+1, j+1), today.Travel.DurationMatrix.Rows[i+1].Values[j+1]
				if got < 0.99*sides || got > 1.01*sides+2.3 || minutes < got-0.1 || minutes > 3*got+1 {
					t.Fatalf("from %s to %s is %v km in %v minutes, and the sides are %v km", from.Id, to.Id, got, minutes, sides)
				}
			}
		}
		c.tables.Store(0)
		if again, _ := fill(t, r, day); !proto.Equal(again, today) || c.tables.Load() > 0 {
			t.Errorf("the same day differs, or took %d tables", c.tables.Load())
		}
		// Two rows and two columns, each in two pieces.
		if fill(t, r, routertest.Day(112)); c.tables.Load() != 4 {
			t.Errorf("two new stores took %d tables", c.tables.Load())
		}
	})
}

func TestRealOneWayStreetsAndLowBridges(t *testing.T) {
	onBoth(t, func(t *testing.T, r *Router, _ *counter) {
		day := routertest.Day(0)
		routertest.Add(day, "west", routertest.At(10, 20.021))
		routertest.Add(day, "east", routertest.At(10, 20.024))
		routertest.Add(day, "corner", routertest.At(10.002, 20))
		routertest.Add(day, "yard", routertest.At(10, 19.985))
		day, _ = fill(t, r, day)
		if with, against := km(day, 1, 2), km(day, 2, 1); math.Abs(with-0.33) > 0.01 || against < 1.5 {
			t.Errorf("along the one-way street is %v km, and back %v", with, against)
		}
		if want := map[string]float64{"OSRM": 1.9, "Valhalla": 6.3}[r.Name()]; math.Abs(km(day, 3, 4)-want) > 0.1 {
			t.Errorf("the yard is %v km away, want %v: only a car passes the bridge", km(day, 3, 4), want)
		}
	})
}

func TestRealValhallaIsAskedForAEuropeanTruck(t *testing.T) {
	day := routertest.Day(0)
	day.Dock.Location = routertest.At(10.045, 20)
	routertest.Add(day, "past 4 m", routertest.At(10.03, 19.985))
	routertest.Add(day, "past 26 t", routertest.At(10.06, 19.985))
	routertest.Add(day, "highway", routertest.At(10.25, 20))
	routertest.Add(day, "further on", routertest.At(11.25, 20))
	r := connect(t, "VALHALLA", routertest.Real(t, "VALHALLA"), Config{})
	day, _ = fill(t, r, day)
	if under, around := km(day, 0, 1), km(day, 0, 2); math.Abs(under-3.3) > 0.1 || math.Abs(around-4.7) > 0.1 {
		t.Errorf("it drives %v km past the limit of 4 m, which it should keep, and %v past that of 26 t, which it should avoid", under, around)
	}
	if speed := 60 * km(day, 3, 4) / day.Travel.DurationMatrix.Rows[3].Values[4]; speed < 70 || speed > 80.1 {
		t.Errorf("it drives at %v km/h on the highway", speed)
	}
}

func TestRealPlacesBehindRoadsForAccessOnlyAreReached(t *testing.T) {
	day := routertest.Day(2)
	routertest.Add(day, "destination only", routertest.At(10.085, 19.982))
	routertest.Add(day, "private", routertest.At(10.095, 19.982))
	day, warnings := fill(t, connect(t, "VALHALLA", routertest.Real(t, "VALHALLA"), Config{}), day)
	if nulls := nullsOf(day); nulls > 0 || warnings != nil || math.Abs(km(day, 3, 4)-5.05) > 0.1 {
		t.Errorf("%d legs have no road in %v, with the warnings %q", nulls, day.Travel.DistanceMatrix, warnings)
	}
}

func TestRealStrayPlaces(t *testing.T) {
	onBoth(t, func(t *testing.T, r *Router, _ *counter) {
		day := routertest.Day(3)
		routertest.Add(day, "isle1", routertest.At(10.01, 20.511))
		routertest.Add(day, "isle2", routertest.At(10.01, 20.521))
		routertest.Add(day, "north", routertest.At(15, 20))
		routertest.Add(day, "field", routertest.At(10.05, 20.12))
		routertest.Add(day, "sea", routertest.At(-50, 0))
		day.Destinations[6].Name = "Field Farm"
		day, warnings := fill(t, r, day)
		if !math.IsInf(km(day, 0, 4), 1) || !math.IsInf(km(day, 5, 1), 1) || math.Abs(km(day, 4, 5)-1.1) > 0.02 || km(day, 1, 2) > 20 {
			t.Errorf("the island should have roads of its own, and none to the town: %v", day.Travel.DistanceMatrix)
		}
		if there, back := km(day, 0, 6), km(day, 6, 0); math.Abs(there-555) > 10 || math.Abs(back-555) > 10 {
			t.Errorf("the end of the highway is %v km away, and %v back", there, back)
		}
		if len(warnings) != 2 || !strings.HasPrefix(warnings[0], `destination "sea" is`) || !strings.HasPrefix(warnings[1], `destination "field" (Field Farm) is 2.2 km from`) {
			t.Errorf("warnings: %q", warnings)
		}
		plan := &pb.Plan{Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "isle1"}}}, {Stops: []*pb.Stop{{Destination: "shop1"}}}}}
		plan.Routes = append(plan.Routes, &pb.Route{Stops: []*pb.Stop{{Destination: "sea"}}})
		if check(t, r.Trace(t.Context(), day, plan)); plan.Routes[0].Shape != nil || plan.Routes[1].Shape == nil {
			t.Errorf("only the route that has a road should have a shape: %v", plan)
		}
	})
}

func TestRealShapesAreAsLongAsTheirRoutes(t *testing.T) {
	onBoth(t, func(t *testing.T, r *Router, c *counter) {
		for _, open := range []bool{false, true} {
			day := routertest.Day(45) // more than Valhalla takes in one route
			day.Fleet = []*pb.Vehicle{{Id: "van", Open: open}}
			day, _ = fill(t, r, day)
			result, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(500))}, nil)
			check(t, err)
			check(t, r.Trace(t.Context(), day, result.Plan))
			route := result.Plan.Routes[0]
			line, _, err := polyline.DecodeCoords([]byte(route.GetShape()))
			check(t, err)
			length, at := 0.0, func(i int) point { return pointAt(line[i][0], line[i][1]) }
			for i := range line[1:] {
				length += at(i).metresTo(at(i+1)) / 1000
			}
			home := pointOf(day.Dock.Location)
			if math.Abs(length/route.Distance-1) > 0.02 || at(0).metresTo(home) > 2 || (at(len(line)-1).metresTo(home) > 2) != open {
				t.Errorf("open %v: a route of %v km has a shape of %v km, from %v to %v", open, route.Distance, length, at(0), at(len(line)-1))
			}
			for _, d := range day.Destinations {
				if !slices.ContainsFunc(upTo(len(line)), func(i int) bool { return at(i).metresTo(pointOf(d.Location)) < 10 }) {
					t.Errorf("the shape does not pass %s", d.Id)
				}
			}
		}
		if c.refusals.Load() > 0 {
			t.Errorf("%d requests were refused", c.refusals.Load())
		}
	})
}

func TestRealDayOfOnePlace(t *testing.T) {
	onBoth(t, func(t *testing.T, r *Router, _ *counter) {
		day := routertest.Day(0)
		routertest.Add(day, "canteen", day.Dock.Location)
		if day, _ = fill(t, r, day); km(day, 0, 1) != 0 {
			t.Errorf("a shop at the dock is %v km away", km(day, 0, 1))
		}
	})
}

func TestRealRouterOfTheOtherKindIsNamed(t *testing.T) {
	for name, other := range map[string]string{"OSRM": "VALHALLA", "VALHALLA": "OSRM"} {
		r, err := kinds[name](routertest.Real(t, other), Config{})
		check(t, err)
		defer r.Close()
		if _, _, err = r.Fill(t.Context(), routertest.Day(2), nil); err == nil || !strings.Contains(err.Error(), "check that the URL is the root of "+r.Name()) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// BenchmarkFill runs under tools/with-routers. Each day opens the cache on disk anew, as the command does.
func BenchmarkFill(b *testing.B) {
	const places, opened = 1000, 10
	for _, name := range []string{"OSRM", "VALHALLA"} {
		b.Run(name, func(b *testing.B) {
			address, folder := routertest.Real(b, name), ""
			run := func(b *testing.B, day *pb.Instance) {
				r, err := kinds[name](address, Config{CacheDir: folder})
				check(b, err)
				defer r.Close()
				fill(b, r, day)
			}
			day, root := routertest.Day(places-1), b.TempDir()
			fresh := func(b *testing.B) {
				var err error
				folder, err = os.MkdirTemp(root, "")
				check(b, err)
			}
			warm := func(b *testing.B) {
				if folder == "" {
					fresh(b)
					run(b, day)
				}
			}
			b.Run("cold", func(b *testing.B) {
				for b.Loop() {
					fresh(b)
					run(b, day)
				}
			})
			b.Run("cached", func(b *testing.B) {
				warm(b)
				for b.Loop() {
					run(b, day)
				}
			})
			b.Run("ten-new", func(b *testing.B) {
				warm(b)
				for next := places; b.Loop(); next += opened {
					tomorrow := routertest.Day(next + opened)
					for i := range opened {
						day.Destinations[i].Location = tomorrow.Destinations[next+i].Location
					}
					run(b, day)
				}
			})
		})
	}
}
