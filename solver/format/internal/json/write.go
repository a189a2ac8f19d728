package json

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// marshal gives the same bytes for the same message, which protojson on purpose
// does not. It writes zeros too, so that a script finds "feasible": false.
func marshal(m proto.Message) ([]byte, error) {
	_, isDay := m.(*pb.Instance) // people edit days, and zeros would bury what they say
	compact, err := protojson.MarshalOptions{EmitDefaultValues: !isDay}.Marshal(m)
	if err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	var out bytes.Buffer
	if err := json.Indent(&out, compact, "", "  "); err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	return append(out.Bytes(), '\n'), nil
}

// Write writes a message, indented.
func Write(w io.Writer, m proto.Message) error {
	data, err := marshal(m)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
