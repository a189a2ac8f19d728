package solver_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

var trajectories = flag.String("trajectories", "", "a file in which to record the plans of fixed seeds or, if it exists, to compare them with")

// A refactoring must leave these plans as they were. They are not kept in the repository, as
// every change of algorithm changes them, and so does a processor that rounds differently.
func TestTrajectories(t *testing.T) {
	if *trajectories == "" {
		t.Skip("give -trajectories FILE before a refactoring, and again after it")
	}
	var lines []string
	record := func(name string, day *pb.Instance, options *pb.Options) *pb.Plan {
		options.Iterations = new(int64(20_000 + 100*len(day.Destinations)))
		var moves []*pb.MoveStats
		result, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { moves = p.Moves })
		if err != nil { // a door of an infeasible plan cannot always be locked
			return nil
		}
		digest := sha256.New()
		for _, in := range result.Plan.Inbound {
			fmt.Fprintln(digest, in.Door, in.Origins)
		}
		for _, route := range result.Plan.Routes {
			fmt.Fprintln(digest, route.Door, route.Vehicle)
			for _, stop := range route.Stops {
				fmt.Fprintln(digest, stop.Destination)
			}
		}
		for _, m := range moves {
			fmt.Fprintln(digest, m.Tried, m.Accepted, m.Probability)
		}
		lines = append(lines, fmt.Sprintf("%s, %d chains: %v %x", name, options.Chains, result.Plan.TotalCost, digest.Sum(nil)[:8]))
		return result.Plan
	}
	for name, day := range trajectoryDays(t) {
		record(name, day, &pb.Options{Chains: 2})
		start := record(name, day, &pb.Options{Chains: 1})
		record(name+" with a locked door", day, &pb.Options{Chains: 2, Start: start, LockedDoors: []string{day.Dock.Doors[1].Id}})
		routes := start.Routes[len(start.Routes)/3:]
		for _, route := range routes[len(routes)/2:] {
			route.Door, route.Vehicle = "", ""
		}
		record(name+" with kept routes", day, &pb.Options{Chains: 1, Start: &pb.Plan{Routes: routes}, KeepRoutes: true})
	}
	before, err := os.ReadFile(*trajectories)
	if err != nil {
		before, err = []byte(strings.Join(lines, "\n")), os.WriteFile(*trajectories, []byte(strings.Join(lines, "\n")), 0o600)
	}
	recorded := strings.Split(string(before), "\n")
	if err != nil || len(recorded) != len(lines) {
		t.Fatalf("%d plans were recorded, and there are %d: %v", len(recorded), len(lines), err)
	}
	for i, line := range lines {
		if line != recorded[i] {
			t.Errorf("was %s\nis now %s", recorded[i], line)
		}
	}
}

// trajectoryDays has every feature, and days large enough for neighbour lists and for chains that share a plan.
func trajectoryDays(t *testing.T) func(yield func(string, *pb.Instance) bool) {
	return func(yield func(string, *pb.Instance) bool) {
		for seed := range uint64(48) {
			rng := rand.New(rand.NewPCG(seed, 7))
			size := testday.Size{Doors: 3 + rng.IntN(10), Origins: 1 + rng.IntN(12), Destinations: 1 + rng.IntN(40), Core: seed%4 == 0}
			if seed%8 == 7 || seed == 8 {
				size.Doors, size.Origins, size.Destinations = 70, 40, 420
			}
			day := testday.Random(rng, size)
			if seed%12 == 4 { // door assignment alone
				testday.AtOneAddress(day)
			}
			if seed%6 == 4 {
				testday.SupplyAll(rng, day)
			}
			yield(fmt.Sprint("random ", seed), day)
		}
		for _, size := range []generate.Size{{Destinations: 200}, {Destinations: 500, Origins: 400}, {Destinations: 1400}} {
			day, err := generate.Terminal(size, 1)
			if err != nil {
				t.Fatal(err)
			}
			yield(day.Name, day)
		}
	}
}
