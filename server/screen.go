package server

import (
	"context"
	"slices"

	"google.golang.org/grpc"
	"google.golang.org/grpc/encoding"
	protocodec "google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver"
)

// screening carries a request into the codec, and the verdict on it out again.
// The codec cannot just fail: gRPC answers any error of a codec with INTERNAL.
type screening struct {
	request proto.Message
	verdict error
}

// screeningCodec is the protobuf codec, except that it measures a screening's
// request before decoding it.
type screeningCodec struct{ encoding.CodecV2 }

func newScreeningCodec() screeningCodec {
	return screeningCodec{encoding.GetCodecV2(protocodec.Name)}
}

func (c screeningCodec) Unmarshal(data mem.BufferSlice, v any) error {
	s, ok := v.(*screening)
	if !ok {
		return c.CodecV2.Unmarshal(data, v)
	}
	buffer := data.MaterializeToBuffer(mem.DefaultBufferPool())
	defer buffer.Free()
	s.verdict = decode(buffer.ReadOnlyData(), s.request)
	return nil
}

func decode(wire []byte, request proto.Message) error {
	if problems := checkSize(wire, request.ProtoReflect().Descriptor()); problems != nil {
		return &solver.InputError{Problems: problems}
	}
	if err := proto.Unmarshal(wire, request); err != nil {
		return &solver.InputError{Problems: []solver.FieldProblem{{Description: "the request cannot be decoded: " + err.Error()}}}
	}
	return nil
}

// screened returns the service with all its requests screened. A verdict takes the
// handler's place, so that interceptors see it as they see any other error.
func screened(service grpc.ServiceDesc) *grpc.ServiceDesc {
	service.Methods, service.Streams = slices.Clone(service.Methods), slices.Clone(service.Streams)
	for i, method := range service.Methods {
		service.Methods[i].Handler = screenedUnary(method.Handler)
	}
	for i, method := range service.Streams {
		service.Streams[i].Handler = func(service any, stream grpc.ServerStream) error {
			return method.Handler(service, screenedStream{stream})
		}
	}
	return &service
}

// screenedUnary also puts off reading the request until the interceptors have let the
// call in, so that a stranger cannot make the server hold a large one.
func screenedUnary(method grpc.MethodHandler) grpc.MethodHandler {
	return func(service any, ctx context.Context, receive func(any) error, intercept grpc.UnaryServerInterceptor) (any, error) {
		later := func(any) error { return nil }
		return method(service, ctx, later, func(ctx context.Context, request any, info *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
			return intercept(ctx, request, info, func(ctx context.Context, request any) (any, error) {
				if err := screen(receive, request); err != nil {
					return nil, err
				}
				return handler(ctx, request)
			})
		})
	}
}

func screen(receive func(any) error, request any) error {
	s := screening{request: request.(proto.Message)}
	if err := receive(&s); err != nil {
		return err
	}
	return s.verdict
}

type screenedStream struct{ grpc.ServerStream }

func (stream screenedStream) RecvMsg(request any) error {
	return screen(stream.ServerStream.RecvMsg, request)
}
