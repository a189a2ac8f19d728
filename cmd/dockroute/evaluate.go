package main

import (
	"bytes"
	"slices"

	"github.com/spf13/cobra"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

type evaluateFlags struct {
	server serverFlags
	day    dayFlags
	output outputFlags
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
	f.output.register(cmd.Flags(), "report", format.ResultFormats()...)
	f.day.register(cmd.Flags())
	f.server.register(cmd.Flags())
	return cmd
}

func (f *evaluateFlags) evaluate(cmd *cobra.Command, path, planPath string) error {
	if planPath == "" {
		return usagef("the name of the plan's file is empty")
	}
	out, err := f.output.open(cmd.OutOrStdout(), path)
	if err != nil {
		return err
	}
	defer out.close()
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
	if err := f.write(out, d, response); err != nil || response.Feasible {
		return err
	}
	return errNoPlan
}

func (f *evaluateFlags) write(out *output, d *day, response *pb.EvaluateResponse) error {
	if out.folder {
		files, err := format.EvaluationTables(d.instance, response)
		if err != nil {
			return err
		}
		return out.writeFolder(files)
	}
	var data bytes.Buffer
	if err := format.WriteEvaluation(&data, f.output.chosenFormat(), d.instance, response); err != nil {
		return d.locate(err)
	}
	return out.write(data.Bytes())
}
