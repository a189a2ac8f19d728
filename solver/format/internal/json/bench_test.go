package json_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func BenchmarkReadMatrix(b *testing.B) {
	const places = 1000
	day, random := formattest.Parse(b, formattest.DayJSON), rand.New(rand.NewPCG(1, 0))
	day.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{}}
	for range places {
		row := &pb.Row{}
		for range places {
			row.Values = append(row.Values, float64(random.IntN(200_000))/1000)
		}
		day.Travel.DistanceMatrix.Rows = append(day.Travel.DistanceMatrix.Rows, row)
	}
	var text bytes.Buffer
	if err := format.WriteInstance(&text, format.JSON, day); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if _, _, err := format.ParseInstance(format.File{Data: text.Bytes()}); err != nil {
			b.Fatal(err)
		}
	}
}
