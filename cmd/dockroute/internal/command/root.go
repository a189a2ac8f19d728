// Package command declares the subcommands: their help, their flags and their wiring.
package command

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/solver"
)

// Run carries out one command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "dockroute",
		Short: "Plan a cross-dock's day: its doors and its delivery routes together",
		Long: `Plan a cross-dock's day: its doors and its delivery routes together.

Exit status: 0 success, 1 a failure, 2 bad input or usage, 3 no feasible plan.`,
		Version:           solver.Version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.Flags().Bool("version", false, "print the version") // declared here to keep -v free
	root.SetVersionTemplate("dockroute {{.Version}}\n")
	root.AddCommand(solveCommand(), replanCommand(), validateCommand(), evaluateCommand(), diffCommand(), compareCommand(),
		convertCommand(), generateCommand(), serveCommand(), jobCommand(), versionCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	// Cobra's errors have no type of their own, but all come before the command starts.
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil {
		exit.Report(stderr, err)
		if !started {
			fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
			err = exit.Usage(err)
		}
	}
	return exit.Status(err)
}

// arguments asks for exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		}
		if len(args) > len(names) {
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
