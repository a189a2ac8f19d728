package server

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

func withMatrix(in *pb.Instance) *pb.Instance {
	places := len(in.Destinations) + 1
	in.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{Rows: slices.Repeat([]*pb.Row{{Values: slices.Repeat([]float64{1}, places)}}, places)}}
	return in
}

// swellingWorkbook is a small file that unpacks to many rows.
func swellingWorkbook(t *testing.T, rows int) *pb.ParseInstanceRequest {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheet name="shipments" id="1"/></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="one.xml"/></Relationships>`,
		"xl/one.xml":                 "<sheetData>" + strings.Repeat("<row>"+strings.Repeat("<c><v>1</v></c>", 10)+"</row>", rows) + "</sheetData>",
	} {
		must[int](t)(io.WriteString(must[io.Writer](t)(archive.Create(name)), text))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return &pb.ParseInstanceRequest{Files: []*pb.File{{Data: data.Bytes()}}}
}

func TestTrial_WorkBeyondTheBudgetWaitsOrIsRefused(t *testing.T) {
	t.Parallel()
	h := start(t, Config{MaxMemoryBytes: 128 << 20, Cores: 2})
	budget, large := h.server.service.memory, endless(1)
	large.Instance = withMatrix(day(900)) // 6.5 MB
	_, err := h.Validate(t.Context(), &pb.ValidateRequest{Instance: withMatrix(day(1500))})
	wantRefusal(t, err, codes.ResourceExhausted, "MEMORY_TOO_SMALL")
	wantRefusal(t, h.solve(t, &pb.SolveRequest{Instance: day(2000), Options: endless(maxChains).Options}).failure(), codes.ResourceExhausted, "MEMORY_TOO_SMALL")

	holder := h.solve(t, large).running()
	h.solve(t, brief(1)).result()
	_, err = h.Validate(t.Context(), &pb.ValidateRequest{Instance: large.Instance})
	wantRefusal(t, err, codes.ResourceExhausted, "MEMORY_IN_USE")
	holder.cancel()
	must[*pb.ValidateResponse](t)(h.Validate(t.Context(), &pb.ValidateRequest{Instance: large.Instance}))
	waitUntil(t, "all memory is back", func() bool { return budget.Used() == 0 })
}

func TestJobsWaitForMemoryOrAreRefused(t *testing.T) {
	t.Parallel()
	config := Config{MaxMemoryBytes: 128 << 20, Cores: 2, Jobs: JobConfig{DataDir: t.TempDir()}}
	h := start(t, config)
	jobs := jobHarness{pb.NewJobServiceClient(h.conn), t}
	wide := func(chains int32) *pb.SolveRequest {
		return &pb.SolveRequest{Instance: day(1000), Options: endless(chains).Options}
	}
	_, err := jobs.try(wide(maxChains), "")
	wantRefusal(t, err, codes.ResourceExhausted, "MEMORY_TOO_SMALL")

	holder := h.solve(t, wide(20)).running()
	id, beats := jobs.create(wide(20)), 0
	jobs.watch(id, func(news *pb.WatchJobResponse) bool {
		if beats++; !news.Progress.GetQueued() {
			t.Errorf("the job runs in memory that a solve holds: %v", news.GetJob().GetState())
		}
		return beats == 2
	})
	holder.cancel()
	jobs.watch(id, func(news *pb.WatchJobResponse) bool { return news.GetProgress().GetIterations() > 0 })
	h.shutDown()
	must[bool](t)(true, h.served())

	config.MaxMemoryBytes = 80 << 20
	jobs.JobServiceClient = pb.NewJobServiceClient(start(t, config).conn)
	news := jobs.watch(id, ended)
	if job := news[len(news)-1].Job; !strings.Contains(job.Error, "too little memory") || job.Result.Plan == nil {
		t.Errorf("on a smaller server the job is %v (%s), with a plan: %v", job.State, job.Error, job.Result.Plan != nil)
	}
}

func TestHTTPIsHeldToTheBudget(t *testing.T) {
	s := startHTTP(t, Config{MaxMemoryBytes: 80 << 20})
	s.want(429, "MEMORY_TOO_SMALL", "POST /v1/validate", strings.Repeat(" ", 20<<20))
	s.want(429, "MEMORY_TOO_SMALL", "POST /v1/validate", asJSON(&pb.ValidateRequest{Instance: withMatrix(day(800))}))
	s.want(429, "MEMORY_TOO_SMALL", "POST /v1/parse", asJSON(swellingWorkbook(t, 50_000)))
	s.want(200, "STATUS_FEASIBLE", "POST /v1/solve", asJSON(brief(1)))
}

func TestParsingObeysTheLimitsAndStopsOnACancel(t *testing.T) {
	request := swellingWorkbook(t, 400_000)
	_, err := start(t, Config{MaxMessageBytes: 1 << 20}).ParseInstance(t.Context(), request)
	if got := problems(t, err); !strings.Contains(got[0], "unpacks to more than the limit of 1 MiB") {
		t.Errorf("got %q", got)
	}
	_, err = start(t, Config{MaxSolveTime: time.Millisecond}).ParseInstance(t.Context(), request)
	wantRefusal(t, err, codes.ResourceExhausted, "TIME_EXCEEDED")

	var log logBuffer
	h := start(t, Config{Logger: log.logger()})
	ctx, cancel := context.WithCancel(t.Context())
	go func() { _, _ = h.ParseInstance(ctx, request) }()
	waitUntil(t, "it is reading cells", func() bool { return h.server.service.memory.Used() > 4<<20 })
	cancel()
	// Had it read on, it would have found that the tables are no day.
	waitUntil(t, "the call is logged", func() bool { return strings.Contains(log.String(), "finished call") })
	if !strings.Contains(log.String(), "grpc.code=Canceled") {
		t.Errorf("the log is:\n%s", &log)
	}
}

// heldDuring gives the most memory that is in use when work calls look.
func heldDuring(work func(look func())) (most int64) {
	before := settledHeap()
	work(func() { most = max(most, settledHeap()) })
	return most - min(before, settledHeap()) // what an earlier test left may have gone meanwhile
}

func TestTrial_EstimatesOfMemoryAreHighButNotAbsurd(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	terminal := func(size generate.Size) *pb.Instance { return must[*pb.Instance](t)(generate.Terminal(size, 1)) }
	timed := func(size generate.Size, crews int) *pb.Instance {
		return must[*pb.Instance](t)(generate.Timed(size, crews, 1))
	}
	dense := day(500)
	for o := range 200 {
		dense.Origins = append(dense.Origins, &pb.Origin{Id: fmt.Sprint(o)})
		for _, n := range dense.Destinations {
			dense.Shipments = append(dense.Shipments, &pb.Shipment{Origin: fmt.Sprint(o), Destination: n.Id, Quantity: 1})
		}
	}
	divided := func(day *pb.Instance, visits int32) *pb.Instance {
		day = proto.CloneOf(day)
		for _, d := range day.Destinations {
			d.MaxVisits = &visits
		}
		return day
	}
	bulk := divided(day(100), 1000)
	bulk.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(10.0), MaxTrips: new(int32(10_000))}}
	for _, door := range bulk.Dock.Doors {
		door.MaxTrucks = new(int32(10_000))
	}
	for _, s := range bulk.Shipments {
		s.Quantity = 200
	}
	duties := func(day *pb.Instance) *pb.Instance {
		for _, v := range day.Fleet {
			v.MaxTrips, v.CostPerTime, v.BreakRule = new(int32(3)), 0.5, &pb.BreakRule{After: 60, Duration: 5}
		}
		return day
	}
	for name, c := range map[string]struct {
		day    *pb.Instance
		chains int32
	}{
		"terminal": {terminal(generate.Size{Destinations: 5000}), 1}, "chains": {terminal(generate.Size{Destinations: 1000}), 32}, "dense": {dense, 2},
		"timed": {timed(generate.Size{Destinations: 3000}, 0), 1}, "timed chains": {timed(generate.Size{Destinations: 500}, 12), 32},
		"timed suppliers": {timed(generate.Size{Destinations: 300, Origins: 2000}, 100), 32},
		"timed doors":     {timed(generate.Size{Destinations: 300, Doors: 1000}, 0), 8},
		"divided":         {divided(terminal(generate.Size{Destinations: 2000}), 4), 1},
		"divided chains":  {divided(terminal(generate.Size{Destinations: 300}), 1000), 32},
		"divided dense":   {divided(dense, 3), 2}, "truckloads": {bulk, 16},
		"duties":         {duties(timed(generate.Size{Destinations: 30}, 0)), 32},
		"divided duties": {divided(duties(timed(generate.Size{Destinations: 300}, 0)), 2), 16},
	} {
		request := &pb.SolveRequest{Instance: c.day, Options: &pb.Options{Chains: c.chains, Iterations: new(int64(1e12))}}
		held := heldDuring(func(look func()) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			must[*pb.Result](t)(solver.Solve(ctx, c.day, request.Options, func(p *pb.Progress) {
				if look(); p.Iterations > 0 {
					cancel()
				}
			}))
		})
		if estimate := solver.EstimateMemory(c.day, request.Options); held > estimate || estimate > 6*held {
			t.Errorf("%s: the search holds %d kB, and is estimated at %d kB", name, held>>10, estimate>>10)
		}
	}
}
