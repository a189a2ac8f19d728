package command

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
	"github.com/dockroute/dockroute/solver/format"
)

type solveFlags struct {
	server   backend.Server
	day      input.Overrides
	roads    router.Settings
	search   flags.Search
	progress output.Progress
	output   output.Settings
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the cheapest plan for a day",
		Long: `Find the cheapest plan for a day.

FILE is an export of orders, a day in JSON, an .xlsx workbook, a folder of CSV tables, a Solomon or
VRPLIB file, or - for standard input.
With no limit the search stops by itself, within about 30 seconds.
Ctrl-C stops it and prints the best plan so far.`,
		Example: `  dockroute solve day.json
  dockroute solve day.json --time-limit 10s -o plan.json
  dockroute solve orders.csv --with site.xlsx -o plan.xlsx
  dockroute solve day.json --osrm http://127.0.0.1:5000 -o plan.svg
  dockroute solve day.json --start plan.json --locked-doors L1,R2`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	f.register(cmd.Flags())
	return cmd
}

func (f *solveFlags) register(set *pflag.FlagSet) {
	set.SortFlags = false
	flags.Output(set, &f.output, "result", format.ResultFormats()...)
	flags.Day(set, &f.day)
	f.search.Register(set)
	f.search.RegisterInterval(set)
	flags.Progress(set, &f.progress)
	flags.Roads(set, &f.roads)
	flags.Server(set, &f.server)
}

func (f *solveFlags) solve(cmd *cobra.Command, path string) error {
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	out, err := f.output.Open(stdout, path, f.day.With...)
	if err != nil {
		return err
	}
	defer out.Close()
	d, err := f.roads.Load(cmd.Context(), cmd.InOrStdin(), cmd.ErrOrStderr(), f.progress, path, f.search.Start, f.day)
	if err != nil {
		return err
	}
	if err := out.Check(d); err != nil {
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
	onProgress, finish := f.progress.Watch(ctx, stderr)
	result, err := b.Solve(ctx, d.Instance, options, onProgress)
	finish()
	// A broken connection fails the command, but a plan that came through is still printed.
	if err = d.Locate(f.server.Explain(err)); err != nil && result.GetPlan() == nil {
		return err
	}

	result.Warnings = slices.Concat(d.Warnings, result.Warnings, f.roads.Trace(ctx, out, d.Instance, result.Plan))
	if err := out.WriteResult(d.Instance, result); err != nil {
		return err
	}
	if !out.ShowsRemarks() && f.progress.Style != output.ProgressJSON {
		output.Remark(stderr, result)
	}
	return cmp.Or(err, exit.Verdict(result))
}
