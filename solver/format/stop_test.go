package format_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// endsAfter is a context that ends once it has been asked some times.
type endsAfter struct {
	context.Context
	looks int
}

func (c *endsAfter) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func largeDay(t *testing.T) *pb.Instance {
	day, err := generate.Terminal(generate.Size{Destinations: 400}, 1)
	if err != nil {
		t.Fatal(err)
	}
	day.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{Rows: slices.Repeat([]*pb.Row{{Values: slices.Repeat([]float64{1234.56789012345}, 401)}}, 401)}}
	return day
}

func asFile(t *testing.T, form format.Format, day *pb.Instance) []byte {
	var data bytes.Buffer
	if err := format.WriteInstance(&data, form, day); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestEveryReaderStopsOnTheWay(t *testing.T) {
	day := largeDay(t)
	tables, err := format.InstanceTables(day)
	if err != nil {
		t.Fatal(err)
	}
	vrplib := fmt.Sprint("NAME: x\nTYPE: CVRP\nDIMENSION: 30\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n", strings.Repeat("1 ", 900))
	for name, files := range map[string][]format.File{
		"JSON": {{Data: asFile(t, format.JSON, day)}}, "workbook": {{Data: asFile(t, format.XLSX, day)}}, "CSV": tables, "VRPLIB": {{Data: []byte(vrplib)}},
	} {
		for _, looks := range []int{0, 3, 100} {
			if got, _, err := format.ParseInstanceContext(&endsAfter{t.Context(), looks}, files...); got != nil || !errors.Is(err, context.Canceled) {
				t.Errorf("%s, after %d looks: got %v", name, looks, err)
			}
		}
	}
	if _, err := solver.ValidateContext(&endsAfter{t.Context(), 1}, day); !errors.Is(err, context.Canceled) {
		t.Errorf("ValidateContext gave %v", err)
	}
	if _, err := solver.EvaluateContext(&endsAfter{t.Context(), 1}, day, &pb.Plan{}); !errors.Is(err, context.Canceled) {
		t.Errorf("EvaluateContext gave %v", err)
	}
}

func TestLargeJSONIsReadAsStrictlyAsSmall(t *testing.T) {
	day := largeDay(t)
	text := string(asFile(t, format.JSON, day))
	if got, _, err := format.ParseInstance(format.File{Data: []byte(text)}); err != nil || !proto.Equal(got, day) || len(text) < 2<<20 {
		t.Fatalf("%d bytes were read as another day: %v", len(text), err)
	}
	for from, c := range map[string]struct{ to, want string }{
		`"distanceMatrix"`: {`"distance_matrix": {}, "distanceMatrix"`, "travel.distanceMatrix: is given twice"},
		`"rows": [`:        {`"rows": [null, `, "travel.distanceMatrix.rows[0]"},
		`"values"`:         {`"valuse"`, "travel.distanceMatrix.rows[0].valuse"},
	} {
		if _, _, err := format.ParseInstance(format.File{Data: []byte(strings.Replace(text, from, c.to, 1))}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %.300v", c.to, err)
		}
	}
}
