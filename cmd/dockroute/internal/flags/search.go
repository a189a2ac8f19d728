package flags

import (
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// Search holds the flags that say how to search. Each is named after its field
// of Options, which [input.FlagFor] relies on.
type Search struct {
	options pb.Options
	paper   pb.PaperOptions
	// Start is the path of the plan to go on from.
	Start string
	now   string
}

// Register declares all but --progress-interval.
func (f *Search) Register(set *pflag.FlagSet) {
	o, p := &f.options, &f.paper
	set.Var(flagvalue.OneOf(&o.Engine,
		flagvalue.Word("joint", pb.Engine_ENGINE_JOINT),
		flagvalue.Word("paper", pb.Engine_ENGINE_PAPER),
		flagvalue.Word("exact", pb.Engine_ENGINE_EXACT),
	), "engine", "how to search (default joint)")
	set.Var(flagvalue.OptionalDuration(&o.TimeLimit), "time-limit", "search for this long, such as 5s")
	set.Var(flagvalue.OptionalInt(&o.Iterations), "iterations", "try this many moves, over all chains")
	set.Var(flagvalue.OptionalFloat(&o.TargetCost), "target-cost", "stop at a plan that costs no more")
	set.Var(flagvalue.OptionalDuration(&o.StallLimit), "stall-limit", "stop after this long with no gain")
	set.Var(flagvalue.OptionalUint(&o.Seed), "seed", "seed of the search (default 1)")
	set.Var(flagvalue.Count(&o.Chains), "chains", "parallel chains (default one a core)")
	set.StringVar(&f.Start, "start", "", "go on from the plan in this `FILE`")
	set.BoolVar(&o.KeepRoutes, "keep-routes", false, "keep the start's routes, choose doors")
	set.StringSliceVar(&o.LockedDoors, "locked-doors", nil, "keep what the start has at doors `ID,...`")
	set.BoolVar(&o.Replan, "replan", o.Replan, "keep close to the start, as the command replan does")
	set.StringVar(&f.now, "now", "", "keep the start's work that began before this `TIME`, such as 07:30")
	set.Var(flagvalue.OptionalFloat(&o.ChangeCost), "change-cost", "price of a stop on another route or a truck at another door (a re-plan's default follows the day's costs)")
	set.Var(flagvalue.OptionalFloat(&p.InitialTemperature), "paper-initial-temperature", "the paper's T0")
	set.Var(flagvalue.OptionalFloat(&p.Alpha), "paper-alpha", "the paper's cooling factor")
	set.Var(flagvalue.OptionalInt(&p.MaxInnerLoop), "paper-max-inner-loop", "the paper's MAXINNERLOOP")
	set.Var(flagvalue.OptionalInt(&p.Limit), "paper-limit", "the paper's LIMIT")
	set.Var(flagvalue.OptionalInt(&p.LimitInt), "paper-limit-int", "the paper's LIMITINT")
}

// RegisterReplan makes the search a re-plan, and declares --from. It goes before Register.
func (f *Search) RegisterReplan(set *pflag.FlagSet) {
	f.options.Replan = true
	set.StringVar(&f.Start, "from", "", "mend the plan in this `FILE`")
}

// RegisterInterval is for searches that report their progress.
func (f *Search) RegisterInterval(set *pflag.FlagSet) {
	set.Var(flagvalue.OptionalDuration(&f.options.ProgressInterval), "progress-interval", "time between reports (default 100ms)")
}

// Options makes the options for a day. The time that parsing it took comes off the
// time limit, but the search keeps a tenth: a late plan is better than none.
func (f *Search) Options(d *input.Day) (*pb.Options, error) {
	o := proto.CloneOf(&f.options)
	o.Start = d.Plan
	if proto.Size(&f.paper) > 0 {
		o.Paper = proto.CloneOf(&f.paper)
	}
	if o.TimeLimit != nil {
		limit := o.TimeLimit.AsDuration()
		o.TimeLimit = durationpb.New(max(limit-d.ParseTime, limit/10, time.Nanosecond))
	}
	if f.now != "" {
		now, err := format.ParseTime(d.Instance, f.now)
		if err != nil {
			return nil, exit.Usagef("--now: %w", err)
		}
		o.Now = &now
	}
	return o, nil
}
