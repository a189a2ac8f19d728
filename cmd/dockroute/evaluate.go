package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/solver/format"
)

type evaluateFlags struct {
	server serverFlags
	day    dayFlags
	format format.Format
}

func evaluateCommand() *cobra.Command {
	f := evaluateFlags{format: format.Text}
	cmd := &cobra.Command{
		Use:   "evaluate FILE PLAN",
		Short: "Cost a plan and check it against every rule",
		Long: `Cost a plan and check it against every rule of the day in FILE.

PLAN is a Result or a Plan in JSON, or a CVRPLIB .sol file. Either FILE or PLAN
may be - for standard input. Give the --mode and --rounding that solve was given.

Exit status: 0 a feasible plan, 2 bad input, 3 a plan that breaks rules.`,
		Args: arguments("FILE", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.evaluate(cmd, args[0], args[1]) },
	}
	cmd.Flags().Var(oneWordOf(&f.format, format.Text, format.JSON), "format", "form of the report (default text)")
	f.day.register(cmd.Flags())
	f.server.register(cmd.Flags())
	return cmd
}

func (f *evaluateFlags) evaluate(cmd *cobra.Command, path, planPath string) error {
	if planPath == "" {
		return usagef("the name of the plan's file is empty")
	}
	d, err := f.day.load(cmd.InOrStdin(), path, planPath)
	if err != nil {
		return err
	}
	b, err := f.server.connect()
	if err != nil {
		return err
	}
	defer b.Close()
	response, err := b.Evaluate(cmd.Context(), d.instance, d.plan)
	if err != nil {
		return d.locate(f.server.explain(err))
	}
	response.Warnings = slices.Concat(d.warnings, response.Warnings)
	err = format.WriteEvaluation(cmd.OutOrStdout(), f.format, d.instance, response)
	if err == nil && !response.Feasible {
		return errNoPlan
	}
	return err
}
