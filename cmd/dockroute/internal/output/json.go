package output

import (
	"bytes"
	"encoding/json"
	"io"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func writeJSON(w io.Writer, m proto.Message) error {
	data, err := protojson.Marshal(m)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(json.RawMessage(data))
}

// writeProgressLine drops errors: a lost report is no reason to lose the plan.
func writeProgressLine(w io.Writer, p *pb.Progress) {
	var line bytes.Buffer
	// protojson varies its spacing from build to build; Compact undoes that.
	if data, err := protojson.Marshal(p); err == nil && json.Compact(&line, data) == nil {
		line.WriteByte('\n')
		_, _ = line.WriteTo(w)
	}
}
