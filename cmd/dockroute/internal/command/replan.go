package command

import (
	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

func replanCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "replan FILE --from PLAN",
		Short: "Mend a plan for a day that has changed, and say what changes",
		Long: `Mend a plan for a day that has changed, and say what changes.

FILE is the day as it is now. PLAN is what solve wrote: a workbook, CSV or JSON.
Routes keep their ids. A stop moves to another route, or a truck to another door,
only if a rule needs it or it saves more than --change-cost.
With --now, work that has begun stays as it is.

Exit status: 0 a feasible plan, 2 bad input, 3 the least bad plan, which breaks rules.`,
		Example: `  dockroute replan day.xlsx --from plan.xlsx -o plan2.xlsx
  dockroute replan orders.csv --with site.xlsx --from plan.xlsx --now 07:30`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.search.Start == "" {
				return exit.Usagef("replan needs the plan to mend: --from PLAN")
			}
			return f.solve(cmd, args[0])
		},
	}
	f.search.RegisterReplan(cmd.Flags())
	f.register(cmd.Flags())
	cmd.Flags().Lookup("start").Usage = "the same as --from, with a `FILE`"
	cmd.Flags().Lookup("replan").Hidden = true
	cmd.MarkFlagsMutuallyExclusive("from", "start")
	return cmd
}
