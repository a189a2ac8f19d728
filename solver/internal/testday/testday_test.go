package testday_test

import (
	"math/rand/v2"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func TestDaysAreWellFormedRepeatableAndMostlyPossible(t *testing.T) {
	const days = 1000
	impossible := 0
	for seed := range uint64(days) {
		size := testday.Size{Doors: 1 + int(seed%23), Origins: int(seed % 7), Destinations: int(seed % 31), Core: seed%3 == 0, Timed: seed%3 == 1}
		size.Fleets = !size.Core && seed%4 == 0
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), size)
		if again := testday.Random(rand.New(rand.NewPCG(seed, 0)), size); !proto.Equal(day, again) {
			t.Fatalf("seed %d gives two different days", seed)
		}
		var faults problem.Faults
		p := problem.Build(day, &faults)
		if p == nil {
			t.Fatalf("seed %d: %v", seed, faults.List())
		}
		if len(proof.Impossible(p)) > 0 {
			impossible++
		}
	}
	if impossible == 0 || impossible > days/4 {
		t.Errorf("%d of %d days are proved impossible; want some, and at most a quarter", impossible, days)
	}
}
