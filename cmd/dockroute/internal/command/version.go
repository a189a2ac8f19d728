package command

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/solver"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "dockroute", solver.Version())
			return err
		},
	}
}
