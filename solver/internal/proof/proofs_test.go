package proof_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
)

// yardDay has as many stores as suppliers. These come over a span of time, take 10 each, and have 200 to spare.
// Each may use a run of so many doors, or any at 0.
func yardDay(tb testing.TB, size, doors, allowed int, span float64) *problem.Problem {
	rng := rand.New(rand.NewPCG(1, 0))
	day := &pb.Instance{Dock: &pb.Dock{
		Location: &pb.Location{}, Handling: &pb.Dock_Floor{Floor: &pb.Floor{}},
		Timetable: &pb.Timetable{Unloading: &pb.WorkRate{Fixed: 10}, Loading: &pb.WorkRate{Fixed: 5, PerUnit: 1}, Crews: new(int32(doors - 1))},
	}}
	for d := range doors {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: fmt.Sprint(d), Position: &pb.Position{}})
	}
	for i := range size {
		origin := &pb.Origin{Id: fmt.Sprint(i), ReadyTime: span * rng.Float64()}
		for first, k := rng.IntN(doors), 0; k < allowed; k++ {
			origin.AllowedDoors = append(origin.AllowedDoors, fmt.Sprint((first+k)%doors))
		}
		day.Origins = append(day.Origins, origin)
		day.Destinations = append(day.Destinations, &pb.Destination{Id: origin.Id, Location: &pb.Location{}, TimeWindow: &pb.TimeWindow{Latest: new(origin.ReadyTime + 200)}})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: origin.Id, Destination: origin.Id, Quantity: 1})
	}
	var faults problem.Faults
	p := problem.Build(day, &faults)
	if p == nil {
		tb.Fatal(faults.List())
	}
	return p
}

func TestProofsOfOverloadStopOnceAbandoned(t *testing.T) {
	p := yardDay(t, 500, 4, 0, 100)
	if proofs := proof.Impossible(p); len(proofs) != 2 {
		t.Fatalf("got %v, want a proof for the doors and one for the crews", proofs)
	}
	p.Abandoned = func() bool { return true }
	if proofs := proof.Impossible(p); proofs != nil {
		t.Errorf("went on to prove %v", proofs)
	}
}

func BenchmarkImpossible(b *testing.B) {
	for _, c := range []struct{ size, doors, allowed int }{{100, 10, 0}, {1000, 100, 5}, {20_000, 2000, 0}, {20_000, 2000, 5}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			p := yardDay(b, c.size, c.doors, c.allowed, 600)
			for b.Loop() {
				if proofs := proof.Impossible(p); proofs != nil {
					b.Fatal(proofs)
				}
			}
		})
	}
}
