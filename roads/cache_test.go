package roads

import (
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
