package solver_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/joint/moves"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

var (
	recordTo    = flag.String("record", "", "a file in which to record the plans of fixed seeds")
	compareWith = flag.String("compare", "", "a file of recorded plans to compare with")
)

// trajectories has a line for each solve: its cost, and a digest of its whole plan and of its moves' counts.
type trajectories struct {
	lines    map[string]string
	accepted map[string]int64
}

// A refactoring must leave these plans as they were. They are not kept in the repository, as
// every change of algorithm changes them, and so does a processor that rounds differently.
func TestTrajectories(t *testing.T) {
	if (*recordTo == "") == (*compareWith == "") {
		t.Skip("give -record FILE before a refactoring, and -compare FILE after it")
	}
	var before []byte
	if *compareWith != "" {
		var err error
		if before, err = os.ReadFile(*compareWith); err != nil {
			t.Fatal(err)
		}
	}
	tr := trajectories{map[string]string{}, map[string]int64{}}
	for name, day := range trajectoryDays(t) {
		tr.follow(t, name, day)
	}
	for _, move := range moves.All {
		if tr.accepted[move.Name] == 0 {
			t.Errorf("no day has an accepted %s", move.Name)
		}
	}
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(tr.lines)) {
		lines = append(lines, name+": "+tr.lines[name])
	}
	if *recordTo != "" {
		if err := os.WriteFile(*recordTo, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	for line := range strings.SplitSeq(string(before), "\n") {
		name, was, _ := strings.Cut(line, ": ")
		if tr.lines[name] != was {
			t.Errorf("%s was %s, and is %q", name, was, tr.lines[name])
		}
		delete(tr.lines, name)
	}
	if len(tr.lines) > 0 {
		t.Errorf("these were not recorded: %q", slices.Sorted(maps.Keys(tr.lines)))
	}
}

// follow solves a day afresh, and then from that plan in each way that there is.
func (tr *trajectories) follow(t *testing.T, name string, day *pb.Instance) {
	start := tr.record(t, name+", two chains", day, &pb.Options{Chains: 2})
	tr.record(t, name+", a locked door", day, &pb.Options{Chains: 1, Start: start, LockedDoors: []string{day.Dock.Doors[1].Id}})
	if len(start.Routes) == 0 {
		return
	}
	late, options := proto.CloneOf(day), &pb.Options{Chains: 1, Start: start, Replan: true}
	middle := start.Routes[len(start.Routes)/2]
	if now := 0.9 * middle.GetDeparture(); now > 0 {
		last := late.Origins[len(late.Origins)-1]
		last.ReadyTime, last.DueTime, options.Now = max(last.ReadyTime, now), nil, &now
	} else {
		late.Dock.Doors[slices.IndexFunc(late.Dock.Doors, func(d *pb.Door) bool { return d.Id == middle.Door })].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	}
	tr.record(t, name+", re-planned", late, options)
	routes := start.Routes[len(start.Routes)/3:]
	for _, route := range routes[len(routes)/2:] {
		route.Door, route.Vehicle = "", ""
	}
	tr.record(t, name+", kept routes", day, &pb.Options{Chains: 1, Start: &pb.Plan{Routes: routes}, KeepRoutes: true})
}

func (tr *trajectories) record(t *testing.T, name string, day *pb.Instance, options *pb.Options) *pb.Plan {
	options.Iterations = new(int64(4000 + 10*len(day.Destinations)))
	var stats []*pb.MoveStats
	result, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { stats = p.Moves })
	if err != nil { // a door of an infeasible plan cannot always be locked
		tr.lines[name] = "refused"
		return nil
	}
	plan, err := proto.MarshalOptions{Deterministic: true}.Marshal(result.Plan)
	if err != nil {
		t.Fatal(err)
	}
	digest := sha256.New()
	digest.Write(plan)
	for _, m := range stats {
		fmt.Fprintln(digest, m.Tried, m.Accepted)
		tr.accepted[m.Name] += m.Accepted
	}
	tr.lines[name] = fmt.Sprintf("%v %v %x", result.Status, result.Plan.TotalCost, digest.Sum(nil)[:8])
	return result.Plan
}

// trajectoryDays has plain, timed and fleet days, some large enough for the savings start and for chains that share a plan.
// Where the reference instances are at hand, it has those with every rule too.
func trajectoryDays(t *testing.T) iter.Seq2[string, *pb.Instance] {
	return func(yield func(string, *pb.Instance) bool) {
		for seed := range uint64(72) {
			yield(randomTrajectoryDay(seed))
		}
		for _, size := range []generate.Size{{Destinations: 200}, {Destinations: 500, Origins: 400}, {Destinations: 1600}} {
			day, err := generate.Terminal(size, 1)
			if err != nil {
				t.Fatal(err)
			}
			yield(day.Name, day)
		}
		for _, crews := range []int{0, 8} {
			day, err := generate.Timed(generate.Size{Destinations: 400}, crews, 1)
			if err != nil {
				t.Fatal(err)
			}
			yield(fmt.Sprint("timed with crews ", crews), day)
		}
		full, _ := filepath.Glob(filepath.Join("..", "..", "shared", "instances", "dock", "full", "*.json"))
		if full == nil {
			t.Log("the reference instances are not beside the repository, and are left out")
		}
		for _, path := range full {
			yield("full "+filepath.Base(path), readInstance(t, path))
		}
	}
}

func randomTrajectoryDay(seed uint64) (string, *pb.Instance) {
	rng, kind := rand.New(rand.NewPCG(seed, 7)), []string{"core", "plain", "timed", "fleet", "timed fleet", "timed fleet"}[seed%6]
	size := testday.Size{
		Doors: 3 + rng.IntN(10), Origins: 1 + rng.IntN(12), Destinations: 1 + rng.IntN(40),
		Core: kind == "core", Timed: strings.Contains(kind, "timed"), Fleets: strings.Contains(kind, "fleet"),
	}
	if seed < 5 {
		size.Doors, size.Origins, size.Destinations = 70, 40, 420
	}
	day := testday.Random(rng, size)
	switch {
	case size.Core && seed%4 == 2: // door assignment alone
		testday.AtOneAddress(day)
		testday.SupplyAll(rng, day)
	case size.Fleets && seed%5 == 0:
		testday.Overfill(rng, day)
	}
	return fmt.Sprint(kind, " ", seed), day
}
