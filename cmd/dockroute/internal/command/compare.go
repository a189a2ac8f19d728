package command

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
	"github.com/dockroute/dockroute/solver/format"
)

type compareFlags struct {
	server backend.Server
	day    input.Overrides
	roads  router.Settings
	search flags.Search
	output output.Settings
}

func compareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare FILE",
		Short: "Say what flexible doors save on a day",
		Long: `Say what flexible doors save on a day.

It plans the day with left doors receiving and right doors shipping (exclusive),
and with each door free to do either (mixed). It prints the saving, the doors
that change role, and both plans. Limits are for the whole comparison.

Exit status: 0 a feasible mixed plan, 2 bad input, 3 none.`,
		Example: `  dockroute compare day.json --time-limit 30s`,
		Args:    arguments("FILE"),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.compare(cmd, args[0]) },
	}
	set := cmd.Flags()
	set.SortFlags = false
	flags.Output(set, &f.output, "comparison", format.Text, format.JSON)
	flags.Server(set, &f.server)
	flags.Rounding(set, &f.day)
	f.search.Register(set)
	flags.Roads(set, &f.roads)
	return cmd
}

func (f *compareFlags) compare(cmd *cobra.Command, path string) error {
	out, err := f.output.Open(cmd.OutOrStdout(), path, f.day.With...)
	if err != nil {
		return err
	}
	defer out.Close()
	d, err := f.roads.Load(cmd.Context(), cmd.InOrStdin(), cmd.ErrOrStderr(), output.Progress{Style: output.ProgressAuto}, path, f.search.Start, f.day)
	if err != nil {
		return err
	}
	options, err := f.search.Options(d)
	if err != nil {
		return err
	}
	b, err := f.server.Connect()
	if err != nil {
		return err
	}
	defer b.Close()
	ctx, release := exit.StopOnSignal(cmd.Context())
	defer release()
	c, err := b.Compare(ctx, d.Instance, options)
	if err != nil {
		return d.Locate(f.server.Explain(err))
	}
	c.Exclusive.Warnings = slices.Concat(d.Warnings, c.Exclusive.Warnings, f.roads.Trace(ctx, out, d.Instance, c.Exclusive.Plan))
	c.Mixed.Warnings = slices.Concat(d.Warnings, c.Mixed.Warnings, f.roads.Trace(ctx, out, d.Instance, c.Mixed.Plan))
	return cmp.Or(out.WriteComparison(d.Instance, c), exit.Verdict(c.Mixed))
}
