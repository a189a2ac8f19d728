package main

import (
	"github.com/spf13/cobra"
)

type convertFlags struct {
	day    dayFlags
	output outputFlags
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a day in another form",
		Long: `Write a day in another form. FILE may be - for standard input.

csv is a folder with a file for each table, and xlsx a workbook with a sheet for each.
lp is the paper's mixed-integer program, for HiGHS, CPLEX, Gurobi and the like.`,
		Example: `  dockroute convert day.json -o day.xlsx
  dockroute convert day.json --format csv -o day
  dockroute convert day.json --mode exclusive -o day.lp`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.convert(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	f.output.registerForDay(cmd.Flags())
	f.day.register(cmd.Flags())
	return cmd
}

func (f *convertFlags) convert(cmd *cobra.Command, path string) error {
	out, err := f.output.open(cmd.OutOrStdout(), path)
	if err != nil {
		return err
	}
	defer out.close()
	d, err := f.day.load(cmd.InOrStdin(), path, "")
	if err != nil {
		return err
	}
	d.printWarnings(cmd.ErrOrStderr())
	return d.locate(f.output.writeInstance(out, d.instance))
}
