package input

import (
	"slices"

	"github.com/dockroute/dockroute/solver"
)

// refuseWarnings makes an error of all that the reader and the solver find odd about the day.
func (d *Day) refuseWarnings() error {
	verdict, err := solver.Validate(d.Instance)
	if err != nil {
		return d.Locate(err)
	}
	return refuse(d.File, slices.Concat(d.Warnings, verdict.Warnings))
}

// refuse is nil if there are no warnings about the file.
func refuse(file string, warnings []string) error {
	refusal := &solver.InputError{}
	for _, warning := range warnings {
		refusal.Problems = append(refusal.Problems, solver.FieldProblem{Field: file, Description: warning + " (an error with --strict)"})
	}
	if refusal.Problems == nil {
		return nil
	}
	return refusal
}
