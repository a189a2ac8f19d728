// Package flags declares the groups of flags that several subcommands share.
package flags

import (
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Day registers the flags that override what a day's file says.
func Day(set *pflag.FlagSet, o *input.Overrides) {
	set.Var(flagvalue.OneOf(&o.Mode,
		flagvalue.Word("mixed", pb.ServiceMode_SERVICE_MODE_MIXED),
		flagvalue.Word("exclusive", pb.ServiceMode_SERVICE_MODE_EXCLUSIVE),
	), "mode", "override the day's service mode")
	Rounding(set, o)
}

// Rounding is Day without --mode.
func Rounding(set *pflag.FlagSet, o *input.Overrides) {
	set.StringArrayVar(&o.With, "with", nil, "a further `FILE` of the day, such as its doors, fleet and settings; may be repeated")
	set.Var(flagvalue.OneOf(&o.Rounding,
		flagvalue.Word("none", pb.Rounding_ROUNDING_NONE),
		flagvalue.Word("nearest", pb.Rounding_ROUNDING_NEAREST),
		flagvalue.Word("tenths", pb.Rounding_ROUNDING_TENTHS),
	), "rounding", "override how distances are rounded")
	set.BoolVar(&o.Strict, "strict", false, "treat warnings about the day, and edits to a plan that do not count, as errors")
}
