package command

import (
	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
)

type convertFlags struct {
	day    input.Overrides
	roads  router.Settings
	output output.Settings
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a day in another form",
		Long: `Write a day in another form. FILE may be - for standard input.

csv is a folder with a file for each table, and xlsx a workbook with a sheet for each.
lp is the paper's mixed-integer program, for HiGHS, CPLEX, Gurobi and the like.
With a router, the day is written with its distances and times.`,
		Example: `  dockroute convert day.json -o day.xlsx
  dockroute convert day.json --format csv -o day
  dockroute convert day.json --mode exclusive -o day.lp`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.convert(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	flags.DayOutput(cmd.Flags(), &f.output)
	flags.Day(cmd.Flags(), &f.day)
	flags.Router(cmd.Flags(), &f.roads)
	return cmd
}

func (f *convertFlags) convert(cmd *cobra.Command, path string) error {
	out, err := f.output.Open(cmd.OutOrStdout(), path, f.day.With...)
	if err != nil {
		return err
	}
	defer out.Close()
	d, err := f.roads.Load(cmd.Context(), cmd.InOrStdin(), cmd.ErrOrStderr(), output.Progress{Style: output.ProgressAuto}, path, "", f.day)
	if err != nil {
		return err
	}
	d.PrintWarnings(cmd.ErrOrStderr())
	return d.Locate(out.WriteDay(d.Instance))
}
