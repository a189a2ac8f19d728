package gateway

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"iter"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/genproto/googleapis/api/httpbody"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
)

// Line gives a message of a stream as it is written over HTTP, and charges ctx for the work.
func Line(ctx context.Context, m proto.Message, wire []byte) ([]byte, error) {
	if err := memory.Charge(ctx, jsonMemory(wire, m)); err != nil {
		return nil, err
	}
	line, err := marshaler.Marshal(map[string]any{"result": m})
	return bytes.Clone(line), err // without the room to grow, as it may be held for long
}

// watch takes the place of the generated handler, which would decode and encode each message anew for every watcher.
func (c Config) watch(mux *runtime.ServeMux) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, path map[string]string) {
		ctx, cancel := context.WithCancel(r.Context())
		defer cancel()
		ctx, err := runtime.AnnotateIncomingContext(ctx, mux, r, pb.JobService_WatchJob_FullMethodName)
		if err != nil {
			c.writeError(r.Context(), mux, marshaler, w, r, err)
			return
		}
		// A line is held, and paid for, until the next is asked for.
		next, stop := iter.Pull(func(yield func([]byte) bool) {
			err = c.Watch(ctx, path["id"], func(line []byte) error {
				if !yield(line) {
					return context.Canceled
				}
				return nil
			})
		})
		defer stop()
		runtime.ForwardResponseStream(runtime.NewServerMetadataContext(ctx, runtime.ServerMetadata{}), mux, marshaler, w, r, func() (proto.Message, error) {
			line, more := next()
			if !more {
				return nil, cmp.Or(err, io.EOF)
			}
			return &httpbody.HttpBody{Data: line}, nil
		})
	}
}
