package bench

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

// A burden is a solve that leaves much to do after its search.
type burden func(b *testing.B) (*pb.Instance, *pb.Options)

var burdens = []struct {
	name string
	make burden
}{
	{"late-everywhere", lateEverywhere}, {"unlike-start", unlikeStart}, {"huge-order", hugeOrder}, {"most-unserved", mostUnserved},
}

func firstPlan(b *testing.B, day *pb.Instance) *pb.Plan {
	result, err := solver.Solve(b.Context(), day, &pb.Options{Iterations: new(int64(1)), Chains: 1}, nil)
	if err != nil {
		b.Fatal(err)
	}
	return result.Plan
}

// lateEverywhere re-plans a timed day of 10,000 stops on which one supplier in five is hours late.
func lateEverywhere(b *testing.B) (*pb.Instance, *pb.Options) {
	day, err := generate.Timed(generate.Size{Destinations: 10_000}, 0, 1)
	if err != nil {
		b.Fatal(err)
	}
	start := firstPlan(b, day)
	for k := 0; k < len(day.Origins); k += 5 {
		day.Origins[k].ReadyTime, day.Origins[k].DueTime = day.Origins[k].ReadyTime+600, nil
	}
	day.Dock.Timetable.Crews = new(int32(len(day.Dock.Doors) / 4))
	// The day is impossible, and without iterations would get a second only.
	return day, &pb.Options{Start: start, Replan: true, Iterations: new(int64(math.MaxInt64))}
}

// unlikeStart solves 20,000 stops from a start whose routes have nothing to do with the map.
func unlikeStart(b *testing.B) (*pb.Instance, *pb.Options) {
	day := terminal(b, 20_000)
	start := firstPlan(b, day)
	var stops []*pb.Stop
	for _, r := range start.Routes {
		stops = append(stops, r.Stops...)
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(stops), func(i, j int) {
		stops[i].Destination, stops[j].Destination = stops[j].Destination, stops[i].Destination
	})
	return day, &pb.Options{Start: start}
}

// hugeOrder re-plans a day on which 5,000 trucks visit one destination.
func hugeOrder(b *testing.B) (*pb.Instance, *pb.Options) {
	day := terminal(b, 20)
	for _, door := range day.Dock.Doors {
		door.Capacity, door.MaxTrucks = nil, new(int32(10_000))
	}
	day.Fleet = []*pb.Vehicle{{Id: "truck", Capacity: new(100.0)}}
	day.Destinations[0].MaxVisits = new(int32(10_000))
	day.Shipments = append(day.Shipments, &pb.Shipment{Origin: day.Origins[0].Id, Destination: day.Destinations[0].Id, Quantity: 500_000})
	start := firstPlan(b, day)
	day.Shipments[len(day.Shipments)-1].Quantity += 1000
	return day, &pb.Options{Start: start, Replan: true}
}

// mostUnserved has 10,000 optional stops, and 100 types of truck of which few reach any.
func mostUnserved(b *testing.B) (*pb.Instance, *pb.Options) {
	day := terminal(b, 10_000)
	day.Fleet = nil
	for v := range 100 {
		day.Fleet = append(day.Fleet, &pb.Vehicle{Id: string(rune('A' + v)), Capacity: new(float64(100 - v)), MaxDistance: new(float64(1 + 10*v))})
	}
	for _, d := range day.Destinations {
		d.DropCost = new(1.0)
	}
	return day, &pb.Options{}
}

// BenchmarkOverrun gives how long after a time limit, and after a cancel, of three seconds each of those solves ends.
func BenchmarkOverrun(b *testing.B) {
	const limit = 3 * time.Second
	for _, burden := range burdens {
		b.Run(burden.name, func(b *testing.B) {
			day, options := burden.make(b)
			late := func(ctx context.Context, timeLimit time.Duration) float64 {
				options := proto.CloneOf(options)
				options.TimeLimit = durationpb.New(timeLimit)
				began := time.Now()
				if result, err := solver.Solve(ctx, day, options, func(*pb.Progress) {}); err != nil || result.Plan == nil {
					b.Fatal("no plan: ", err)
				}
				return milliseconds(time.Since(began) - limit)
			}
			for b.Loop() {
				b.ReportMetric(late(b.Context(), limit), "ms-past-limit")
				ctx, cancel := context.WithCancel(b.Context())
				time.AfterFunc(limit, cancel)
				b.ReportMetric(late(ctx, time.Minute), "ms-past-cancel")
			}
		})
	}
}
