package routertest

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/twpayne/go-polyline"
)

// Fault answers a request in a router's place, or returns false to leave it alone.
type Fault func(http.ResponseWriter, *http.Request) (answered bool)

// Faulty is an OSRM that can be made to fail. Between its faults, its roads run due north and east.
type Faulty struct {
	*httptest.Server
	// Pairs counts the legs of the tables that it has given.
	Pairs atomic.Int64
	// Detour is added to every leg, in metres, as if the map had changed.
	Detour atomic.Int64
	fault  atomic.Pointer[Fault]
}

// NewFaulty serves until the test ends.
func NewFaulty(t testing.TB) *Faulty {
	f := &Faulty{}
	f.Server = httptest.NewServer(f)
	t.Cleanup(f.Close)
	return f
}

// Fail sets the fault, or with nil mends it.
func (f *Faulty) Fail(fault Fault) { f.fault.Store(&fault) }

// Answering is the fault of one answer to every request whose path has a word.
func Answering(word string, status int, body string) Fault {
	return func(w http.ResponseWriter, r *http.Request) bool {
		if !strings.Contains(r.URL.Path, word) {
			return false
		}
		w.WriteHeader(status)
		fmt.Fprint(w, body)
		return true
	}
}

// Silent is the fault of never answering.
func Silent(_ http.ResponseWriter, r *http.Request) bool {
	<-r.Context().Done()
	return true
}

func (f *Faulty) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if fault := f.fault.Load(); fault != nil && *fault != nil && (*fault)(w, r) {
		return
	}
	var points [][]float64
	for pair := range strings.SplitSeq(r.URL.Path[strings.LastIndex(r.URL.Path, "/")+1:], ";") {
		var lat, lng float64
		_, _ = fmt.Sscanf(pair, "%f,%f", &lng, &lat)
		points = append(points, []float64{lat, lng})
	}
	answer := f.route(points)
	if strings.Contains(r.URL.Path, "/table/") {
		query, _ := url.ParseQuery(strings.ReplaceAll(r.URL.RawQuery, ";", ","))
		answer = f.table(points, query)
	}
	answer["code"] = "Ok"
	_ = json.NewEncoder(w).Encode(answer)
}

func (f *Faulty) metres(a, b []float64) float64 {
	return math.Round(1e5*(math.Abs(a[0]-b[0])+math.Abs(a[1]-b[1]))) + float64(f.Detour.Load())
}

func (f *Faulty) route(points [][]float64) map[string]any {
	line, metres := points[:1:1], 0.0
	for i, p := range points[1:] {
		line, metres = append(line, []float64{p[0], points[i][1]}, p), metres+f.metres(points[i], p)
	}
	return map[string]any{"routes": []any{map[string]any{"distance": metres, "duration": metres / 10, "geometry": string(polyline.EncodeCoords(line))}}}
}

func (f *Faulty) table(points [][]float64, query url.Values) map[string]any {
	var distances, durations, sources []any
	for source := range strings.SplitSeq(query.Get("sources"), ",") {
		var metres, seconds []float64
		for target := range strings.SplitSeq(query.Get("destinations"), ",") {
			from, _ := strconv.Atoi(source)
			to, _ := strconv.Atoi(target)
			m := f.metres(points[from], points[to])
			metres, seconds = append(metres, m), append(seconds, m/10)
		}
		f.Pairs.Add(int64(len(metres)))
		distances, durations, sources = append(distances, metres), append(durations, seconds), append(sources, map[string]any{"distance": 1})
	}
	return map[string]any{"distances": distances, "durations": durations, "sources": sources}
}
