package roads

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
	"github.com/dockroute/dockroute/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func connect(t *testing.T, kind, address string, c Config) *Router {
	t.Helper()
	r, err := kinds[kind](address, c)
	check(t, err)
	r.http.pause = time.Millisecond
	t.Cleanup(r.Close)
	return r
}

func TestAFaultIsAnErrorThatSaysWhatHappened(t *testing.T) {
	says := func(body string) routertest.Fault { return routertest.Answering("", 200, body) }
	const snaps, here = `"code": "Ok", "sources": [{}, {}]`, `"sources": [{"lat": 10, "lon": 20}, {"lat": 10, "lon": 20}]`
	for _, c := range []struct {
		kind, want string
		fault      routertest.Fault
	}{
		{"OSRM", "answered 503 Service Unavailable (tried 3 times)", routertest.Answering("", 503, "")},
		{"OSRM", "check the password or key", routertest.Answering("", 401, "")},
		{"OSRM", "answered 302 Found", routertest.Answering("", 302, "")},
		{"OSRM", `"<html>", which is not the JSON`, says("<html>")},
		{"OSRM", "does not understand the request", says("{}")},
		{"OSRM", `"NotImplemented": "no distances"`, routertest.Answering("", 400, `{"code": "NotImplemented", "message": "no distances"}`)},
		{"OSRM", "beyond its limits", routertest.Answering("", 400, `{"code": "TooBig"}`)},
		{"OSRM", "only in part", says(`{` + snaps + `, "durations": [[0, 1], [1, 0]]}`)},
		{"OSRM", "only in part", says(`{` + snaps + `, "durations": [[0, 1], [1, 0]], "distances": [[0, 1], [1]]}`)},
		{"OSRM", "only in part", says(`{` + snaps + `, "durations": [[0, 1], [1, 0]], "distances": [[0, 1], [null, 0]]}`)},
		{"OSRM", "that no road has", says(`{` + snaps + `, "durations": [[0, 1], [1, 0]], "distances": [[0, 1], [-500, 0]]}`)},
		{"OSRM", "its answer broke off", func(w http.ResponseWriter, _ *http.Request) bool {
			w.Header().Set("Content-Length", "1000")
			return says("{")(w, &http.Request{URL: &url.URL{}})
		}},
		{"VALHALLA", "only in part", says(`{` + here + `, "sources_to_targets": [[{"distance": 0, "time": 0}]]}`)},
		{"VALHALLA", "only in part", says(`{` + here + `, "sources_to_targets": [[{}, {}], [null, null]]}`)},
		{"VALHALLA", `error 125: "No costing"`, routertest.Answering("", 400, `{"error_code": 125, "error": "No costing"}`)},
	} {
		f := routertest.NewFaulty(t)
		f.Fail(c.fault)
		day, _, err := connect(t, c.kind, f.URL, Config{}).Fill(t.Context(), routertest.Day(1), nil)
		if !errors.As(err, new(*Error)) || day != nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), f.URL) {
			t.Errorf("%s: got %v, want %q", c.kind, err, c.want)
		}
	}
}

func TestARouterThatIsDownOrSilentIsNamedWithoutItsSecrets(t *testing.T) {
	f := routertest.NewFaulty(t)
	f.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		if _, password, _ := r.BasicAuth(); password != "secret" || !strings.HasSuffix(r.URL.RawQuery, "&key=secret") || !strings.HasPrefix(r.URL.Path, "/osrm/table/") {
			t.Errorf("asked at %.80s with the password %q", r.URL, password)
		}
		return routertest.Silent(w, r)
	})
	r := connect(t, "OSRM", strings.Replace(f.URL, "//", "//me:secret@", 1)+"/osrm/?key=secret", Config{Timeout: 100 * time.Millisecond, Attempts: 2})
	for _, want := range []string{"no answer within 100ms (tried 2 times)", "it cannot be reached"} {
		_, _, err := r.Fill(t.Context(), routertest.Day(1), nil)
		failure, ok := errors.AsType[*Error](err)
		if !ok || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") || strings.Contains(failure.Cause.Error(), "127.0.0.1") {
			t.Errorf("got %v, want %q", err, want)
		}
		f.Close()
	}
}

func TestPassingFaultsAndLowLimitsChangeNothing(t *testing.T) {
	f, day := routertest.NewFaulty(t), routertest.Day(60)
	want, _ := fill(t, connect(t, "OSRM", f.URL, Config{}), day)
	var requests atomic.Int64
	f.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		if requests.Add(1) <= 2 {
			return routertest.Answering("", 429, "")(w, r)
		}
		return strings.Count(r.URL.Path, ";") >= 8 && routertest.Answering("", 400, `{"code": "TooBig"}`)(w, r)
	})
	r := connect(t, "OSRM", f.URL, Config{})
	if got, _ := fill(t, r, day); !proto.Equal(got, want) {
		t.Error("the matrices differ")
	}
	route := &pb.Route{}
	for _, d := range day.Destinations {
		route.Stops = append(route.Stops, &pb.Stop{Destination: d.Id})
	}
	check(t, r.Trace(t.Context(), day, &pb.Plan{Routes: []*pb.Route{route}}))
	inPieces := route.GetShape()
	f.Fail(nil)
	if check(t, connect(t, "OSRM", f.URL, Config{}).Trace(t.Context(), day, &pb.Plan{Routes: []*pb.Route{route}})); inPieces == "" || inPieces != route.GetShape() {
		t.Error("the shapes differ")
	}
}

func TestCallsShareAFewRequestsAndEndWhenCancelled(t *testing.T) {
	f, arrived := routertest.NewFaulty(t), make(chan struct{}, 100)
	f.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		arrived <- struct{}{}
		return routertest.Silent(w, r)
	})
	r, ended := connect(t, "OSRM", f.URL, Config{Parallel: 3}), make(chan error)
	ctx, cancel := context.WithCancel(t.Context())
	begun := make(chan struct{}, 2)
	for range 2 {
		go func() {
			_, _, err := r.Fill(ctx, routertest.Day(200), func(float64) { begun <- struct{}{} })
			ended <- err
		}()
	}
	for _, event := range []chan struct{}{begun, begun, arrived, arrived, arrived} {
		<-event
	}
	extra := len(arrived)
	cancel()
	if first, second := <-ended, <-ended; !errors.Is(first, context.Canceled) || !errors.Is(second, context.Canceled) || extra > 0 {
		t.Errorf("ended with %v and %v, after %d requests too many", first, second, extra)
	}
}

func TestFillReplacesTheTravelOfASoundDayAndNoMore(t *testing.T) {
	r := connect(t, "OSRM", routertest.NewFaulty(t).URL, Config{})
	for unit, want := range map[pb.TimeUnit]float64{pb.TimeUnit_TIME_UNIT_HOURS: 0.1, pb.TimeUnit_TIME_UNIT_MINUTES: 6, pb.TimeUnit_TIME_UNIT_SECONDS: 360} {
		day := routertest.Day(0)
		routertest.Add(day, "shop", routertest.At(10.086, 20.052))
		day.TimeUnit, day.Travel.CostPerDistance, day.Travel.Roads, day.Travel.DistanceMatrix = unit, new(2.0), true, &pb.Matrix{Ids: []string{"stale"}}
		before := proto.CloneOf(day)
		filled, _ := fill(t, r, day)
		both := func(v float64) *pb.Matrix {
			return &pb.Matrix{Rows: []*pb.Row{{Values: []float64{0, v}}, {Values: []float64{v, 0}}}}
		}
		if !proto.Equal(filled.Travel, &pb.Travel{CostPerDistance: new(2.0), DistanceMatrix: both(3.6), DurationMatrix: both(want)}) || !proto.Equal(day, before) {
			t.Errorf("%v: got %v from %v", unit, filled.Travel, day.Travel)
		}
		if _, err := solver.Solve(t.Context(), day, nil, nil); err == nil || !strings.HasPrefix(err.Error(), "travel.roads: asks for a router") {
			t.Errorf("the solver took a day without its roads: %v", err)
		}
	}
	timeless := routertest.Day(1)
	timeless.TimeUnit, timeless.Destinations[0].ServiceTime = 0, 0
	if filled, _ := fill(t, r, timeless); filled.Travel.DurationMatrix != nil || filled.Travel.Speed != nil {
		t.Errorf("a day without times got %v", filled.Travel)
	}
	for want, spoil := range map[string]func(*pb.Instance){
		"timeUnit: is missing":                   func(day *pb.Instance) { day.TimeUnit = 0 },
		"destinations[1].location: needs lat":    func(day *pb.Instance) { day.Destinations[1].Location = nil },
		"destinations[0].location.lat: is 100":   func(day *pb.Instance) { day.Destinations[0].Location.Lat = new(100.0) },
		"dock.location: needs lat":               func(day *pb.Instance) { day.Dock.Location = &pb.Location{X: new(1.0)} },
		"destinations: has 5000 entries; with a": func(day *pb.Instance) { day.Destinations = routertest.Day(MaxPlaces).Destinations },
	} {
		day := routertest.Day(2)
		spoil(day)
		if _, _, err := r.Fill(t.Context(), day, nil); !errors.As(err, new(*solver.InputError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
