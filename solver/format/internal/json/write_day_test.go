package json

import (
	"bytes"
	"errors"
	"math"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestADayIsWrittenWithinTheLimitOrNotAtAll(t *testing.T) {
	matrix := func(values ...float64) *pb.Matrix {
		return &pb.Matrix{Ids: []string{"a"}, Rows: []*pb.Row{{Values: values}, {}, {Values: []float64{0}}}}
	}
	day := &pb.Instance{
		Name:   `{"values": [0]}`,
		Dock:   &pb.Dock{Timetable: &pb.Timetable{Changeover: 1}},
		Travel: &pb.Travel{DistanceMatrix: matrix(0, 1.5, math.Inf(1)), DurationMatrix: matrix(1e-9, 1e300, 0.1+0.2, math.Inf(-1), math.NaN())},
	}
	before := proto.Clone(day)
	written := func(limit int) string {
		var out bytes.Buffer
		if err := writeDay(&out, day, limit); err != nil {
			if _, ok := errors.AsType[*solver.InputError](err); !ok || out.Len() > 0 {
				t.Fatalf("got %v after %d bytes", err, out.Len())
			}
			return ""
		}
		if back := (&pb.Instance{}); protojson.Unmarshal(out.Bytes(), back) != nil || !proto.Equal(back, before) || !proto.Equal(day, before) {
			t.Fatalf("the day did not survive:\n%s", &out)
		}
		return out.String()
	}
	indented := written(1 << 20)
	if !strings.Contains(indented, "\n        {\"values\": [0,1.5,\"Infinity\"]},\n") || written(len(indented)) != indented {
		t.Errorf("got %s", indented)
	}
	compact := written(len(indented) - 1)
	if strings.Count(compact, "\n") != 1 || written(len(compact)) != compact || written(len(compact)-1) != "" {
		t.Errorf("got %s", compact)
	}
}
