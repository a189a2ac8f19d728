// Package paper is the annealer of Yu, Gunawan, Junaidi and Widjaja, "Integrated
// Assignment and Routing with a Mixed Service Mode Cross-Dock", section 4, as printed.
// It is the baseline for the other engines, so it stays plain: every neighbour is
// decoded and costed in full. docs/paper-engine.md lists where the paper is silent.
package paper

import (
	"math/rand/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/unsupported"
)

// parameters are the paper's five, under its names.
type parameters struct {
	t0, alpha                     float64
	maxInnerLoop, limit, limitInt int64
}

// New returns the engine, and adds a fault for each bad parameter and each field
// that it cannot honour. The instance need not be valid.
func New(instance *pb.Instance, options *pb.Options, faults *problem.Faults) engine.Engine {
	refuse := unsupported.ForEngine(pb.Engine_ENGINE_PAPER, faults)
	refuse.Field("options.start", "a start", options.GetStart() != nil)
	refuse.Pins(options)
	refuse.Day(instance)
	refuse.MissingRoads(instance)
	return readParameters(options.GetPaper(), faults)
}

func readParameters(o *pb.PaperOptions, faults *problem.Faults) parameters {
	at := problem.At("options.paper")
	if o == nil {
		o = &pb.PaperOptions{}
	}
	faults.Known(at, o)
	count := func(field string, v *int64, absent int64) int64 {
		if v == nil {
			return absent
		}
		if *v <= 0 {
			faults.Add(at, field, "is %d; it must be above 0", *v)
		}
		return *v
	}
	// The defaults are the winner of the factorial design in docs/study.md.
	ps := parameters{t0: 10, alpha: 0.99}
	if o.InitialTemperature != nil {
		if ps.t0 = *o.InitialTemperature; ps.t0 <= 0 {
			faults.Add(at, "initialTemperature", "is %v; it must be above 0", ps.t0)
		} else {
			faults.Number(at, "initialTemperature", ps.t0)
		}
	}
	if o.Alpha != nil {
		if ps.alpha = *o.Alpha; !(ps.alpha > 0 && ps.alpha < 1) {
			faults.Add(at, "alpha", "is %v; it must be above 0 and below 1", ps.alpha)
		}
	}
	ps.maxInnerLoop = count("maxInnerLoop", o.MaxInnerLoop, 5000)
	ps.limit = count("limit", o.Limit, 200)
	ps.limitInt = count("limitInt", o.LimitInt, 200_000)
	return ps
}

// Search anneals from one greedy start, on chains that never meet.
func (ps parameters) Search(p *problem.Problem, run *engine.Run) {
	setUp := &pace{check: run.Stopped}
	start := greedy(p, setUp)
	if setUp.stopped {
		return
	}
	board := &board{run: run, chains: make([]status, run.Chains)}
	run.EachChain(func(i int) {
		c := &chain{parameters: ps, run: run, index: i, rng: rand.New(rand.NewPCG(run.Seed, uint64(i)))}
		c.pace.check = func() bool {
			board.post(i, c.status)
			return run.Stopped()
		}
		c.decoder = newDecoder(p, &c.pace)
		c.anneal(start)
		board.post(i, c.status)
	})
}
