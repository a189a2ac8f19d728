package format

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/solomon"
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
	r := report.New(ctx)
	switch {
	case !withinLimits("day", files, r):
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

func withinLimits(what string, files []File, r *report.Report) bool {
	size := 0
	for _, f := range files {
		size += len(f.Data)
	}
	if len(files) == 0 || len(files) > maxFiles {
		r.Add("", "a %s is from 1 to %d files; %d were given", what, maxFiles, len(files))
	} else if size > MaxFileSize {
		r.Add("", "the file is larger than the limit of %d MiB", MaxFileSize>>20)
	}
	return r.Count() == 0
}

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
