package main

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// dayFlags are the flags that override what a day's file says.
type dayFlags struct {
	mode     pb.ServiceMode
	rounding pb.Rounding
}

func (f *dayFlags) register(flags *pflag.FlagSet) {
	flags.Var(oneOf(&f.mode, []choice[pb.ServiceMode]{
		{"mixed", pb.ServiceMode_SERVICE_MODE_MIXED},
		{"exclusive", pb.ServiceMode_SERVICE_MODE_EXCLUSIVE},
	}), "mode", "override the day's service mode")
	f.registerRounding(flags)
}

func (f *dayFlags) registerRounding(flags *pflag.FlagSet) {
	flags.Var(oneOf(&f.rounding, []choice[pb.Rounding]{
		{"none", pb.Rounding_ROUNDING_NONE},
		{"nearest", pb.Rounding_ROUNDING_NEAREST},
		{"tenths", pb.Rounding_ROUNDING_TENTHS},
	}), "rounding", "override how distances are rounded")
}

// day is an instance, and perhaps a plan for it, with the files they came from.
type day struct {
	instance       *pb.Instance
	plan           *pb.Plan
	warnings       []string
	file, planFile string
	// parseTime leaves out the wait for the bytes, which in a pipeline is another
	// program's time.
	parseTime time.Duration
}

// load reads a day, and a plan too unless planPath is empty.
func (f *dayFlags) load(stdin io.Reader, path, planPath string) (*day, error) {
	if path == "" {
		return nil, usagef("the name of the day's file is empty")
	}
	if path == standardStream && planPath == standardStream {
		return nil, usagef("the day and the plan cannot both come from standard input")
	}
	name, files, err := readDay(path, stdin)
	if err != nil {
		return nil, err
	}
	var planFile format.File
	if planPath != "" {
		if planFile, err = readFile(planPath, stdin); err != nil {
			return nil, err
		}
	}

	began := time.Now()
	d := &day{file: name, planFile: planFile.Name}
	if d.instance, d.warnings, err = format.ParseInstance(files...); err != nil {
		return nil, relocate(err, inFile(d.file))
	}
	f.override(d.instance)
	if planPath != "" {
		if d.plan, err = format.ParsePlan(d.instance, planFile); err != nil {
			return nil, relocate(err, inFile(d.planFile))
		}
	}
	d.parseTime = time.Since(began)
	return d, nil
}

func (d *day) printWarnings(w io.Writer) {
	for _, warning := range d.warnings {
		fmt.Fprintln(w, "dockroute: warning:", warning)
	}
}

func (f *dayFlags) override(instance *pb.Instance) {
	if f.mode != pb.ServiceMode_SERVICE_MODE_UNSPECIFIED {
		instance.ServiceMode = f.mode
	}
	if f.rounding != pb.Rounding_ROUNDING_UNSPECIFIED {
		if instance.Travel == nil {
			instance.Travel = &pb.Travel{}
		}
		instance.Travel.Rounding = f.rounding
	}
}
