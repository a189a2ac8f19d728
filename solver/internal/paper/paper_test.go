package paper

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func unhurried() *pace { return &pace{check: func() bool { return false }} }

func build(t *testing.T, day *pb.Instance) *problem.Problem {
	t.Helper()
	var faults problem.Faults
	p := problem.Build(day, &faults)
	if p == nil {
		t.Fatal(faults.List())
	}
	return p
}

// plainDay has doors of one capacity, and a destination for each quantity, fed by the origins in turn.
func plainDay(doors int, capacity float64, origins int, quantities ...float64) *pb.Instance {
	day := &pb.Instance{Dock: &pb.Dock{Location: &pb.Location{}, Handling: &pb.Dock_IShape{IShape: &pb.IShape{}}}}
	for d := range doors {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: fmt.Sprint(d), Side: pb.Side_SIDE_LEFT, Slot: 1, Capacity: &capacity})
	}
	for o := range origins {
		day.Origins = append(day.Origins, &pb.Origin{Id: fmt.Sprint(o)})
	}
	for n, quantity := range quantities {
		day.Destinations = append(day.Destinations, &pb.Destination{Id: fmt.Sprint(n), Location: &pb.Location{}})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: fmt.Sprint(n % origins), Destination: fmt.Sprint(n), Quantity: quantity})
	}
	return day
}

func search(t *testing.T, p *problem.Problem, options *pb.PaperOptions, iterations int64) *engine.Run {
	t.Helper()
	run := engine.NewRun(t.Context(), engine.Settings{
		Seed: 1, Chains: 1, Iterations: iterations, Began: time.Now(), Time: math.MaxInt64, Target: math.Inf(-1),
	})
	readParameters(options, &problem.Faults{}).Search(p, run)
	return run
}

// The assignment is the one that the text gives for Figure 3, where "destinations
// 1, 7, 3" is a misprint: number 14 is destination 9.
func TestDecodeFigure3(t *testing.T) {
	p := build(t, plainDay(4, 200, 5, make([]float64, 10)...))
	want := &problem.Plan{
		Unloads: []problem.Unload{{Origin: 0, Door: 1}, {Origin: 1, Door: 1}, {Origin: 2, Door: 2}, {Origin: 4, Door: 2}, {Origin: 3, Door: 2}},
		Routes:  []problem.Route{{Door: 0, Stops: []int{1, 9, 3, 10, 5}}, {Door: 3, Stops: []int{8, 7, 6, 2, 4}}},
	}
	for name, main := range map[string][]int{
		"each before its door":             {1, 2, 17, 3, 5, 4, 18, 13, 12, 11, 7, 9, 19, 6, 14, 8, 15, 10, 16},
		"past doors of the other kind":     {13, 1, 12, 2, 17, 11, 3, 7, 9, 19, 5, 6, 14, 4, 18, 8, 15, 10, 16},
		"some with no door to their right": {1, 13, 2, 12, 17, 11, 7, 3, 9, 19, 6, 18, 14, 5, 8, 16, 15, 4, 10},
	} {
		got := newDecoder(p, unhurried()).plan(&solution{door: []int{17, 18, -1, 19, 16}, main: main})
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestMoves(t *testing.T) {
	for _, c := range []struct {
		move          func([]int, int, int)
		first, second int
		want          []int
	}{
		{swap, 1, 4, []int{0, 4, 2, 3, 1, 5}},
		{insert, 1, 4, []int{0, 4, 1, 2, 3, 5}},
		{insert, 4, 1, []int{0, 2, 3, 1, 4, 5}},
		{insert, 2, 1, []int{0, 1, 2, 3, 4, 5}},
		{inverse, 1, 4, []int{0, 4, 3, 2, 1, 5}},
		{inverse, 5, 0, []int{5, 4, 3, 2, 1, 0}},
	} {
		got := []int{0, 1, 2, 3, 4, 5}
		if c.move(got, c.first, c.second); !slices.Equal(got, c.want) {
			t.Errorf("points %d and %d: got %v, want %v", c.first, c.second, got, c.want)
		}
	}
}

func TestGreedyStart(t *testing.T) {
	// Origins 1 to 4 bring 3, 6, 5 and 4 for destinations 5 to 8. Doors are 9 to 12.
	day := plainDay(4, 10, 4, 3, 6, 5, 4)
	check := func(door, main []int) {
		t.Helper()
		if s := greedy(build(t, day), unhurried()); !slices.Equal(s.door, door) || !slices.Equal(s.main, main) {
			t.Errorf("got %v and %v, want %v and %v", s.door, s.main, door, main)
		}
	}
	check([]int{9, 10, -1, 11, 12}, []int{2, 4, 9, 3, 1, 10, 6, 8, 11, 7, 5, 12})

	// Of three open doors one receives, and is overloaded.
	day.Dock.Doors[0].Mode, day.Dock.Doors[3].Mode = pb.DoorMode_DOOR_MODE_CLOSED, pb.DoorMode_DOOR_MODE_INBOUND
	day.Destinations[1].AllowedDoors = []string{"2"}
	check([]int{-1, 10, 11}, []int{2, 3, 4, 1, 12, 7, 8, 10, 6, 5, 11})
}

func TestWheelFollowsEquations22And23(t *testing.T) {
	w := newWheel()
	w.record(0, 1)
	w.record(0, 2)
	w.record(1, 8)
	w.record(2, 0)
	if w.update(); w.probability != newWheel().probability {
		t.Errorf("probabilities are %v while a move has no mean", w.probability)
	}
	w.record(2, 8)
	if w.update(); w.probability != [...]float64{0.75, 0.125, 0.125} {
		t.Errorf("probabilities are %v for mean fitnesses of 3/4, 1/8 and 1/8", w.probability)
	}
}

func TestScoresMatchTheEvaluator(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := build(t, testday.Random(rng, testday.Size{Doors: 2 + rng.IntN(6), Origins: 2 + rng.IntN(4), Destinations: rng.IntN(9), Core: true}))
		d, s := newDecoder(p, unhurried()), greedy(p, unhurried())
		for range 50 {
			d.evaluate(s)
			plan, violations := evaluate.Plan(p, d.plan(s))
			if math.Abs(plan.TotalCost-s.score.Cost) > 1e-9*plan.TotalCost || (len(violations) == 0) != (s.score.Violation == 0) {
				t.Fatalf("seed %d: scored %+v; the evaluator finds %v and %v", seed, s.score, plan.TotalCost, violations)
			}
			s.shake(rng.IntN(len(moves)), rng)
		}
	}
}

func TestStopsAfterLimitCoolingsWithoutANewBest(t *testing.T) {
	// Every plan of this day costs nothing, so none is ever a new best.
	options := &pb.PaperOptions{InitialTemperature: new(8.0), Alpha: new(0.5), MaxInnerLoop: new(int64(70)), Limit: new(int64(3))}
	s := search(t, build(t, plainDay(4, 10, 2, 1, 2, 3)), options, 0).Snapshot()
	if tried, _ := s.Totals(); tried != 210 || s.Temperature != 1 || s.Fraction != 1 || s.Moves[0].Probability != 1.0/3 {
		t.Errorf("got %+v; want 210 moves, a temperature of 1, all done and equal probabilities", s)
	}
}

func TestReturnsToTheBestAfterLimitInt(t *testing.T) {
	day := plainDay(4, 100, 2, 1, 2, 3, 4, 5, 6)
	for n, d := range day.Destinations {
		d.Location = &pb.Location{X: new(float64(n * n)), Y: new(float64(n % 3))}
	}
	// So hot a search leaves the best at once. With LIMITINT 1 it is back on every second move.
	standsOnBest := func(limitInt int64) (count int) {
		for iterations := range int64(40) {
			run := search(t, build(t, day), &pb.PaperOptions{InitialTemperature: new(1e9), LimitInt: &limitInt}, 500+iterations)
			if _, best := run.Best(); run.Snapshot().CurrentCost == best.Cost {
				count++
			}
		}
		return count
	}
	if often, never := standsOnBest(1), standsOnBest(1e6); often < 20 || never >= 20 {
		t.Errorf("of 40 searches, %d end on the best with LIMITINT 1, and %d with no return", often, never)
	}
}

func TestRepairsAGreedyStartThatBreaksRules(t *testing.T) {
	// Largest first packs 4+4 and 3+3+3, with a 3 left over. Only 4+3+3 twice fits.
	overloaded := plainDay(4, 10, 6, 4, 4, 3, 3, 3, 3)
	barred := plainDay(4, 10, 2, 1, 1)
	barred.Origins[0].AllowedDoors, barred.Destinations[0].AllowedDoors = []string{"3"}, []string{"0"}
	for name, day := range map[string]*pb.Instance{"overloaded": overloaded, "barred": barred} {
		p := build(t, day)
		if _, violations := evaluate.Plan(p, newDecoder(p, unhurried()).plan(greedy(p, unhurried()))); len(violations) == 0 {
			t.Errorf("%s: the greedy start is feasible", name)
		}
		best, _ := search(t, p, nil, 20_000).Best()
		if _, violations := evaluate.Plan(p, best); len(violations) > 0 {
			t.Errorf("%s: %v", name, violations)
		}
	}
}

func TestEvaluationLooksAtTheRunWithinOneMove(t *testing.T) {
	day := plainDay(2, 1e9, 300, make([]float64, 300)...)
	for _, o := range day.Origins {
		for _, d := range day.Destinations {
			day.Shipments = append(day.Shipments, &pb.Shipment{Origin: o.Id, Destination: d.Id, Quantity: 1})
		}
	}
	p, looks := build(t, day), 0
	stopAtThird := &pace{check: func() bool { looks++; return looks == 3 }}
	if newDecoder(p, stopAtThird).evaluate(greedy(p, unhurried())) || looks != 3 {
		t.Errorf("an evaluation of 90,000 flows looked %d times; want it to give up at the third", looks)
	}
}
