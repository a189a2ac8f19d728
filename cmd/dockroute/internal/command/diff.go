package command

import (
	"github.com/spf13/cobra"
)

func diffCommand() *cobra.Command {
	var f evaluateFlags
	cmd := &cobra.Command{
		Use:   "diff FILE OLD NEW",
		Short: "Say what differs between two plans of a day",
		Long: `Say what differs between two plans of the day in FILE, and what each costs.

OLD and NEW are plans in any form that evaluate reads. OLD may have been made before
the day changed. With -o, it writes the sheets of NEW and marks the pages that changed.

Exit status: 0 NEW is feasible, 2 bad input, 3 NEW breaks rules.`,
		Example: `  dockroute diff day.xlsx plan.xlsx edited.xlsx
  dockroute diff day.xlsx plan.xlsx edited.xlsx -o pages.html`,
		Args: arguments("FILE", "OLD", "NEW"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.evaluate(cmd, args[0], args[2], args[1]) },
	}
	f.register(cmd.Flags())
	return cmd
}
