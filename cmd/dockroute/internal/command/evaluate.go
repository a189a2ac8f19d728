package command

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/solver/format"
)

type evaluateFlags struct {
	server backend.Server
	day    input.Overrides
	output output.Settings
}

func evaluateCommand() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "evaluate FILE PLAN",
		Short: "Cost a plan and check it against every rule",
		Long: `Cost a plan and check it against every rule of the day in FILE.

PLAN is a Result or a Plan in JSON, or a CVRPLIB .sol file. Either FILE or PLAN
may be - for standard input. Give the --mode and --rounding that solve was given.
With -o, it turns a stored plan into sheets or a picture.

Exit status: 0 a feasible plan, 2 bad input, 3 a plan that breaks rules.`,
		Args: arguments("FILE", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.evaluate(cmd, args[0], args[1]) },
	}
	flags.Output(cmd.Flags(), &f.output, "report", format.ResultFormats()...)
	flags.Day(cmd.Flags(), &f.day)
	flags.Server(cmd.Flags(), &f.server)
	return cmd
}

func (f *evaluateFlags) evaluate(cmd *cobra.Command, path, planPath string) error {
	if planPath == "" {
		return exit.Usagef("the name of the plan's file is empty")
	}
	out, err := f.output.Open(cmd.OutOrStdout(), path, f.day.With...)
	if err != nil {
		return err
	}
	defer out.Close()
	d, err := input.Load(cmd.InOrStdin(), path, planPath, f.day)
	if err != nil {
		return err
	}
	b, err := f.server.Connect()
	if err != nil {
		return err
	}
	defer b.Close()
	response, err := b.Evaluate(cmd.Context(), d.Instance, d.Plan)
	if err != nil {
		return d.Locate(f.server.Explain(err))
	}
	response.Warnings = slices.Concat(d.Warnings, response.Warnings)
	if err := out.WriteEvaluation(d, response); err != nil || response.Feasible {
		return err
	}
	return exit.ErrNoPlan
}
