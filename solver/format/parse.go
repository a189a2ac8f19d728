package format

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/sol"
	"github.com/dockroute/dockroute/solver/format/internal/solomon"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/vrplib"
)

// ParseInstance reads a day from one Solomon or VRPLIB file, or from any mix of .xlsx workbooks,
// CSV tables and JSON files, such as an export of orders and a file of doors and trucks. An unnamed day takes
// the name of its file. The warnings are those that may mean a misread day. The only error is a
// *solver.InputError, which lists every problem that was found. A day that parses
// may still fail solver.Validate.
func ParseInstance(files ...File) (instance *pb.Instance, warnings []string, err error) {
	return ParseInstanceContext(context.Background(), files...)
}

// ParseInstanceContext is ParseInstance, but gives up with the error of ctx soon after that has ended.
func ParseInstanceContext(ctx context.Context, files ...File) (instance *pb.Instance, warnings []string, err error) {
	day, err := ParseDay(ctx, files...)
	return day.Instance, day.Warnings, err
}

// ParseDay is ParseInstanceContext, but also gives the harmless notes on the files, and how each
// column was understood. With an error, the response has the remarks so far, and no instance.
func ParseDay(ctx context.Context, files ...File) (*pb.ParseInstanceResponse, error) {
	var instance *pb.Instance
	r, size := report.New(ctx), 0
	for _, f := range files {
		size += len(f.Data)
	}
	switch {
	case len(files) == 0 || len(files) > maxFiles:
		r.Add("", "a day is from 1 to %d files; %d were given", maxFiles, len(files))
	case size > MaxFileSize:
		r.Add("", "the file is larger than the limit of %d MiB", MaxFileSize>>20)
	case len(files) > 1 || sheet.IsWorkbook(files[0].Data):
		instance = readSeveral(ctx, files, r)
	default:
		instance = readText(ctx, files[0], r)
	}
	day := r.Remarks()
	if r.Failed() {
		return day, r.Err()
	}
	day.Instance = instance
	return day, nil
}

const maxFiles = 1000

func readText(ctx context.Context, file File, r *report.Report) *pb.Instance {
	if isTable(ctx, file) {
		return readSeveral(ctx, []File{file}, r)
	}
	text := decode.Text(file.Data, r)
	if r.Failed() {
		return nil
	}
	switch found := detect(text); {
	case found == jsonForm:
		return named(json.ReadInstance(text, r), file)
	case !r.Afford(lines.Memory(text)):
	case found == vrplibForm:
		return vrplib.Read(string(text), r)
	case found == solomonForm:
		return solomon.Read(string(text), r)
	case found == solForm:
		r.Add("", "the file is a CVRPLIB solution, not a day")
	default:
		r.Add("", "the file is not a day in JSON, .xlsx, Solomon or VRPLIB form; it begins %s", opening(text))
	}
	return nil
}

// ParsePlan reads a plan for the day: a Result, EvaluateResponse or Plan as JSON,
// or a CVRPLIB solution. The only error is a *solver.InputError.
//
// A solution names no doors. They are filled in where the day leaves no choice,
// and are otherwise empty, which a start may be and a plan to evaluate may not.
func ParsePlan(instance *pb.Instance, file File) (*pb.Plan, error) {
	r := &report.Report{}
	text := decode.Text(file.Data, r)
	if r.Failed() {
		return nil, r.Err()
	}
	var plan *pb.Plan
	switch detect(text) {
	case jsonForm:
		plan = json.ReadPlan(text, r)
	case solForm:
		plan = sol.Read(string(text), instance, r)
	case vrplibForm, solomonForm:
		r.Add("", report.DayForPlan)
	default:
		r.Add("", "the file is neither a result in JSON nor a CVRPLIB solution; it begins %s", opening(text))
	}
	if r.Failed() {
		return nil, r.Err()
	}
	spell.MatchAccents(plan, instance)
	return plan, nil
}
