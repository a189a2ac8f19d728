package main

import (
	"strings"
	"time"
	"unicode"

	"github.com/spf13/pflag"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// optionFlags are the flags that say how to search. Each is named after its field
// of Options, which flagFor relies on.
type optionFlags struct {
	options pb.Options
	paper   pb.PaperOptions
	start   string
}

func (f *optionFlags) register(flags *pflag.FlagSet) {
	o, p := &f.options, &f.paper
	flags.Var(oneOf(&o.Engine, []choice[pb.Engine]{
		{"joint", pb.Engine_ENGINE_JOINT},
		{"paper", pb.Engine_ENGINE_PAPER},
		{"exact", pb.Engine_ENGINE_EXACT},
	}), "engine", "how to search (default joint)")
	flags.Var(optionalDuration(&o.TimeLimit), "time-limit", "search for this long, such as 5s")
	flags.Var(optionalInt(&o.Iterations), "iterations", "try this many moves, over all chains")
	flags.Var(optionalFloat(&o.TargetCost), "target-cost", "stop at a plan that costs no more")
	flags.Var(optionalDuration(&o.StallLimit), "stall-limit", "stop after this long with no gain")
	flags.Var(optionalUint(&o.Seed), "seed", "seed of the search (default 1)")
	flags.Var(count(&o.Chains), "chains", "parallel chains (default one a core)")
	flags.StringVar(&f.start, "start", "", "go on from the plan in this `FILE`")
	flags.BoolVar(&o.KeepRoutes, "keep-routes", false, "keep the start's routes, choose doors")
	flags.StringSliceVar(&o.LockedDoors, "locked-doors", nil, "keep what the start has at doors `ID,...`")
	flags.Var(optionalFloat(&p.InitialTemperature), "paper-initial-temperature", "the paper's T0")
	flags.Var(optionalFloat(&p.Alpha), "paper-alpha", "the paper's cooling factor")
	flags.Var(optionalInt(&p.MaxInnerLoop), "paper-max-inner-loop", "the paper's MAXINNERLOOP")
	flags.Var(optionalInt(&p.Limit), "paper-limit", "the paper's LIMIT")
	flags.Var(optionalInt(&p.LimitInt), "paper-limit-int", "the paper's LIMITINT")
}

func (f *optionFlags) registerInterval(flags *pflag.FlagSet) {
	flags.Var(optionalDuration(&f.options.ProgressInterval), "progress-interval", "time between reports (default 100ms)")
}

// build makes the options for a day. The time that parsing it took comes off the
// time limit, but the search keeps a tenth: a late plan is better than none.
func (f *optionFlags) build(d *day) *pb.Options {
	o := proto.CloneOf(&f.options)
	o.Start = d.plan
	if proto.Size(&f.paper) > 0 {
		o.Paper = proto.CloneOf(&f.paper)
	}
	if o.TimeLimit != nil {
		limit := o.TimeLimit.AsDuration()
		o.TimeLimit = durationpb.New(max(limit-d.parseTime, limit/10, time.Nanosecond))
	}
	return o
}

// flagFor names the flag that sets a field of Options, such as "paper.limitInt".
func flagFor(field string) string {
	if field == "paper" {
		return "--paper-*"
	}
	field, _, _ = strings.Cut(field, "[")
	var name strings.Builder
	for _, r := range field {
		if r == '.' || unicode.IsUpper(r) {
			name.WriteByte('-')
		}
		if r != '.' {
			name.WriteRune(unicode.ToLower(r))
		}
	}
	return "--" + name.String()
}
