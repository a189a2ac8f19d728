package command

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

type evaluateFlags struct {
	server backend.Server
	day    input.Overrides
	roads  router.Settings
	output output.Settings
}

func evaluateCommand() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "evaluate FILE PLAN",
		Short: "Cost a plan and check it against every rule",
		Long: `Cost a plan and check it against every rule of the day in FILE.

PLAN is a workbook, CSV file or folder that dockroute wrote, edited or not, a Result
or a Plan in JSON, or a CVRPLIB .sol file. Either FILE or PLAN
may be - for standard input. Give the --mode, --rounding and router that solve was given.
With -o, it turns a stored plan into sheets or a picture.

Exit status: 0 a feasible plan, 2 bad input, 3 a plan that breaks rules.`,
		Args: arguments("FILE", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.evaluate(cmd, args[0], args[1]) },
	}
	f.register(cmd.Flags())
	return cmd
}

func (f *evaluateFlags) register(set *pflag.FlagSet) {
	flags.Output(set, &f.output, "report", format.ResultFormats()...)
	flags.Day(set, &f.day)
	flags.Roads(set, &f.roads)
	flags.Server(set, &f.server)
}

// evaluate also compares the plan with an earlier one, if it is given the path of one.
func (f *evaluateFlags) evaluate(cmd *cobra.Command, path, planPath string, earlier ...string) error {
	if planPath == "" || slices.Contains(earlier, "") {
		return exit.Usagef("the name of the plan's file is empty")
	}
	out, err := f.output.Open(cmd.OutOrStdout(), path, f.day.With...)
	if err != nil {
		return err
	}
	defer out.Close()
	d, err := f.roads.Load(cmd.Context(), cmd.InOrStdin(), cmd.ErrOrStderr(), output.Progress{Style: output.ProgressAuto}, path, planPath, f.day)
	if err != nil {
		return err
	}
	var before *pb.Plan
	if len(earlier) > 0 {
		if before, err = d.LoadEarlier(cmd.InOrStdin(), earlier[0]); err != nil {
			return err
		}
	}
	b, err := f.server.Connect()
	if err != nil {
		return err
	}
	defer b.Close()
	var response *pb.EvaluateResponse
	if before != nil {
		response, err = b.Diff(cmd.Context(), d.Instance, before, d.Plan)
	} else {
		response, err = b.Evaluate(cmd.Context(), d.Instance, d.Plan)
	}
	if err != nil {
		return d.Locate(f.server.Explain(err))
	}
	response.Warnings = slices.Concat(d.Warnings, response.Warnings, f.roads.Trace(cmd.Context(), out, d.Instance, response.Plan))
	if err := out.WriteEvaluation(d, response); err != nil {
		return err
	}
	if !out.ShowsRemarks() {
		output.Remark(cmd.ErrOrStderr(), &pb.Result{
			Plan: response.Plan, Warnings: response.Warnings, Violations: response.Violations,
			Changes: response.Changes, Adjustments: response.Adjustments, StartCost: response.StartCost,
		})
	}
	if response.Feasible {
		return nil
	}
	return exit.ErrNoPlan
}
