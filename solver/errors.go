package solver

import (
	"strings"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// InputError lists all that is wrong with an instance, its options or a plan.
// A day that is well formed but impossible is no error: see the Result's status.
type InputError struct {
	Problems []FieldProblem
}

// FieldProblem is one thing wrong with the input.
type FieldProblem struct {
	// Field says where. For a message it is a path of JSON names, such as
	// "shipments[12].origin" or "options.timeLimit". It may be empty.
	Field string
	// Description says what is wrong there.
	Description string
}

// Error gives one line for each problem.
func (e *InputError) Error() string {
	lines := make([]string, len(e.Problems))
	for i, p := range e.Problems {
		if lines[i] = p.Description; p.Field != "" {
			lines[i] = p.Field + ": " + p.Description
		}
	}
	return strings.Join(lines, "\n")
}

// inputError returns nil if there are no faults.
func inputError(faults *problem.Faults) error {
	list := faults.List()
	if list == nil {
		return nil
	}
	e := &InputError{Problems: make([]FieldProblem, len(list))}
	for i, f := range list {
		e.Problems[i] = FieldProblem(f)
	}
	return e
}
