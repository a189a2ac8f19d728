package roads

import (
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/twpayne/go-polyline"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
)

// fakeValhalla has straight roads, and the habits of the real one. Its fields may change between calls.
type fakeValhalla struct {
	// Tables have no road to or from a gated place, though routes do. No road leaves a deadEnd.
	gated, deadEnd, island, offMap func(point) bool
	// eastEdge is the longitude at which the map ends. A place beyond it is snapped to it.
	eastEdge float64
	onRoute  func()

	mu     sync.Mutex
	asked  map[string]int
	trucks []map[string]float64
}

func only(places ...*pb.Location) func(point) bool {
	return func(p point) bool {
		return slices.ContainsFunc(places, func(l *pb.Location) bool { return pointOf(l) == p })
	}
}

func newFakeValhalla() *fakeValhalla {
	return &fakeValhalla{gated: only(), deadEnd: only(), island: only(), offMap: only(), eastEdge: 180, onRoute: func() {}, asked: map[string]int{}}
}

func (f *fakeValhalla) open(t *testing.T, c Config) *Router {
	c.Client = &http.Client{Transport: handled(f.serve)}
	return connect(t, "VALHALLA", "http://127.0.0.1", c)
}

// count gives the requests to a path since it was last called for that.
func (f *fakeValhalla) count(path string) int {
	defer delete(f.asked, path)
	return f.asked[path]
}

// handled answers requests with no network.
type handled http.HandlerFunc

func (h handled) RoundTrip(r *http.Request) (*http.Response, error) {
	if err := r.Context().Err(); err != nil {
		return nil, err
	}
	w := httptest.NewRecorder()
	h(w, r)
	return w.Result(), nil
}

type object = map[string]any

func (f *fakeValhalla) serve(w http.ResponseWriter, r *http.Request) {
	var request struct {
		Sources, Targets, Locations []valhallaLocation
		Options                     struct{ Truck map[string]float64 } `json:"costing_options"`
	}
	_ = json.NewDecoder(r.Body).Decode(&request)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.asked[r.URL.Path]++
	f.trucks = append(f.trucks, request.Options.Truck)
	var places []point
	for _, l := range slices.Concat(request.Sources, request.Targets, request.Locations) {
		places = append(places, pointAt(l.Lat, l.Lon))
	}
	var answer any
	switch {
	case r.URL.Path == "/locate":
		answer = f.locate(places)
	case slices.ContainsFunc(places, f.offMap):
		answer = object{"error_code": 171}
	case slices.ContainsFunc(places, func(p point) bool { return f.island(p) != f.island(places[0]) }):
		answer = object{"error_code": 170}
	case r.URL.Path == "/route":
		answer = f.route(places)
	default:
		answer = f.table(places[:len(request.Sources)], places[len(request.Sources):])
	}
	_ = json.NewEncoder(w).Encode(answer)
}

func (f *fakeValhalla) snap(p point) valhallaLocation {
	lat, lng := p.degrees()
	return valhallaLocation{lat, min(lng, f.eastEdge)}
}

func (f *fakeValhalla) km(from, to point) float64 {
	a, b := f.snap(from), f.snap(to)
	return math.Round(pointAt(a.Lat, a.Lon).metresTo(pointAt(b.Lat, b.Lon))) / 1000
}

func (f *fakeValhalla) locate(places []point) (answer []object) {
	for _, p := range places {
		edges := []object{{"correlated_lat": f.snap(p).Lat, "correlated_lon": f.snap(p).Lon}}
		if f.offMap(p) {
			edges = nil
		}
		answer = append(answer, object{"edges": edges})
	}
	return answer
}

func (f *fakeValhalla) route(through []point) object {
	f.onRoute()
	var legs []object
	length := 0.0
	for i, to := range through[1:] {
		if f.deadEnd(through[i]) {
			return object{"error_code": 442}
		}
		a, b := f.snap(through[i]), f.snap(to)
		legs = append(legs, object{"shape": string(polyline.Codec{Dim: 2, Scale: 1e6}.EncodeCoords(nil, [][]float64{{a.Lat, a.Lon}, {b.Lat, b.Lon}}))})
		length += f.km(through[i], to)
	}
	return object{"trip": object{"legs": legs, "summary": object{"length": length, "time": 100 * length}}}
}

func (f *fakeValhalla) table(sources, targets []point) object {
	type cell struct {
		Distance, Time *float64
		Target         int `json:"to_index"`
	}
	rows, snapped := make([][]cell, len(sources)), make([]valhallaLocation, len(sources))
	for i, from := range sources {
		rows[i], snapped[i] = make([]cell, len(targets)), f.snap(from)
		for j, to := range targets {
			if !f.gated(from) && !f.gated(to) && !f.deadEnd(from) {
				rows[i][j] = cell{new(f.km(from, to)), new(100 * f.km(from, to)), j}
			}
		}
	}
	return object{"sources_to_targets": rows, "sources": snapped}
}

func TestEveryRequestStatesTheTruck(t *testing.T) {
	f, day := newFakeValhalla(), routertest.Day(3)
	f.offMap = only(day.Destinations[2].Location)
	r := f.open(t, Config{})
	fill(t, r, day)
	check(t, r.Trace(t.Context(), day, &pb.Plan{Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "shop0"}}}}}))
	if len(f.asked) != 3 {
		t.Errorf("it asked %v, not for tables, routes and places", f.asked)
	}
	want := map[string]float64{"height": 4, "width": 2.55, "length": 16.5, "weight": 40, "axle_load": 10, "top_speed": 80}
	for _, got := range f.trucks {
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("a request has the truck %v", got)
		}
	}
}
