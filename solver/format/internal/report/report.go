// Package report collects the problems and warnings of a file, and tells its reader when to stop.
package report

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/solver"
)

// maxProblems keeps the report on a wholly broken file readable and small.
const maxProblems = 1000

// Report collects all that is wrong or odd in a file, so that users can mend it in one go.
type Report struct {
	// ctx may be nil. stop is why reading has ended, if that is not the file's fault.
	ctx  context.Context
	stop error
	// lane is set while the reader holds one of its cores.
	lane *cores.Lane

	problems []solver.FieldProblem
	warnings []string
	notes    []string
	columns  []*pb.ColumnReading
}

// DayForPlan is the problem of a day that is given in place of a plan.
const DayForPlan = "the file is a day, not a plan"

// New gives a Report that stops its reader when ctx ends. The zero Report never does.
func New(ctx context.Context) *Report { return &Report{ctx: ctx} }

// Add records a problem at a JSON path or a line. The empty place is the whole file.
func (r *Report) Add(place, format string, args ...any) {
	if r.Full() {
		return
	}
	r.problems = append(r.problems, solver.FieldProblem{Field: place, Description: fmt.Sprintf(format, args...)})
}

// AddLine records a problem on a line.
func (r *Report) AddLine(line int, format string, args ...any) {
	r.Add("line "+strconv.Itoa(line), format, args...)
}

// Warn records what can be read, but may not be what was meant.
func (r *Report) Warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// Note records a harmless remark.
func (r *Report) Note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

// Explain records how a column was understood.
func (r *Report) Explain(column *pb.ColumnReading) { r.columns = append(r.columns, column) }

// Include adds the report on one of several files, under that file's name.
func (r *Report) Include(file string, own *Report) {
	for _, p := range own.problems {
		r.Add(strings.TrimSuffix(file+", "+p.Field, ", "), "%s", p.Description)
	}
	for _, warning := range own.warnings {
		r.Warn("%s: %s", file, warning)
	}
	for _, note := range own.notes {
		r.Note("%s: %s", file, note)
	}
}

// Count is the number of problems so far.
func (r *Report) Count() int { return len(r.problems) }

// Remarks gives all that was recorded but the problems.
func (r *Report) Remarks() *pb.ParseInstanceResponse {
	return &pb.ParseInstanceResponse{Warnings: r.warnings, Notes: r.notes, Columns: r.columns}
}

// Warnings lists what may not be what was meant.
func (r *Report) Warnings() []string { return r.warnings }

// Failed reports whether there is a problem, or reading has stopped.
func (r *Report) Failed() bool { return len(r.problems) > 0 || r.Stopped() }

// Full tells readers that they may stop looking. They ask it often.
func (r *Report) Full() bool { return len(r.problems) >= maxProblems || r.Stopped() }

// Stopped reports whether reading must end for a cause that is not in the file.
func (r *Report) Stopped() bool {
	if r.lane.Yield(); r.stop == nil && r.ctx != nil {
		r.stop = r.ctx.Err()
	}
	return r.stop != nil
}

// Stop ends the reading for a cause that is not the file's fault, unless that is nil.
func (r *Report) Stop(cause error) { r.stop = cmp.Or(r.stop, cause) }

// HoldCore waits for a core, if this runs on a server. Until release, each look at
// whether to stop lets others take their turn.
func (r *Report) HoldCore() (release func()) {
	r.lane = cores.Of(r.ctx)
	r.lane.Acquire()
	return func() {
		r.lane.Release()
		r.lane = nil
	}
}

// Afford charges the memory that the next step will take, and reports whether to go on.
func (r *Report) Afford(bytes int) bool {
	if !r.Stopped() && r.ctx != nil {
		r.stop = memory.Charge(r.ctx, int64(bytes))
	}
	return r.stop == nil
}

// Err gives the cause of a stop, or else the problems as a *solver.InputError.
func (r *Report) Err() error {
	if r.stop != nil {
		return r.stop
	}
	problems := r.problems
	if r.Full() {
		problems = append(problems, solver.FieldProblem{Description: fmt.Sprintf("only the first %d problems are listed", maxProblems)})
	}
	return &solver.InputError{Problems: problems}
}
