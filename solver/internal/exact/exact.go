// Package exact proves plans optimal, by branch and bound in three stages. It divides the
// destinations into routes (routes.go), whose best tours it has tabled (tours.go), gives
// the routes doors (doors.go), and puts the origins at the doors that are left (origins.go).
package exact

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/unsupported"
)

const (
	// The tables take 45 MB for 18 destinations. One more doubles that, and trebles their time.
	maxDestinations, maxOrigins, maxDoors = 18, 32, 16
	// annealedMoves, for each chain, nearly always find the optimum, and leave only the proof.
	annealedMoves = 30_000
)

type exact struct{ annealer engine.Engine }

// New returns the engine, which starts from the annealer's plan. It adds a fault for each
// field that it cannot honour and each size past its limits. The instance need not be valid.
func New(instance *pb.Instance, options *pb.Options, annealer engine.Engine, faults *problem.Faults) engine.Engine {
	limit := func(path string, size, most int) {
		if size > most {
			faults.Add(problem.At(path), "", "has %d entries; ENGINE_EXACT takes at most %d, so use ENGINE_JOINT", size, most)
		}
	}
	limit("dock.doors", len(instance.GetDock().GetDoors()), maxDoors)
	limit("origins", len(instance.GetOrigins()), maxOrigins)
	limit("destinations", len(instance.GetDestinations()), maxDestinations)
	refuse := unsupported.ForEngine(pb.Engine_ENGINE_EXACT, faults)
	refuse.Pins(options)
	refuse.Day(instance)
	return exact{annealer}
}

func (e exact) Search(p *problem.Problem, run *engine.Run) {
	moves := annealedMoves * int64(run.Chains)
	if run.Iterations > 0 {
		moves = min(moves, (run.Iterations+1)/2)
	}
	prelude := run.Prelude(moves)
	e.annealer.Search(p, prelude)

	s := newSearch(p, run)
	s.annealed.Tried, s.annealed.Accepted = prelude.Snapshot().Totals()
	if plan, score := prelude.Best(); plan != nil {
		s.offer(plan, score)
	}
	s.prove()
	s.publish()
}
