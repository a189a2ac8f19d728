package server

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestCallersMayCompress(t *testing.T) {
	t.Parallel()
	h, packed := start(t, Config{Jobs: JobConfig{DataDir: t.TempDir()}}), grpc.UseCompressor("gzip")
	request := brief(1)
	request.Instance = withMatrix(day(400))
	(&call{t: t, stream: must[pb.SolverService_SolveClient](t)(h.Solve(t.Context(), request, packed))}).result()
	jobs := pb.NewJobServiceClient(h.conn)
	id := must[*pb.CreateJobResponse](t)(jobs.CreateJob(t.Context(), &pb.CreateJobRequest{Instance: request.Instance, Options: request.Options}, packed)).Job.Id
	stream := must[pb.JobService_WatchJobClient](t)(jobs.WatchJob(t.Context(), &pb.WatchJobRequest{Id: id}, packed))
	for !ended(must[*pb.WatchJobResponse](t)(stream.Recv())) {
	}
	if got := must[*pb.GetJobResponse](t)(jobs.GetJob(t.Context(), &pb.GetJobRequest{Id: id, IncludeInstance: true}, packed)); !proto.Equal(got.Instance, request.Instance) {
		t.Error("the day has changed on its way")
	}
	must[*pb.ListJobsResponse](t)(jobs.ListJobs(t.Context(), &pb.ListJobsRequest{}, packed)) // an empty message is sent as it is
	must[*healthpb.HealthCheckResponse](t)(healthpb.NewHealthClient(h.conn).Check(t.Context(), &healthpb.HealthCheckRequest{Service: "dockroute.v1.JobService"}, packed))
}

func gzipped(t *testing.T, members ...[]byte) []byte {
	var packed bytes.Buffer
	for _, member := range members {
		w := gzip.NewWriter(&packed)
		must[int](t)(w.Write(member))
		must[bool](t)(true, w.Close())
	}
	return packed.Bytes()
}

// sendPacked sends bytes as a compressed message, which no gRPC client would do with just any.
func sendPacked(t *testing.T, h *harness, method string, packed []byte) (codes.Code, string) {
	transport := &http.Transport{Protocols: &http.Protocols{}}
	transport.Protocols.SetUnencryptedHTTP2(true)
	defer transport.CloseIdleConnections()
	frame := append(binary.BigEndian.AppendUint32([]byte{1}, uint32(len(packed))), packed...)
	request := must[*http.Request](t)(http.NewRequestWithContext(t.Context(), http.MethodPost, "http://"+h.address+method, bytes.NewReader(frame)))
	request.Header = http.Header{"Content-Type": {"application/grpc"}, "Grpc-Encoding": {"gzip"}}
	response := must[*http.Response](t)(transport.RoundTrip(request))
	defer response.Body.Close()
	must[int64](t)(io.Copy(io.Discard, response.Body))
	field := func(name string) string { return response.Header.Get(name) + response.Trailer.Get(name) }
	return codes.Code(must[int](t)(strconv.Atoi(field("Grpc-Status")))), field("Grpc-Message")
}

func TestCompressedRequestsKeepTheLimits(t *testing.T) {
	const validate, limit = pb.SolverService_Validate_FullMethodName, 8 << 20
	h := start(t, Config{MaxMessageBytes: limit, MaxMemoryBytes: 80 << 20})
	wire := must[[]byte](t)(proto.Marshal(&pb.ValidateRequest{Instance: day(5)}))
	whole, swelling, large := gzipped(t, wire), gzipped(t, make([]byte, limit+1)), gzipped(t, make([]byte, limit))
	for name, c := range map[string]struct {
		method string
		packed []byte
		code   codes.Code
		text   string
	}{
		"in two members":                 {validate, gzipped(t, wire[:40], wire[40:]), codes.OK, ""},
		"past the limit":                 {validate, swelling, codes.ResourceExhausted, "larger than the limit of 8388608"},
		"past it, with a small last one": {validate, append(bytes.Repeat(swelling, 20), whole...), codes.ResourceExhausted, "larger than the limit"},
		"past the budget":                {validate, large, codes.ResourceExhausted, "too little memory"},
		"to health":                      {healthpb.Health_Check_FullMethodName, large, codes.ResourceExhausted, "larger than the limit"},
		"to a watch of health":           {healthpb.Health_Watch_FullMethodName, large, codes.ResourceExhausted, "larger than the limit"},
		"not gzip":                       {validate, wire, codes.InvalidArgument, "not valid gzip"},
		"empty":                          {validate, nil, codes.InvalidArgument, "not valid gzip"},
		"with a wrong checksum":          {validate, append(append(bytes.Clone(whole[:len(whole)-8]), 0, 0, 0, 0), whole[len(whole)-4:]...), codes.InvalidArgument, "not valid gzip"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		code, text := sendPacked(t, h, c.method, c.packed)
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; code != c.code || !strings.Contains(text, c.text) || spent > limit/2 {
			t.Errorf("%s: got %v, %q after allocating %d kB", name, code, text, spent>>10)
		}
	}
	waitUntil(t, "all memory is back", func() bool { return h.server.service.memory.Used() == 0 })
}
