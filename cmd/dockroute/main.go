// Command dockroute plans a cross-dock's day, by itself or through a server.
//
// It holds flags and terminal output only. See docs/cli.md.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/solver"
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run carries out one command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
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
	root.AddCommand(solveCommand(), validateCommand(), evaluateCommand(), compareCommand(),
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
		report(stderr, err)
		if !started {
			fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
			err = usageError{err}
		}
	}
	return exitStatus(err)
}
