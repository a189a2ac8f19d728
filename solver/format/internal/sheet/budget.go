package sheet

import (
	"context"
	"fmt"
	"io"

	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/internal/memory"
)

const (
	// MaxCells bounds the cells of all the sheets of one day.
	MaxCells = 16_000_000
	// cellBytes is the memory that a cell takes beside its text, with its part of the day that it becomes.
	cellBytes = 96
	// rowBytes is what a row takes beside its cells.
	rowBytes = 96
	// chargeStep spaces out the charges, each of which takes a lock.
	chargeStep = 1 << 20
)

// Budget counts what the sheets of one day have used, and stops their reading when it must end.
type Budget struct {
	ctx   context.Context
	lane  *cores.Lane
	cells int
	// unpaid is the memory that has not been charged yet.
	unpaid int
	// Err is set if reading has ended for a reason that is not the file's fault.
	Err error
}

// NewBudget makes one for a reader that holds a core of the context's lane.
func NewBudget(ctx context.Context) *Budget { return &Budget{ctx: ctx, lane: cores.Of(ctx)} }

// take pays for cells, and for the rows that they begin. An error is placed at the row.
func (b *Budget) take(cells, rows, row int) *Error {
	if b.cells += cells; b.cells > MaxCells {
		return &Error{Row: row, Message: fmt.Sprintf("the tables pass the limit of %d cells here", MaxCells)}
	}
	return b.spend(cells*cellBytes + rows*rowBytes)
}

func (b *Budget) spend(bytes int) *Error {
	if b.lane.Yield(); b.Err == nil {
		b.Err = b.ctx.Err()
	}
	if b.unpaid += bytes; b.Err == nil && b.unpaid > chargeStep {
		b.lane.Release() // the charge may wait
		b.Err, b.unpaid = memory.Charge(b.ctx, int64(b.unpaid)), 0
		b.lane.Acquire()
	}
	if b.Err != nil {
		return &Error{Message: b.Err.Error()}
	}
	return nil
}

// metered pays for what is read, any of which may be kept as text.
type metered struct {
	io.Reader
	budget *Budget
}

func (m metered) Read(p []byte) (int, error) {
	if err := m.budget.spend(2 * len(p)); err != nil {
		return 0, err
	}
	return m.Reader.Read(p)
}
