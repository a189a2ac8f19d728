package server

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"mime"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// documented is a server, each of whose replies is checked against the OpenAPI file that it serves.
type documented struct {
	httpHarness
	operations []operation
	succeeded  map[string]bool
	shutDown   func()
}

func startDocumented(t *testing.T, config Config, adjust ...func(*Server)) *documented {
	config.Logger, config.Jobs.DataDir = slog.New(slog.DiscardHandler), t.TempDir()
	s, listeners := must[*Server](t)(New(config)), Listeners{GRPC: listen(t), HTTP: listen(t)}
	for _, f := range adjust {
		f(s)
	}
	ctx, shutDown := context.WithCancel(t.Context())
	d, served := &documented{httpHarness: httpHarness{t: t, address: listeners.HTTP.Addr().String()}, succeeded: map[string]bool{}, shutDown: shutDown}, make(chan error)
	go func() { served <- s.Serve(ctx, listeners) }()
	t.Cleanup(func() {
		http.DefaultClient.CloseIdleConnections()
		if err := <-served; err != nil {
			t.Errorf("Serve: %v", err)
		}
	})
	d.operations = readOpenAPI(t, d.want(200, "swagger", "GET /openapi.json", "")).operations()
	return d
}

func (d *documented) operation(route string) operation {
	d.t.Helper()
	i := slices.IndexFunc(d.operations, func(o operation) bool { return o.matches(route) })
	if i < 0 {
		d.t.Fatalf("%s is not documented", route)
	}
	return d.operations[i]
}

// exchange calls afterFirst once it has a line, and returns the last.
func (d *documented) exchange(code int, afterFirst func(), route, body string, headers ...string) (last string) {
	d.t.Helper()
	o, response := d.operation(route), d.open(d.t.Context(), route, body, headers...)
	defer response.Body.Close()
	if code == http.StatusOK {
		d.succeeded[o.name] = true
		if err := o.checkRequest(route, body); err != nil {
			d.t.Errorf("the request %s: %v", route, err)
		}
	}
	mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	lines := bufio.NewScanner(response.Body)
	for lines.Buffer(nil, 1<<20); lines.Scan(); last = lines.Text() {
		if err := o.checkReply(response.StatusCode, mediaType, lines.Bytes()); err != nil {
			d.t.Errorf("the %d of %s: %v", response.StatusCode, route, err)
		}
		if last == "" && afterFirst != nil {
			afterFirst()
		}
	}
	if response.StatusCode != code || last == "" || lines.Err() != nil {
		d.t.Fatalf("%s: got %d %.500s (%v), want %d", route, response.StatusCode, last, lines.Err(), code)
	}
	return last
}

// ok returns the JSON at a path in the last line of the reply, which must have it.
func (d *documented) ok(route, body string, path ...string) string {
	d.t.Helper()
	text := d.exchange(http.StatusOK, nil, route, body)
	for _, name := range path {
		part := jsonFields(d.t, text)[name]
		if part == nil {
			d.t.Fatalf("%s: there is no %s in %.500s", route, name, text)
		}
		text = string(part)
	}
	return text
}

func (d *documented) submit(body string) (path string) {
	return "/v1/jobs/" + strings.Trim(d.ok("POST /v1/jobs", body, "job", "id"), `"`)
}

func jsonFields(t *testing.T, text string) (fields map[string]json.RawMessage) {
	if err := json.Unmarshal([]byte(text), &fields); err != nil {
		t.Fatalf("%v in %.500s", err, text)
	}
	return fields
}

// OpenAPI 2.0 cannot say which of the two shapes an error has, but docs/http.md does.
const bareStatus, wrappedStatus = "code details message", "error"

func wantShape(t *testing.T, route, text, shape string) {
	t.Helper()
	if got := strings.Join(slices.Sorted(maps.Keys(jsonFields(t, text))), " "); got != shape {
		t.Errorf("%s: got %s, want the fields %s", route, text, shape)
	}
}

func TestEveryRouteAnswersAsTheOpenAPIFileSays(t *testing.T) {
	d := startDocumented(t, Config{})
	read := func(path string) string { return string(must[[]byte](t)(os.ReadFile(path))) }
	roads, bakery := read("../release/testdata/days/roads.json"), read("../examples/bakery.json")
	unlimited := regexp.MustCompile(`("(capacity|latest|maxDistance|maxDuration)"): *[\d.]+|("m3"): *(6|30)\b`).ReplaceAllString(roads, `$1$3: "Infinity"`)
	impossible := regexp.MustCompile(`"capacity": *[\d.]+`).ReplaceAllString(roads, `"capacity": 1`)
	for _, c := range []struct{ day, options string }{
		{roads, `"seed": "3"`},
		{unlimited, `"timeLimit": "60s"`},
		{impossible, `"stallLimit": "60s"`},
		{read("../release/testdata/days/plane.json"), `"targetCost": 0`},
		{read("../release/testdata/days/handling.json"), `"progressInterval": "0.001s"`},
		{regexp.MustCompile(`"latest": 10\d\d`).ReplaceAllString(read("../examples/trips.json"), `"latest": "Infinity"`), `"seed": "1"`},
		{bakery, `"engine": "ENGINE_EXACT"`},
		{asJSON(day(5)), `"engine": "ENGINE_PAPER", "paper": {"alpha": 0.5}`},
	} {
		file := must[[]byte](t)(json.Marshal([]byte(c.day)))
		d.ok("POST /v1/parse", fmt.Sprintf(`{"files": [{"name": "day.json", "data": %s}]}`, file), "instance")
		d.ok("POST /v1/validate", fmt.Sprintf(`{"instance": %s}`, c.day))
		request := fmt.Sprintf(`{"instance": %s, "options": {"iterations": "2000", "chains": 1, %s}}`, c.day, c.options)
		result := d.ok("POST /v1/solve", request, "result", "result")
		d.ok("POST /v1/compare", request, "mixed")
		d.ok("POST /v1/evaluate", fmt.Sprintf(`{"instance": %s, "plan": %s}`, c.day, jsonFields(t, result)["plan"]), "plan")
		d.ok("POST /v1/export", fmt.Sprintf(`{"instance": %s, "result": %s, "format": "csv"}`, c.day, result), "file")
		job := d.submit(request)
		d.ok("GET "+job+"/watch", "", "result", "job", "result")
		d.ok("GET "+job+"?includeInstance=true", "", "instance")
	}
	job := d.submit(asJSON(endless(1)))
	d.exchange(400, nil, "DELETE "+job, "")
	d.exchange(200, func() { d.ok("POST "+job+"/cancel", "") }, "GET "+job+"/watch", "")
	page := d.ok("GET /v1/jobs?states=JOB_STATE_COMPLETED&pageSize=2", "", "nextPageToken")
	d.ok("GET /v1/jobs?pageToken="+strings.Trim(page, `"`), "")
	d.ok("DELETE "+job, "")
	d.ok("GET /v1/router", "", "available")
	for _, o := range d.operations {
		if !d.succeeded[o.name] {
			t.Errorf("%s was not tried", o.name)
		}
	}
}

func TestEveryRouteRefusesAsTheOpenAPIFileSays(t *testing.T) {
	d, token := startDocumented(t, Config{Tokens: []string{"secret"}, MaxMessageBytes: 1000}), []string{"Authorization", "Bearer secret"}
	for _, o := range d.operations {
		route, ofTheCall := strings.ReplaceAll(o.name, "{id}", strings.Repeat("a", 26)), bareStatus
		if route == "POST /v1/solve" || strings.HasSuffix(route, "/watch") {
			ofTheCall = wrappedStatus
		}
		refused := func(code int, shape, route, body string, headers ...string) {
			t.Helper()
			wantShape(t, route, d.exchange(code, nil, route, body, headers...), shape)
		}
		d.exchange(403, nil, route, "", "Origin", "null")
		refused(401, ofTheCall, route, "")
		refused(400, bareStatus, route+"?colour=red", "", token...)
		switch {
		case route != o.name:
			refused(404, ofTheCall, route, "", token...)
		case strings.HasPrefix(route, "POST"):
			refused(400, ofTheCall, route, "{}", token...)
			refused(400, bareStatus, route, "{,", token...)
			refused(400, bareStatus, route, `{"colour": "red"}`, token...)
			refused(413, bareStatus, route, strings.Repeat(" ", 1001), token...)
		default:
			refused(400, bareStatus, route+"?pageSize=-1", "", token...)
		}
	}
}

func TestStreamsBreakOffAsTheOpenAPIFileSays(t *testing.T) {
	t.Run("solve", func(t *testing.T) {
		begun := make(chan struct{})
		d := startDocumented(t, Config{}, solvingWith(func(_ context.Context, _ *pb.Instance, _ *pb.Options, _ *pb.Plan, report func(*pb.Progress)) (*pb.Result, error) {
			report(&pb.Progress{})
			<-begun
			panic("a bug")
		}))
		wantShape(t, "solve", d.exchange(200, func() { close(begun) }, "POST /v1/solve", asJSON(brief(1))), wrappedStatus)
	})
	t.Run("watch", func(t *testing.T) {
		d := startDocumented(t, Config{})
		wantShape(t, "watch", d.exchange(200, d.shutDown, "GET "+d.submit(asJSON(endless(1)))+"/watch", ""), wrappedStatus)
	})
}

func TestTheOpenAPICheckRefusesWhatIsNotDocumented(t *testing.T) {
	parse := startDocumented(t, Config{}).operation("POST /v1/parse")
	for day, allowed := range map[string]bool{
		`{"dock": {"doors": [{"capacity": "Infinity"}, {"capacity": 1}]}}`: true,
		`{"dock": {"doors": [{"capacity": "NaN"}]}}`:                       false,
		`{"dock": {"doors": [{"capacity": true}]}}`:                        false,
		`{"dock": {"doors": [{"colour": "red"}]}}`:                         false,
		`{"shipments": [{"quantity": "Infinity"}]}`:                        false,
		`{"origins": [{"dueTime": "Infinity"}, {"dueTime": 9}]}`:           true,
		`{"serviceMode": "MIXED"}`:                                         false,
	} {
		if err := parse.checkReply(200, "application/json", []byte(`{"instance": `+day+`}`)); (err == nil) != allowed {
			t.Errorf("%s: got %v", day, err)
		}
	}
}
