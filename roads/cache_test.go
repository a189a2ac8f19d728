package roads

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
)

func TestWhatWasAnsweredBeforeAFailureIsNotAskedAgain(t *testing.T) {
	f, config, day := routertest.NewFaulty(t), Config{CacheDir: t.TempDir(), Parallel: 1}, routertest.Day(99)
	f.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		return f.Pairs.Load() >= 5000 && routertest.Answering("", 500, "")(w, r)
	})
	var reports []float64
	report := func(done float64) { reports = append(reports, done) }
	if _, _, err := connect(t, "OSRM", f.URL, config).Fill(t.Context(), day, report); err == nil {
		t.Fatal("half a day was no error")
	}
	f.Fail(nil)
	_, _, err := connect(t, "OSRM", f.URL, config).Fill(t.Context(), day, report)
	if check(t, err); f.Pairs.Load() != 100*100 || !slices.Equal(reports, []float64{0, 0.25, 0.5, 0, 0.5, 1}) {
		t.Errorf("asked about %d pairs, and reported %v", f.Pairs.Load(), reports)
	}
}

func TestAnswersThatCannotBeTrustedAreAskedAgain(t *testing.T) {
	for name, spoil := range map[string]func(*routertest.Faulty, *Router, string){
		"another map": func(f *routertest.Faulty, _ *Router, _ string) { f.Detour.Store(700) },
		"old": func(_ *routertest.Faulty, r *Router, _ string) {
			r.cache.now = func() time.Time { return time.Now().Add(maxAge + time.Hour) }
		},
		"damaged": func(_ *routertest.Faulty, _ *Router, folder string) {
			paths, _ := filepath.Glob(filepath.Join(folder, "*"))
			for _, path := range paths {
				data, _ := os.ReadFile(path)
				data[len(data)/2]++
				check(t, os.WriteFile(path, data, 0o600))
			}
		},
	} {
		f, config, day := routertest.NewFaulty(t), Config{CacheDir: t.TempDir()}, routertest.Day(9)
		fill(t, connect(t, "OSRM", f.URL, config), day)
		r := connect(t, "OSRM", f.URL, config)
		spoil(f, r, config.CacheDir)
		got, _ := fill(t, r, day)
		asked := f.Pairs.Load()
		if want, _ := fill(t, connect(t, "OSRM", f.URL, Config{CacheBytes: -1}), day); !proto.Equal(got, want) || asked != 200 {
			t.Errorf("%s: the matrices are stale, or %d pairs were asked about", name, asked)
		}
	}
}

func TestWhatAMapLackedIsNotKept(t *testing.T) {
	for _, shops := range []int{20, 60} { // one tile, and several
		day := routertest.Day(shops)
		routertest.Add(day, "east", routertest.At(10.001, 20.8))
		routertest.Add(day, "north-east", routertest.At(10.099, 20.8))
		east := only(day.Destinations[shops].Location, day.Destinations[shops+1].Location)
		trace := func(r *Router) string {
			plan := &pb.Plan{Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "shop1"}, {Destination: "east"}}}}}
			check(t, r.Trace(t.Context(), day, plan))
			return plan.Routes[0].GetShape()
		}
		whole := newFakeValhalla().open(t, Config{})
		want, _ := fill(t, whole, day)
		for name, spoil := range map[string]func(*fakeValhalla){
			"snapped far":          func(f *fakeValhalla) { f.eastEdge = 20.11 },
			"the dock snapped far": func(f *fakeValhalla) { f.eastEdge = 19.9 },
			"off the map":          func(f *fakeValhalla) { f.offMap = east },
			"all off the map":      func(f *fakeValhalla) { f.offMap = everywhere },
			"cut off":              func(f *fakeValhalla) { f.island = east },
			"all null":             func(f *fakeValhalla) { f.deadEnd = everywhere },
		} {
			f, folder := newFakeValhalla(), t.TempDir()
			spoil(f)
			r := f.open(t, Config{CacheDir: folder})
			before, warnings := fill(t, r, day)
			if again, warned := fill(t, r, day); !proto.Equal(again, before) || !slices.Equal(warned, warnings) || proto.Equal(before, want) {
				t.Errorf("%s: the small map gave two answers, or those of the large one", name)
			}
			if kept, _ := os.ReadDir(folder); strings.HasPrefix(name, "all ") && len(kept) > 0 {
				t.Errorf("%s: it kept %v", name, kept)
			}
			trace(r)
			f.eastEdge, f.offMap, f.island, f.deadEnd = 180, only(), only(), only()
			if got, warnings := fill(t, r, day); !proto.Equal(got, want) || warnings != nil || trace(r) != trace(whole) {
				t.Errorf("%s: on the large map, the leg is %v km, want %v, or the shape is stale; warnings: %q", name, km(got, 0, shops+1), km(want, 0, shops+1), warnings)
			}
		}
	}
}

// The shop at the edge is snapped by too little to be left out of the cache, and the route across the day does not pass it.
func TestAMapThatGrowsForAFarPlaceEmptiesTheCache(t *testing.T) {
	f, config, day := newFakeValhalla(), Config{CacheDir: t.TempDir()}, routertest.Day(3)
	f.eastEdge = 20.11
	fill(t, f.open(t, config), day)
	routertest.Add(day, "edge", routertest.At(10.05, 20.113))
	routertest.Add(day, "east", routertest.At(10.05, 20.8))
	fill(t, f.open(t, config), day)
	f.eastEdge = 180
	want, _ := fill(t, f.open(t, Config{}), day)
	if got, _ := fill(t, f.open(t, config), day); !proto.Equal(got, want) {
		t.Errorf("the shop at the edge is %v km away, want %v", km(got, 0, 4), km(want, 0, 4))
	}
}

// It has the old truck's times, and places that were off the map.
func TestTheCacheOfRelease020IsNeitherReadNorRemoved(t *testing.T) {
	folder, sum := t.TempDir(), sha256.Sum256([]byte("Valhallahttp://127.0.0.1"))
	day := routertest.Day(1)
	places := []point{pointOf(day.Dock.Location), pointOf(day.Destinations[0].Location)}
	batch := order.AppendUint64([]byte("dockroute roads 1\n"), uint64(time.Now().Unix()))
	old, name := &folderStore{folder, 1 << 20}, fmt.Sprintf("%x-legs-A", sum[:8])
	check(t, old.put(name, appendTile(batch, &tile{places, places, []uint32{0, 0}, []leg{{}, {7, 7}, {7, 7}, {}}})))
	if got, _ := fill(t, newFakeValhalla().open(t, Config{CacheDir: folder}), day); km(got, 0, 1) < 7 || old.get(name) == nil {
		t.Errorf("the leg is %v km, or the entry is gone", km(got, 0, 1))
	}
}

func TestAFullCacheDropsWhatWasUsedLongestAgo(t *testing.T) {
	const limit = 80 << 10 // three days of 50 places, and a little
	folder := t.TempDir()
	check(t, os.WriteFile(filepath.Join(folder, "notes.txt"), nil, 0o600))
	for _, dir := range []string{"", folder} {
		f := routertest.NewFaulty(t)
		r := connect(t, "OSRM", f.URL, Config{CacheDir: dir, CacheBytes: limit})
		var asked []int
		for _, town := range []int{0, 1, 2, 0, 3, 0, 2, 1} {
			day, before := routertest.Day(49), f.Pairs.Load()
			day.Dock.Location = routertest.At(float64(town), 0)
			for _, d := range day.Destinations {
				*d.Location.Lat += float64(town)
			}
			if fill(t, r, day); f.Pairs.Load() > before {
				asked = append(asked, town)
			}
		}
		if !slices.Equal(asked, []int{0, 1, 2, 3, 1}) {
			t.Errorf("in %q, it asked about the towns %v", dir, asked)
		}
	}
	if _, err := os.Stat(filepath.Join(folder, "notes.txt")); err != nil {
		t.Error(err)
	}
}

func TestACacheThatCannotBeWrittenIsAWarning(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(file, nil, 0o600))
	_, warnings := fill(t, connect(t, "OSRM", routertest.NewFaulty(t).URL, Config{CacheDir: file}), routertest.Day(2))
	if len(warnings) != 1 || !strings.Contains(warnings[0], "could not be kept") {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestBlocksCoverEachGapOnceAndWithinTheLimits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		n, l := 1+random.IntN(250), []limits{osrm{}.limits(), (&valhalla{}).limits()}[random.IntN(2)]
		all, days := newTile(make([]point, n), make([]point, n)), make([]int, n)
		for i := range days { // the earlier days on which each place was served
			days[i] = random.IntN(1 << (n % 5))
		}
		for i := range all.legs {
			if days[i/n]&days[i%n] == 0 {
				all.legs[i] = unasked
			}
		}
		for _, b := range all.gaps(l) {
			if len(b.rows)*len(b.columns) > l.pairs || len(b.rows)+len(b.columns) > l.places {
				t.Fatalf("a block of %d by %d is beyond %v", len(b.rows), len(b.columns), l)
			}
			for _, i := range b.rows {
				for _, j := range b.columns {
					if all.row(i)[j] != unasked {
						t.Fatalf("the leg from %d to %d is asked twice", i, j)
					}
					all.row(i)[j] = leg{}
				}
			}
		}
		if slices.Contains(all.legs, unasked) {
			t.Fatal("a leg is not asked")
		}
	}
}

func TestABatchThatIsCutShortGivesOnlyWholeTiles(t *testing.T) {
	whole := newTile([]point{{1, -2}, {3, 4}}, []point{{-5, 6}})
	batch := appendTile(appendTile(newBatch(time.Now()), whole), whole)
	for end := range batch {
		_, tiles := decodeBatch(batch[:end], func(*tile) bool { return true })
		got := slices.Collect(tiles)
		if len(got) > 1 || len(got) == 1 && !reflect.DeepEqual(got[0], whole) {
			t.Fatalf("%d bytes gave %v", end, got)
		}
	}
}
