package server

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"runtime/debug"
	runtimemetrics "runtime/metrics"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	jobstore "github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// No test here is parallel, as each measures the whole process.

func liveHeap() int64 {
	sample := []runtimemetrics.Sample{{Name: "/gc/heap/live:bytes"}}
	runtimemetrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

func settledHeap() int64 {
	runtime.GC()
	runtime.GC() // pools are emptied in two steps
	return liveHeap()
}

// peakDuring gives the most that work adds to the heap, as frequent collections find it, and the most that charged gives meanwhile.
func peakDuring(work func(), charged func() int64) (held, mostCharged int64) {
	before, done := settledHeap(), make(chan struct{})
	defer debug.SetGCPercent(debug.SetGCPercent(15))
	var looking sync.WaitGroup
	looking.Go(func() {
		for tick := time.Tick(200 * time.Microsecond); ; {
			held, mostCharged = max(held, liveHeap()-before), max(mostCharged, charged())
			select {
			case <-done:
				return
			case <-tick:
			}
		}
	})
	work()
	close(done)
	looking.Wait()
	return held, mostCharged
}

func firstResult(t *testing.T, day *pb.Instance) *pb.Result {
	return must[*pb.Result](t)(solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(1)), Chains: 1}, nil))
}

func timedDay(t *testing.T, destinations int) *pb.Instance {
	return must[*pb.Instance](t)(generate.Timed(generate.Size{Destinations: destinations}, 0, 1))
}

// onEarth gives a day latitudes, and names and addresses that repeat a text.
func onEarth(day *pb.Instance, text string, times int) *pb.Instance {
	place := func(l *pb.Location) *pb.Location {
		return &pb.Location{Lat: new(47 + l.GetY()/1000), Lng: new(9 + l.GetX()/1000)}
	}
	day.Dock.Location = place(day.Dock.Location)
	for _, d := range day.Destinations {
		d.Location, d.Name, d.Address = place(d.Location), strings.Repeat(text, times), strings.Repeat(text, 2*times)
	}
	for _, o := range day.Origins {
		o.Name = strings.Repeat(text, times)
	}
	return day
}

func TestTrial_ExportsTakeLessThanTheirEstimates(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	dense := func(origins, destinations, measures int) *pb.Instance {
		in := day(destinations)
		loads := map[string]float64{}
		for m := range measures {
			loads[fmt.Sprint("measure", m)] = 1.25
		}
		for o := range origins {
			in.Origins = append(in.Origins, &pb.Origin{Id: fmt.Sprint(o)})
			for _, d := range in.Destinations {
				in.Shipments = append(in.Shipments, &pb.Shipment{Origin: fmt.Sprint(o), Destination: d.Id, Quantity: 1, ExtraLoads: loads})
			}
		}
		return in
	}
	divided := day(40)
	divided.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(10.0), MaxTrips: new(int32(10_000))}}
	for i, d := range divided.Destinations {
		d.MaxVisits, divided.Shipments[i].Quantity = new(int32(100)), 200
	}
	for _, door := range divided.Dock.Doors {
		door.MaxTrucks = new(int32(10_000))
	}
	for name, in := range map[string]*pb.Instance{
		"timed":      onEarth(timedDay(t, 1500), "Market Street 12", 1),
		"dense":      onEarth(dense(50, 100, 0), "", 0),
		"measures":   onEarth(dense(30, 100, 16), "", 0),
		"long names": onEarth(dense(30, 30, 0), `<"Smith & Sons">`, 60),
		"shapes":     onEarth(day(50), "", 0),
		"truckloads": onEarth(divided, "", 0),
	} {
		result := firstResult(t, in)
		if name == "shapes" {
			for _, route := range result.Plan.Routes {
				route.Shape = new("_p~iF~ps|U" + strings.Repeat("_ulLnnqC~tlLonqC", 20_000/len(result.Plan.Routes)))
			}
		}
		for _, form := range format.ResultFormats() {
			var file bytes.Buffer
			held, _ := peakDuring(func() { must[bool](t)(true, format.WriteResult(&file, form, in, result)) }, func() int64 { return 0 })
			held = max(held, int64(file.Cap()))
			estimate := exportMemory(form, in, result)
			t.Logf("%s as %s holds %d kB, and is estimated at %d kB", name, form, held>>10, estimate>>10)
			if held > estimate || form == format.XLSX && estimate > 5*held {
				t.Fail()
			}
		}
	}
}

func dialJobs(t *testing.T, s httpHarness) jobHarness {
	return jobHarness{pb.NewJobServiceClient((&harness{address: s.grpcAddress}).dial(t)), t}
}

func TestTrial_CallsHoldNoMoreThanTheyAreCharged(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	s, day := startHTTP(t, Config{Jobs: JobConfig{DataDir: t.TempDir()}}), timedDay(t, 3000)
	brief, jobs, budget := &pb.Options{Iterations: new(int64(1)), Chains: 1}, dialJobs(t, s), s.server.service.memory
	id := jobs.create(&pb.SolveRequest{Instance: day, Options: brief})
	jobs.watch(id, ended)
	result := firstResult(t, day)
	bare := &pb.Plan{Inbound: result.Plan.Inbound}
	for _, r := range result.Plan.Routes {
		bare.Routes = append(bare.Routes, &pb.Route{Door: r.Door, Vehicle: r.Vehicle})
		for _, stop := range r.Stops {
			bare.Routes[len(bare.Routes)-1].Stops = append(bare.Routes[len(bare.Routes)-1].Stops, &pb.Stop{Destination: stop.Destination})
		}
	}
	for _, c := range []struct {
		route string
		body  proto.Message
	}{
		{"GET /v1/jobs/" + id, nil},
		{"GET /v1/jobs/" + id + "?includeInstance=true", nil},
		{"GET /v1/jobs/" + id + "/watch", nil},
		{"POST /v1/jobs/" + id + "/cancel", nil},
		{"POST /v1/validate", &pb.ValidateRequest{Instance: day}},
		{"POST /v1/parse", &pb.ParseInstanceRequest{Files: []*pb.File{{Name: "day.json", Data: []byte(asJSON(day))}}}},
		{"POST /v1/evaluate", &pb.EvaluateRequest{Instance: day, Plan: bare}},
		{"POST /v1/evaluate", &pb.EvaluateRequest{Instance: day, Plan: &pb.Plan{}, Start: bare}},
		{"POST /v1/solve", &pb.SolveRequest{Instance: day, Options: brief}},
		{"POST /v1/compare", &pb.CompareRequest{Instance: day, Options: brief}},
		{"POST /v1/export", &pb.ExportResultRequest{Instance: day, Result: result, Format: "xlsx"}},
	} {
		waitUntil(t, "all memory is back", func() bool { return budget.Used() == 0 })
		body := ""
		if c.body != nil {
			body = asJSON(c.body)
		}
		held, charged := peakDuring(func() {
			response := s.open(t.Context(), c.route, body)
			defer response.Body.Close()
			must[int64](t)(io.Copy(io.Discard, response.Body))
			if response.StatusCode != http.StatusOK {
				t.Errorf("%s gives %s", c.route, response.Status)
			}
		}, budget.Used)
		t.Logf("%s holds %d kB, and is charged %d kB", c.route, held>>10, charged>>10)
		if held > charged || charged > 10*held {
			t.Fail()
		}
		runtime.KeepAlive(body)
	}
	runtime.KeepAlive([]any{day, result, bare})
}

func TestAJobHoldsNoMoreThanItIsCharged(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	h := start(t, Config{Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}})
	jobs := jobHarness{pb.NewJobServiceClient(h.conn), t}
	request := &pb.SolveRequest{Instance: must[*pb.Instance](t)(generate.Terminal(generate.Size{Destinations: 4000}, 1)), Options: endless(1).Options}
	held, charged := peakDuring(func() {
		id := jobs.create(request)
		waitUntil(t, "it has stored a checkpoint", func() bool { return must[*jobstore.Record](t)(h.server.store.Read(t.Context(), id)).BestCost != nil })
	}, h.server.service.memory.Used)
	t.Logf("the job holds %d kB, and is charged %d kB", held>>10, charged>>10)
	if held > charged || charged > 10*held {
		t.Fail()
	}
	runtime.KeepAlive(request)
}
