package gateway

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/receive"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// jsonMemory is what writing a message as JSON takes: the text grows as it is written, and is then copied and trimmed.
func jsonMemory(wire []byte, m proto.Message) int64 { return 6 * receive.DecodedMemory(wire, m) }

// chargingConn pays for each answer, and for its JSON, before it decodes it. Answers may be far larger than their requests.
type chargingConn struct{ grpc.ClientConnInterface }

func (c chargingConn) Invoke(ctx context.Context, method string, request, answer any, options ...grpc.CallOption) error {
	return new(answers).take(ctx, answer, func(into any) error { return c.ClientConnInterface.Invoke(ctx, method, request, into, options...) })
}

func (c chargingConn) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	stream, err := c.ClientConnInterface.NewStream(ctx, desc, method, options...)
	return &chargingStream{ClientStream: stream, ctx: ctx}, err
}

type chargingStream struct {
	grpc.ClientStream
	answers
	ctx context.Context
}

func (s *chargingStream) RecvMsg(answer any) error {
	return s.take(s.ctx, answer, s.ClientStream.RecvMsg)
}

// answers pays for the largest of a call, as it holds one at a time.
type answers struct{ paid int64 }

func (a *answers) take(ctx context.Context, answer any, read func(into any) error) error {
	var undecoded emptypb.Empty // to which all fields are unknown, so that it keeps them as they came
	if err := read(&undecoded); err != nil {
		return err
	}
	wire, m := undecoded.ProtoReflect().GetUnknown(), answer.(proto.Message)
	// What has arrived is put on the books first, since the rest may have to be waited for.
	for _, due := range []int64{2 * int64(len(wire)), jsonMemory(wire, m)} {
		if err := memory.Charge(ctx, max(due-a.paid, 0)); err != nil {
			return refusal.Status(err).Err()
		}
		a.paid = max(a.paid, due)
	}
	return proto.Unmarshal(wire, m)
}
