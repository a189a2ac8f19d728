// Package receive reads gRPC requests within the limits of size, memory and time.
package receive

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/encoding"
	"google.golang.org/grpc/encoding/gzip"
	protocodec "google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
)

// Receiver reads requests within the server's limits: it charges for one before it reads
// it, and counts its entries before it decodes it.
type Receiver struct {
	MaxBytes int
	// TimePerMiB keeps an upload that stalls from holding its memory for ever.
	TimePerMiB time.Duration
}

// frames is gRPC's own stream. Its public interface tells a message's length only with the whole message.
type frames interface {
	ReadMessageHeader([]byte) error
	Read(n int) (mem.BufferSlice, error)
	RecvCompress() string
}

var errAbandoned = status.Error(codes.Canceled, "the caller left before it had sent its request")

// receive returns io.EOF if the caller has sent all that it will. viaGRPC is the usual way to receive.
func (r Receiver) receive(ctx context.Context, viaGRPC func(any) error, request any) error {
	stream, ok := grpc.ServerTransportStreamFromContext(ctx).(frames)
	if !ok || !slices.Contains([]string{"", encoding.Identity, gzip.Name}, stream.RecvCompress()) {
		d := deferred{ctx: ctx, request: request.(proto.Message)}
		if err := viaGRPC(&d); err != nil {
			return err
		}
		return d.err
	}
	if stream.RecvCompress() == gzip.Name {
		// gRPC would answer in kind, with a copy for each watcher and none of it charged.
		_ = grpc.SetSendCompressor(ctx, encoding.Identity) // it fails once that is settled
	}
	var header [5]byte
	if err := stream.ReadMessageHeader(header[:]); errors.Is(err, io.EOF) {
		return io.EOF
	} else if err != nil {
		return errAbandoned
	}
	packed, size := header[0] != 0, int64(binary.BigEndian.Uint32(header[1:]))
	if size > int64(r.MaxBytes) {
		return status.Errorf(codes.ResourceExhausted, "the request has %d bytes, and is larger than the limit of %d", size, r.MaxBytes)
	}
	if err := memory.Charge(ctx, wireFactor*size); err != nil {
		return err
	}
	wire := make([]byte, size)
	for piece := range slices.Chunk(wire, 1<<20) {
		if err := r.fill(piece, stream); err != nil {
			return err
		}
	}
	if packed {
		var err error
		if wire, err = r.unpack(ctx, wire); err != nil {
			return err
		}
	}
	return decode(ctx, wire, request.(proto.Message))
}

// fill reads on a goroutine of its own, as only the end of the call can interrupt a read.
func (r Receiver) fill(piece []byte, stream frames) error {
	read := make(chan error, 1)
	go func() {
		data, err := stream.Read(len(piece))
		data.CopyTo(piece)
		data.Free()
		read <- err
	}()
	select {
	case err := <-read:
		if err != nil {
			return errAbandoned
		}
		return nil
	case <-time.After(r.TimePerMiB):
		return refusal.ErrUploadStalled
	}
}

func decode(ctx context.Context, wire []byte, request proto.Message) error {
	overhead, problems := checkSize(wire, request.ProtoReflect().Descriptor())
	if problems != nil {
		return &solver.InputError{Problems: problems}
	}
	if err := memory.Charge(ctx, entryFactor*overhead); err != nil {
		return err
	}
	if err := proto.Unmarshal(wire, request); err != nil {
		return refusal.Invalid("", "the request cannot be decoded: "+err.Error())
	}
	return nil
}

// deferred carries a request into the codec, and what is wrong with it out again.
// The codec cannot just fail: gRPC answers any error of a codec with INTERNAL.
type deferred struct {
	ctx     context.Context
	request proto.Message
	err     error
}

// checkingCodec is the protobuf codec, except that it holds a deferred request to the limits.
type checkingCodec struct{ encoding.CodecV2 }

// Codec must be that of a server that uses a Receiver.
func Codec() encoding.CodecV2 { return checkingCodec{encoding.GetCodecV2(protocodec.Name)} }

func (c checkingCodec) Unmarshal(data mem.BufferSlice, v any) error {
	d, ok := v.(*deferred)
	if !ok {
		return c.CodecV2.Unmarshal(data, v)
	}
	if d.err = memory.Charge(d.ctx, wireFactor*int64(data.Len())); d.err == nil {
		d.err = decode(d.ctx, data.Materialize(), d.request)
	}
	return nil
}

// UnaryMethods has a service's unary requests read only once the interceptors have let the call
// in, so that a stranger cannot make the server hold a large one, and so that they see any error.
func (r Receiver) UnaryMethods(service grpc.ServiceDesc) *grpc.ServiceDesc {
	r = r.forService(service.ServiceName)
	service.Methods = slices.Clone(service.Methods)
	for i, method := range service.Methods {
		service.Methods[i].Handler = r.unary(method.Handler)
	}
	return &service
}

func (r Receiver) unary(method grpc.MethodHandler) grpc.MethodHandler {
	return func(service any, ctx context.Context, viaGRPC func(any) error, intercept grpc.UnaryServerInterceptor) (any, error) {
		later := func(any) error { return nil }
		return method(service, ctx, later, func(ctx context.Context, request any, info *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
			return intercept(ctx, request, info, func(ctx context.Context, request any) (any, error) {
				if err := required(r.receive(ctx, viaGRPC, request)); err != nil {
					return nil, err
				}
				return handler(ctx, request)
			})
		})
	}
}

func required(err error) error {
	if errors.Is(err, io.EOF) {
		return errAbandoned
	}
	return err
}

// Streams is the interceptor that does the same for streaming methods.
func (r Receiver) Streams(service any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	name := strings.TrimPrefix(info.FullMethod, "/")
	// A caller of reflection may have nothing to ask.
	return handler(service, &receivingStream{ServerStream: stream, Receiver: r.forService(name), begun: !isOurs(name)})
}

func isOurs(service string) bool { return strings.HasPrefix(service, "dockroute.") }

// forService allows little to health and reflection, whose requests are names. Health takes no token.
func (r Receiver) forService(name string) Receiver {
	if !isOurs(name) {
		r.MaxBytes = min(r.MaxBytes, 16<<10)
	}
	return r
}

type receivingStream struct {
	grpc.ServerStream
	Receiver
	begun bool
}

func (s *receivingStream) RecvMsg(request any) error {
	err := s.receive(s.Context(), s.ServerStream.RecvMsg, request)
	if !s.begun {
		s.begun, err = true, required(err)
	}
	return err
}
