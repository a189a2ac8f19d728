package server

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
)

type httpHarness struct {
	t           *testing.T
	address     string
	server      *Server
	grpcAddress string
}

func startHTTP(t *testing.T, config Config, adjust ...func(*Server)) httpHarness {
	config.Logger = slog.New(slog.DiscardHandler)
	s, listeners := must[*Server](t)(New(config)), Listeners{GRPC: listen(t), HTTP: smallBuffers{listen(t)}}
	for _, f := range adjust {
		f(s)
	}
	served := make(chan error)
	go func() { served <- s.Serve(t.Context(), listeners) }()
	t.Cleanup(func() {
		if http.DefaultClient.CloseIdleConnections(); <-served != nil {
			t.Error("Serve failed")
		}
	})
	return httpHarness{t, listeners.HTTP.Addr().String(), s, listeners.GRPC.Addr().String()}
}

// open takes a request such as "GET /v1/jobs", and headers as names and values.
func (s httpHarness) open(ctx context.Context, route, body string, headers ...string) *http.Response {
	s.t.Helper()
	method, path, _ := strings.Cut(route, " ")
	request := must[*http.Request](s.t)(http.NewRequestWithContext(ctx, method, "http://"+s.address+path, strings.NewReader(body)))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded") // as curl -d sends it
	for i := 0; i < len(headers); i += 2 {
		if request.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			request.Host = headers[i+1]
		}
	}
	return must[*http.Response](s.t)(http.DefaultClient.Do(request))
}

func (s httpHarness) want(code int, part, route, body string, headers ...string) string {
	s.t.Helper()
	response := s.open(s.t.Context(), route, body, headers...)
	defer response.Body.Close()
	text := string(must[[]byte](s.t)(io.ReadAll(response.Body)))
	if response.StatusCode != code || !strings.Contains(text, part) {
		s.t.Errorf("%s %q: got %d %.500s\nwant %d with %q", route, headers, response.StatusCode, text, code, part)
	}
	return text
}

func asJSON(m proto.Message) string { return protojson.MarshalOptions{}.Format(m) }

func TestHTTPStreamsLinesAndHangingUpCancels(t *testing.T) {
	s := startHTTP(t, Config{Cores: 1})
	ctx, hangUp := context.WithCancel(t.Context())
	response := s.open(ctx, "POST /v1/solve", asJSON(endless(1)))
	defer response.Body.Close()
	for lines, i := bufio.NewScanner(response.Body), 0; i < 2; i++ {
		if !lines.Scan() || !json.Valid(lines.Bytes()) || !strings.Contains(lines.Text(), `"temperature"`) {
			t.Fatalf("got %q", lines.Text())
		}
	}
	hangUp()
	s.want(200, "STATUS_FEASIBLE", "POST /v1/solve", asJSON(brief(1))) // it needs the one core
	s.want(200, `grpc_method="Solve"`, "GET /metrics", "")
}

func TestHTTPNamesWhatIsWrong(t *testing.T) {
	s, good := startHTTP(t, Config{MaxMessageBytes: 10_000}), asJSON(brief(1))
	s.want(400, "line 1", "POST /v1/solve", `{"instance": {,}}`)
	s.want(400, "line 1", "POST /v1/solve", good+"{}")
	s.want(400, `"instance.dock.doors[0].slott"`, "POST /v1/solve", strings.Replace(good, `"slot"`, `"slott"`, 1))
	s.want(400, `did you mean \"iterations\"`, "POST /v1/solve", strings.Replace(good, "iterations", "iteration", 1))
	s.want(400, `"shipments[0].quantity"`, "POST /v1/solve", strings.Replace(strings.ReplaceAll(good, " ", ""), `"quantity":1`, `"quantity":-1`, 1))
	s.want(400, "instance", "POST /v1/validate", "")
	s.want(400, "must be one of", "POST /v1/export", `{"format": "pdf"}`)
	s.want(400, `\"stat\" is not a query parameter`, "GET /v1/jobs?stat=x", "")
	s.want(413, "limit of 10000 bytes", "POST /v1/validate", strings.Repeat(" ", 10_001))
	s.want(404, "openapi.json", "POST /v1/slove", good)
	s.want(405, "no route GET", "GET /v1/solve", "")
}

func TestHTTPJobs(t *testing.T) {
	s := startHTTP(t, Config{Jobs: JobConfig{DataDir: t.TempDir()}})
	var created struct{ Job struct{ ID string } }
	if err := json.Unmarshal([]byte(s.want(200, "QUEUED", "POST /v1/jobs", asJSON(brief(1)))), &created); err != nil {
		t.Fatal(err)
	}
	job := "/v1/jobs/" + created.Job.ID
	s.want(200, "STATUS_FEASIBLE", "GET "+job+"/watch", "")
	s.want(200, `"farm"`, "GET "+job+"?includeInstance=true", "")
	s.want(200, created.Job.ID, "GET /v1/jobs?states=JOB_STATE_COMPLETED&pageSize=1", "")
	s.want(200, "COMPLETED", "POST "+job+"/cancel", "")
	s.want(200, "{}", "DELETE "+job, "")
	s.want(404, "NO_SUCH_JOB", "GET "+job, "")
	s.want(200, `"/v1/jobs/{id}/watch"`, "GET /openapi.json", "")
}

func TestHTTPNeedsTheTokenButForThePageAndHealth(t *testing.T) {
	s := startHTTP(t, Config{Tokens: []string{"secret"}})
	s.want(401, "NO_TOKEN", "POST /v1/solve", "not even JSON")
	s.want(401, "WRONG_TOKEN", "POST /v1/validate", "{}", "Authorization", "Bearer guess")
	s.want(401, "token", "GET /metrics", "")
	s.want(401, "token", "GET /tiles.json", "")
	s.want(200, "STATUS_FEASIBLE", "POST /v1/solve", asJSON(brief(1)), "Authorization", "Bearer secret", "Host", "dock.example")
	s.want(200, "<title>", "GET /", "")
	s.want(200, "ok", "GET /healthz", "")
}

func TestPagesOfOtherSitesAreRefused(t *testing.T) {
	s, body := startHTTP(t, Config{HTTPHosts: []string{"dock.example"}}), asJSON(brief(1))
	for _, headers := range [][]string{
		{"Origin", "https://other.example"}, {"Origin", "null"}, {"Origin", "http://127.0.0.1:1"}, {"Sec-Fetch-Site", "cross-site"},
		{"Host", "other.example"}, {"Host", "localhost.other.example:80", "Origin", "http://localhost.other.example:80"},
	} {
		s.want(403, "", "POST /v1/solve", body, headers...)
		s.want(403, "", "GET /v1/jobs", "", headers...)
	}
	for _, headers := range [][]string{
		{"Origin", "http://" + s.address}, {"Host", "localhost:1", "Origin", "http://localhost:1"}, {"Host", "[::1]:8080"},
		{"Host", "Dock.example"}, {"Origin", "https://dock.example"},
	} {
		s.want(200, "STATUS_FEASIBLE", "POST /v1/solve", body, headers...)
	}
	s.want(200, "<title>", "GET /", "", "Sec-Fetch-Site", "cross-site") // a link to the page
}
