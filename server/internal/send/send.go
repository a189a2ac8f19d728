// Package send keeps answers on the books for as long as gRPC holds them. For a caller that
// does not read, that is long after the handler has returned.
package send

import (
	"context"
	"runtime"

	"google.golang.org/grpc"
	"google.golang.org/grpc/encoding"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/internal/memory"
)

// smallAnswer is the most that is not worth counting.
const smallAnswer = 16 << 10

// Codec adds to another the charges for what it encodes. A server that uses Shared must have it.
func Codec(inner encoding.CodecV2, budget *memory.Budget) encoding.CodecV2 {
	return codec{inner, budget}
}

type codec struct {
	encoding.CodecV2
	budget *memory.Budget
}

func (c codec) Marshal(v any) (mem.BufferSlice, error) {
	if e, ok := v.(*encoded); ok {
		return mem.BufferSlice{mem.NewBuffer(&e.wire, onFree(func() { close(e.freed) }))}, nil
	}
	answer, ok := v.(proto.Message)
	if !ok || proto.Size(answer) <= smallAnswer {
		return c.CodecV2.Marshal(v)
	}
	wire, err := proto.Marshal(answer)
	if err != nil {
		return nil, err
	}
	// The work is done, so its answer is not refused. Other work waits for the room.
	release := c.budget.Overdraw(int64(len(wire))).Close
	runtime.AddCleanup(&wire[0], func(release func()) { release() }, release) // gRPC frees nothing of a broken connection
	return mem.BufferSlice{mem.NewBuffer(&wire, onFree(release))}, nil
}

// onFree is a pool that only hears when gRPC is done with a buffer.
type onFree func()

func (onFree) Get(length int) *[]byte { return new(make([]byte, length)) }

func (f onFree) Put(*[]byte) { f() }

type encoded struct {
	wire  []byte
	freed chan struct{}
}

// Shared sends an encoded message without copying it, and returns once gRPC no longer holds it or ctx has ended.
func Shared(ctx context.Context, stream grpc.ServerStream, wire []byte) error {
	e := &encoded{wire, make(chan struct{})}
	if err := stream.SendMsg(e); err != nil || mem.IsBelowBufferPoolingThreshold(cap(wire)) {
		return err
	}
	select {
	case <-e.freed:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
