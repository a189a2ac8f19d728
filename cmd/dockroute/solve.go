package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/solver/format"
)

type solveFlags struct {
	server   serverFlags
	day      dayFlags
	options  optionFlags
	progress progressFlags
	result   outputFlags
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the cheapest plan for a day",
		Long: `Find the cheapest plan for a day.

FILE is a day in JSON, an .xlsx workbook, a folder of CSV tables, a Solomon or
VRPLIB file, or - for standard input.
With no limit the search stops by itself, within about 30 seconds.
Ctrl-C stops it and prints the best plan so far.`,
		Example: `  dockroute solve day.json
  dockroute solve day.json --time-limit 10s -o plan.json
  dockroute solve day.xlsx -o plan.xlsx
  dockroute solve day.json --start plan.json --locked-doors L1,R2`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.result.register(flags, "result", format.ResultFormats()...)
	f.day.register(flags)
	f.options.register(flags)
	f.options.registerInterval(flags)
	f.progress.register(flags)
	f.server.register(flags)
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command, path string) error {
	stdout, stderr := cmd.OutOrStdout(), cmd.ErrOrStderr()
	out, err := f.result.open(stdout, path)
	if err != nil {
		return err
	}
	defer out.close()
	d, err := f.day.load(cmd.InOrStdin(), path, f.options.start)
	if err != nil {
		return err
	}
	if err := f.result.check(d); err != nil {
		return err
	}
	b, err := f.server.connect()
	if err != nil {
		return err
	}
	defer b.Close()

	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	onProgress, finish := f.progress.watch(ctx, stderr)
	result, err := b.Solve(ctx, d.instance, f.options.build(d), onProgress)
	finish()
	// A broken connection fails the command, but a plan that came through is still printed.
	if err = d.locate(f.server.explain(err)); err != nil && result.GetPlan() == nil {
		return err
	}

	result.Warnings = slices.Concat(d.warnings, result.Warnings)
	if err := f.result.writeResult(out, stdout, d.instance, result); err != nil {
		return err
	}
	if unseen := out.stream != stdout || !slices.Contains([]format.Format{format.Text, format.JSON}, f.result.chosenFormat()); unseen && f.progress.style != progressJSON {
		remark(stderr, result)
	}
	return cmp.Or(err, verdict(result))
}
