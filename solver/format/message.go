package format

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// ParseMessage reads any message from protobuf JSON. Unlike protojson, it lists every
// field that is misspelt or wrong, by its path, in a *solver.InputError.
func ParseMessage(data []byte, m proto.Message) error {
	return ParseMessageContext(context.Background(), data, m)
}

// ParseMessageContext is ParseMessage, but gives up with the error of ctx soon after that has ended.
func ParseMessageContext(ctx context.Context, data []byte, m proto.Message) error {
	r := report.New(ctx)
	if text := decode.Text(data, r); !r.Failed() {
		json.ReadMessage(text, m, r)
	}
	if r.Failed() {
		return r.Err()
	}
	return nil
}
