package format

import (
	"bytes"
	"regexp"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// ParseInstance reads a day from one JSON, Solomon or VRPLIB file. The only error
// is a *solver.InputError, which lists every problem that was found. A day that
// parses may still fail solver.Validate.
func ParseInstance(files ...File) (instance *pb.Instance, warnings []string, err error) {
	r := &report{}
	if len(files) != 1 {
		r.add("", "a day is one file; %d were given", len(files))
		return nil, nil, r.err()
	}
	text := decode(files[0].Data, r)
	if r.failed() {
		return nil, nil, r.err()
	}
	switch detect(text) {
	case jsonForm:
		instance = readInstanceJSON(text, r)
	case vrplibForm:
		instance = readVRPLIB(string(text), r)
	case solomonForm:
		instance = readSolomon(string(text), r)
	case solForm:
		r.add("", "the file is a CVRPLIB solution, not a day")
	default:
		r.add("", "the file is not a day in JSON, Solomon or VRPLIB form; it begins %s", opening(text))
	}
	if r.failed() {
		return nil, r.warnings, r.err()
	}
	return instance, r.warnings, nil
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
