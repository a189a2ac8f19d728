package bench

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

// events befall a timed day. Each hits the supplier that the plan unloads at the median time.
var events = []struct {
	name   string
	befall func(day *pb.Instance, hit *pb.Unloading)
}{
	{"cancelled-order", func(day *pb.Instance, hit *pb.Unloading) {
		i := slices.IndexFunc(day.Shipments, func(s *pb.Shipment) bool { return s.Origin == hit.Origin })
		day.Shipments = slices.Delete(day.Shipments, i, i+1)
	}},
	{"late-truck", func(day *pb.Instance, hit *pb.Unloading) {
		origin := day.Origins[slices.IndexFunc(day.Origins, func(o *pb.Origin) bool { return o.Id == hit.Origin })]
		if origin.ReadyTime = hit.GetStart() + 45; origin.DueTime != nil {
			*origin.DueTime += 45
		}
	}},
	{"closed-door", func(day *pb.Instance, hit *pb.Unloading) {
		day.Dock.Doors[slices.IndexFunc(day.Dock.Doors, func(d *pb.Door) bool { return d.Id == hit.Door })].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	}},
}

// BenchmarkReplan gives a re-plan a second to mend each event, on the day of "dockroute generate --timed --destinations 1000"
// and on the reference days of that size. It reports the time to the first plan that holds, the changes, and the cost above
// that of a free solve from the same start, which gets ten seconds like the first plan. A re-plan with "now" is made as
// the event's supplier was to be unloaded. With -benchtime 1x each day takes 46 s.
func BenchmarkReplan(b *testing.B) {
	b.Run("generated", func(b *testing.B) {
		day, err := generate.Timed(generate.Size{Destinations: 1000}, 0, 1)
		if err != nil {
			b.Fatal(err)
		}
		replanEvents(b, day)
	})
	for _, name := range []string{"g1000c1-d28", "g1000r1-d28", "g1000rc1-d28"} {
		b.Run(name, func(b *testing.B) {
			text, err := os.ReadFile(filepath.Join("..", "..", "shared", "instances", "dock", "timed", name+".json"))
			if errors.Is(err, fs.ErrNotExist) {
				b.Skip("the reference instances are not part of the repository, and are not beside it")
			}
			day := &pb.Instance{}
			if err = cmp.Or(err, protojson.Unmarshal(text, day)); err != nil {
				b.Fatal(err)
			}
			replanEvents(b, day)
		})
	}
}

// solveWithin also gives the time of the first plan that holds, or -1.
func solveWithin(b *testing.B, day *pb.Instance, options *pb.Options, limit time.Duration) (result *pb.Result, held time.Duration) {
	if testing.Short() {
		limit = min(limit, 2*time.Second)
	}
	options.TimeLimit, held = durationpb.New(limit), -1
	result, err := solver.Solve(b.Context(), day, options, func(p *pb.Progress) {
		if p.Plan != nil && held < 0 {
			held = p.Elapsed.AsDuration()
		}
	})
	if err != nil {
		b.Fatal(err)
	}
	return result, held
}

func replanEvents(b *testing.B, planned *pb.Instance) {
	first, _ := solveWithin(b, planned, &pb.Options{}, 10*time.Second)
	if first.Status != pb.Status_STATUS_FEASIBLE {
		b.Fatal("the day has no plan to start from")
	}
	byStart := func(u, v *pb.Unloading) int { return cmp.Compare(*u.Start, *v.Start) }
	hit := slices.SortedFunc(slices.Values(first.Plan.Unloadings), byStart)[len(first.Plan.Unloadings)/2]
	for _, event := range events {
		b.Run(event.name, func(b *testing.B) {
			day := proto.CloneOf(planned)
			event.befall(day, hit)
			free, _ := solveWithin(b, day, &pb.Options{Start: first.Plan}, 10*time.Second)
			for i, now := range []*float64{nil, hit.Start} {
				b.Run([]string{"ahead", "now"}[i], func(b *testing.B) {
					var result *pb.Result
					var held time.Duration
					for b.Loop() {
						result, held = solveWithin(b, day, &pb.Options{Start: first.Plan, Replan: true, Now: now}, time.Second)
					}
					if held >= 0 {
						b.ReportMetric(1000*held.Seconds(), "ms-to-mend")
					}
					b.ReportMetric(float64(len(result.Violations)), "violations")
					b.ReportMetric(float64(len(result.Changes)), "changes")
					b.ReportMetric(float64(len(result.Adjustments)), "adjustments")
					b.ReportMetric(float64(len(free.Changes)), "free-changes")
					b.ReportMetric(100*(result.Plan.TotalCost/free.Plan.TotalCost-1), "%-above-free")
				})
			}
		})
	}
}
