package json

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/planjson"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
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
	if err := json.Indent(&out, planjson.WithoutUnusedRules(compact), "", "  "); err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	return append(withoutEmptyTimetables(out.Bytes()), '\n'), nil
}

// emptyTimetable matches within no string, as quotes there are escaped.
var emptyTimetable = regexp.MustCompile(`"unloadings": \[\],\s+"waitingCost": 0\n`)

// withoutEmptyTimetables lets a program that knows no timetable, and refuses unknown fields, read the plans of its days.
func withoutEmptyTimetables(data []byte) []byte {
	for _, at := range slices.Backward(emptyTimetable.FindAllIndex(data, -1)) {
		data = slices.Delete(data, bytes.LastIndexByte(data[:at[0]], ','), at[1]-1)
	}
	return data
}

// Write writes a message, indented. A day that would be too large to read gives a *solver.InputError.
func Write(w io.Writer, m proto.Message) error {
	if day, ok := m.(*pb.Instance); ok {
		return writeDay(w, day, decode.MaxSize)
	}
	data, err := marshal(m)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
