// Package gateway offers the gRPC services as HTTP and JSON. It calls them as any
// client does, but for WatchJob, and every call passes the same interceptors.
package gateway

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/planjson"
	routes "github.com/dockroute/dockroute/server/internal/gateway/routes/dockroute/v1"
)

// OpenAPI describes the routes.
//
//go:embed routes/openapi.swagger.json
var OpenAPI []byte

// Config is what the gateway needs of its server.
type Config struct {
	Conn     *grpc.ClientConn
	MaxBytes int
	// TimePerMiB is how long each MiB of a body may take to arrive.
	TimePerMiB time.Duration
	// Watch is WatchJob, with each message as a Line. It is nil if the server keeps no jobs.
	Watch func(ctx context.Context, id string, write func(line []byte) error) error
	// Admits reports whether an Authorization header will do.
	Admits func(authorization string) bool
	// Status translates an error as the server does.
	Status func(error) *status.Status
}

// New returns the handler of the routes under /v1.
func New(c Config) (http.Handler, error) {
	mux := runtime.NewServeMux(
		runtime.WithMarshalerOption(runtime.MIMEWildcard, marshaler),
		runtime.WithErrorHandler(c.writeError),
		runtime.WithDisablePathLengthFallback(),
		runtime.WithOutgoingHeaderMatcher(func(string) (string, bool) { return "", false }),
		runtime.WithRoutingErrorHandler(func(ctx context.Context, mux *runtime.ServeMux, m runtime.Marshaler, w http.ResponseWriter, r *http.Request, code int) {
			err := status.Errorf(codes.NotFound, "there is no route %s %.100q; /openapi.json lists them", r.Method, r.URL.Path)
			c.writeError(ctx, mux, m, w, r, &runtime.HTTPStatusError{HTTPStatus: code, Err: err})
		}),
	)
	ctx, conn := context.Background(), chargingConn{c.Conn}
	err := errors.Join(
		routes.RegisterSolverServiceHandlerClient(ctx, mux, pb.NewSolverServiceClient(conn)),
		routes.RegisterJobServiceHandlerClient(ctx, mux, pb.NewJobServiceClient(conn)),
		routes.RegisterRoadServiceHandlerClient(ctx, mux, pb.NewRoadServiceClient(conn)))
	if c.Watch != nil { // the later route wins
		err = errors.Join(err, mux.HandlePath(http.MethodGet, "/v1/jobs/{id}/watch", c.watch(mux)))
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The interceptors will refuse a stranger. Until then, nothing of theirs is read.
		if !c.Admits(r.Header.Get("Authorization")) {
			r.Body, r.ContentLength, r.URL.RawQuery = http.NoBody, 0, ""
		}
		r.Body = &body{
			ReadCloser: http.MaxBytesReader(w, r.Body, int64(c.MaxBytes)), request: r, maxBytes: int64(c.MaxBytes),
			timePerMiB: c.TimePerMiB, setDeadline: http.NewResponseController(w).SetReadDeadline,
		}
		if err := checkQuery(r); err != nil {
			_, m := runtime.MarshalerForRequest(mux, r)
			c.writeError(r.Context(), mux, m, w, r, err)
			return
		}
		mux.ServeHTTP(w, r)
	}), err
}

var queryParameters = []string{"states", "pageSize", "page_size", "pageToken", "page_token", "includeInstance", "include_instance"}

// checkQuery refuses what the gateway would ignore.
func checkQuery(r *http.Request) error {
	for name := range r.URL.Query() {
		if r.Method != http.MethodGet || !strings.HasPrefix(r.URL.Path, "/v1/jobs") || !slices.Contains(queryParameters, name) {
			return status.Errorf(codes.InvalidArgument, "%.100q is not a query parameter of this route", name)
		}
	}
	return nil
}

// codec reads as dockroute reads files: it names each field that is misspelt or wrong.
type codec struct{ runtime.JSONPb }

var marshaler = &codec{runtime.JSONPb{MarshalOptions: protojson.MarshalOptions{EmitDefaultValues: true}}}

func (*codec) NewDecoder(r io.Reader) runtime.Decoder {
	return runtime.DecoderFunc(func(v any) error {
		b := r.(*body)
		b.err = b.decode(v.(proto.Message))
		return b.err
	})
}

func (c *codec) Marshal(v any) ([]byte, error) {
	data, err := c.JSONPb.Marshal(v)
	return planjson.WithoutUnusedRules(data), err
}

func (*codec) StreamContentType(any) string { return "application/x-ndjson" }

func (c Config) writeError(ctx context.Context, mux *runtime.ServeMux, m runtime.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
	if b, ok := r.Body.(*body); ok && b.err != nil {
		if err = c.Status(b.err).Err(); errors.As(b.err, new(*http.MaxBytesError)) {
			err = &runtime.HTTPStatusError{
				HTTPStatus: http.StatusRequestEntityTooLarge,
				Err:        status.Error(codes.ResourceExhausted, fmt.Sprint("the request is larger than the limit of ", c.MaxBytes, " bytes")),
			}
		}
	}
	runtime.DefaultHTTPErrorHandler(ctx, mux, m, w, r, err)
}
