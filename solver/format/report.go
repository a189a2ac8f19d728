package format

import (
	"context"
	"fmt"
	"strconv"

	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/solver"
)

// maxProblems keeps the report on a wholly broken file readable and small.
const maxProblems = 1000

// report collects all that is wrong or odd in a file, so that users can mend it in one go.
type report struct {
	// ctx may be nil. stop is why reading has ended, if that is not the file's fault.
	ctx  context.Context
	stop error
	// lane is set while the reader holds one of its cores.
	lane *cores.Lane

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

func (r *report) failed() bool { return len(r.problems) > 0 || r.stopped() }

// full tells readers that they may stop looking. They ask it often.
func (r *report) full() bool { return len(r.problems) >= maxProblems || r.stopped() }

func (r *report) stopped() bool {
	if r.lane.Yield(); r.stop == nil && r.ctx != nil {
		r.stop = r.ctx.Err()
	}
	return r.stop != nil
}

// afford charges the memory that the next step will take, and reports whether to go on.
func (r *report) afford(bytes int) bool {
	if !r.stopped() && r.ctx != nil {
		r.stop = memory.Charge(r.ctx, int64(bytes))
	}
	return r.stop == nil
}

func (r *report) err() error {
	if r.stop != nil {
		return r.stop
	}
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
