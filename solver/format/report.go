package format

import (
	"fmt"
	"strconv"

	"github.com/dockroute/dockroute/solver"
)

// maxProblems keeps the report on a wholly broken file readable and small.
const maxProblems = 1000

// report collects all that is wrong or odd in a file, so that users can mend it in one go.
type report struct {
	problems []solver.FieldProblem
	warnings []string
}

// add records a problem at a JSON path or a line. The empty place is the whole file.
func (r *report) add(place, format string, args ...any) {
	if r.full() {
		return
	}
	r.problems = append(r.problems, solver.FieldProblem{Field: place, Description: fmt.Sprintf(format, args...)})
}

func (r *report) addLine(line int, format string, args ...any) {
	r.add("line "+strconv.Itoa(line), format, args...)
}

func (r *report) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

func (r *report) failed() bool { return len(r.problems) > 0 }

// full tells readers that they may stop looking.
func (r *report) full() bool { return len(r.problems) >= maxProblems }

func (r *report) err() error {
	problems := r.problems
	if r.full() {
		problems = append(problems, solver.FieldProblem{Description: fmt.Sprintf("only the first %d problems are listed", maxProblems)})
	}
	return &solver.InputError{Problems: problems}
}

// quote makes a piece of a file safe and short enough for a message.
func quote(s string) string { return strconv.Quote(shorten(s)) }

func shorten(s string) string {
	const shown = 40
	count := 0
	for i := range s {
		if count++; count > shown {
			return s[:i] + "..."
		}
	}
	return s
}
