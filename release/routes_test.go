package release_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
)

type parameter struct{ Name, In, Type string }

type openAPI struct {
	Definitions map[string]schema
	Paths       map[string]map[string]struct {
		OperationID string
		Parameters  []parameter
	}
}

var exampleLink = regexp.MustCompile(`href="([^"]+)"`)

func TestReleasedRoutesRemain(t *testing.T) {
	t.Parallel()
	before, now := serve(t, releasedBinary(t), t.TempDir()), serve(t, todaysBinary(t), t.TempDir())
	// No request names a real day or job, so most are refused. A route that is gone is refused otherwise.
	same := func(method, path string) {
		was, is := before.call(t, method, path, nil), now.call(t, method, path, nil)
		if was.code != is.code || was.mediaType != is.mediaType || noSuchJob(was) != noSuchJob(is) {
			t.Errorf("%s %s gives %d %s %.200s\nin the release it gave %d %s %.200s", method, path, is.code, is.mediaType, is.body, was.code, was.mediaType, was.body)
		}
	}

	was, is := decode[openAPI](t, before.ok(t, "GET", "/openapi.json", nil)), decode[openAPI](t, now.ok(t, "GET", "/openapi.json", nil))
	examples := exampleLink.FindAllSubmatch(before.ok(t, "GET", "/examples/", nil), -1)
	if len(was.Paths) == 0 || len(examples) == 0 {
		t.Fatalf("found %d routes and %d examples in the release", len(was.Paths), len(examples))
	}
	for path, methods := range was.Paths {
		for method, old := range methods {
			current, method, url := is.Paths[path][method], strings.ToUpper(method), strings.ReplaceAll(path, "{id}", strings.Repeat("a", 26))
			if same(method, url); current.OperationID != old.OperationID {
				t.Errorf("%s %s is %q in /openapi.json; in the release it was %q", method, path, current.OperationID, old.OperationID)
			}
			for _, p := range old.Parameters {
				if !slices.Contains(current.Parameters, p) {
					t.Errorf("%s %s has lost the parameter %v", method, path, p)
				}
				if p.In == "query" {
					same(method, url+"?"+p.Name+"="+map[string]string{"array": "1", "integer": "1", "boolean": "true"}[p.Type])
				}
			}
		}
	}

	// The terminal is generated, so the folder does not list it.
	paths := []string{"/", "/healthz", "/readyz", "/metrics", "/openapi.json", "/examples/terminal.json"}
	for _, link := range examples {
		paths = append(paths, "/examples/"+string(link[1]))
	}
	for _, path := range paths {
		before.ok(t, "GET", path, nil)
		same("GET", path)
	}
}

var metricLine = regexp.MustCompile(`(?m)^# TYPE (dockroute|grpc)_.*$`)

func TestReleasedMetricsRemain(t *testing.T) {
	t.Parallel()
	metrics := func(binary string) []string {
		return metricLine.FindAllString(string(serve(t, binary, t.TempDir()).ok(t, "GET", "/metrics", nil)), -1)
	}
	before, now := metrics(releasedBinary(t)), metrics(todaysBinary(t))
	if len(before) == 0 {
		t.Fatal("found no metrics in the release")
	}
	for _, line := range before {
		if !slices.Contains(now, line) {
			t.Errorf("%q is gone", line)
		}
	}
}

// noSuchJob tells a missing job from a missing route.
func noSuchJob(r reply) bool {
	return r.code == http.StatusNotFound && strings.Contains(string(r.body), "NO_SUCH_JOB")
}
