package command

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
	"github.com/dockroute/dockroute/solver/format"
)

type validateFlags struct {
	server backend.Server
	day    input.Overrides
	roads  router.Settings
	format format.Format
}

func validateCommand() *cobra.Command {
	f := validateFlags{format: format.Text}
	cmd := &cobra.Command{
		Use:   "validate FILE",
		Short: "Check a day without solving it",
		Long: `Check a day without solving it. FILE may be - for standard input.

Exit status: 0 a sound day, 2 bad input, 3 a day proved impossible.
A sound day may still have no feasible plan.`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.validate(cmd, args[0]) },
	}
	cmd.Flags().Var(flagvalue.OneWordOf(&f.format, format.Text, format.JSON), "format", "form of the report (default text)")
	flags.Day(cmd.Flags(), &f.day)
	flags.Roads(cmd.Flags(), &f.roads)
	flags.Server(cmd.Flags(), &f.server)
	return cmd
}

func (f *validateFlags) validate(cmd *cobra.Command, path string) error {
	d, err := f.roads.Load(cmd.Context(), cmd.InOrStdin(), cmd.ErrOrStderr(), output.Progress{Style: output.ProgressAuto}, path, "", f.day)
	if err != nil {
		return err
	}
	b, err := f.server.Connect()
	if err != nil {
		return err
	}
	defer b.Close()
	response, err := b.Validate(cmd.Context(), d.Instance)
	if err != nil {
		return d.Locate(f.server.Explain(err))
	}
	response.Warnings = slices.Concat(d.Warnings, response.Warnings)
	response.Notes, response.Columns = d.Notes, d.Columns
	err = output.WriteValidation(cmd.OutOrStdout(), f.format, d, response)
	if err == nil && len(response.Violations) > 0 {
		return exit.ErrNoPlan
	}
	return err
}
