package format

import (
	"bytes"
	"context"
	"regexp"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/tables"
)

// ParseInstance reads a day from one JSON, .xlsx, Solomon or VRPLIB file, or from
// several CSV files whose names say which table each holds. The only error is a
// *solver.InputError, which lists every problem that was found. A day that parses
// may still fail solver.Validate.
func ParseInstance(files ...File) (instance *pb.Instance, warnings []string, err error) {
	return ParseInstanceContext(context.Background(), files...)
}

// ParseInstanceContext is ParseInstance, but gives up with the error of ctx soon after that has ended.
func ParseInstanceContext(ctx context.Context, files ...File) (instance *pb.Instance, warnings []string, err error) {
	r, size := &report{ctx: ctx}, 0
	for _, f := range files {
		size += len(f.Data)
	}
	switch {
	case len(files) == 0 || len(files) > maxFiles:
		r.add("", "a day is from 1 to %d files; %d were given", maxFiles, len(files))
	case size > MaxFileSize:
		r.add("", "the file is larger than the limit of %d MiB", MaxFileSize>>20)
	case len(files) > 1:
		instance = readTables(r, func(b *sheet.Budget) []tables.Source { return readCSVFiles(files, b, r) })
	case sheet.IsWorkbook(files[0].Data):
		instance = readTables(r, func(b *sheet.Budget) []tables.Source { return readWorkbook(files[0].Data, b, r) })
	default:
		instance = readText(files[0], r)
	}
	if r.failed() {
		return nil, r.warnings, r.err()
	}
	return instance, r.warnings, nil
}

const maxFiles = 1000

func readText(file File, r *report) *pb.Instance {
	text := decode(file.Data, r)
	if r.failed() {
		return nil
	}
	switch found := detect(text); {
	case found == jsonForm:
		return readInstanceJSON(text, r)
	case !r.afford(columnsMemory(text)):
	case found == vrplibForm:
		return readVRPLIB(string(text), r)
	case found == solomonForm:
		return readSolomon(string(text), r)
	case found == solForm:
		r.add("", "the file is a CVRPLIB solution, not a day")
	case strings.HasSuffix(strings.ToLower(file.Name), ".csv"):
		r.add("", "one CSV file is not a day; give doors.csv, destinations.csv and shipments.csv together, as a folder")
	default:
		r.add("", "the file is not a day in JSON, .xlsx, Solomon or VRPLIB form; it begins %s", opening(text))
	}
	return nil
}

// columnsMemory is the most that a file of numbers in columns takes: a number and its space
// are two bytes or more, and may become two cells of a matrix, which are then sent.
func columnsMemory(text []byte) int {
	spaces := bytes.Count(text, []byte(" ")) + bytes.Count(text, []byte("\t")) + bytes.Count(text, []byte("\n"))
	return 2*len(text) + 32*min(spaces, len(text)/2)
}

// ParsePlan reads a plan for the day: a Result, EvaluateResponse or Plan as JSON,
// or a CVRPLIB solution. The only error is a *solver.InputError.
//
// A solution names no doors. They are filled in where the day leaves no choice,
// and are otherwise empty, which a start may be and a plan to evaluate may not.
func ParsePlan(instance *pb.Instance, file File) (*pb.Plan, error) {
	r := &report{}
	text := decode(file.Data, r)
	if r.failed() {
		return nil, r.err()
	}
	var plan *pb.Plan
	switch detect(text) {
	case jsonForm:
		plan = readPlanJSON(text, r)
	case solForm:
		plan = readSol(string(text), instance, r)
	case vrplibForm, solomonForm:
		r.add("", dayForPlan)
	default:
		r.add("", "the file is neither a result in JSON nor a CVRPLIB solution; it begins %s", opening(text))
	}
	if r.failed() {
		return nil, r.err()
	}
	respell(plan, instance)
	return plan, nil
}

const dayForPlan = "the file is a day, not a plan"

type form int

const (
	unknownForm form = iota
	jsonForm
	vrplibForm
	solomonForm
	solForm
)

// marks tell the forms apart; the first that matches wins. JSON that opens with a
// comment counts as JSON, so that it gets a syntax error that says so.
var marks = []struct {
	form    form
	pattern *regexp.Regexp
}{
	{jsonForm, regexp.MustCompile(`\A[\s\pZ]*([{\[]|//|/\*)`)},
	{solForm, regexp.MustCompile(`(?im)^[\s\pZ]*(route[\s\pZ]*#?[\s\pZ]*\d+[\s\pZ]*:|cost[\s\pZ:]+\d|` + noSolution + `)`)},
	{vrplibForm, regexp.MustCompile(`(?im)^[\s\pZ]*((NAME|TYPE)[\s\pZ]*:|DIMENSION\b|\w+_SECTION\b)`)},
	{solomonForm, regexp.MustCompile(`(?im)^[\s\pZ]*(VEHICLES?[\s\pZ]+NUMBER|CUST[\s\pZ.]*NO)\b`)},
}

func detect(text []byte) form {
	text = bytes.TrimSpace(text)
	head := text[:min(len(text), 16<<10)]
	for _, mark := range marks {
		if mark.pattern.Match(head) {
			return mark.form
		}
	}
	return unknownForm
}

func opening(text []byte) string {
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return quote(string(first))
}
