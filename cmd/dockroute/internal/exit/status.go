// Package exit says how the command ends: its status, its last message, and what signals do.
package exit

import (
	"errors"
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// The exit statuses.
const (
	OK       = 0
	Failure  = 1
	BadInput = 2
	NoPlan   = 3
)

// ErrNoPlan ends a command whose output has already said why no plan is feasible.
var ErrNoPlan = errors.New("no feasible plan")

// usageError is a mistake on the command line.
type usageError struct{ error }

// Usage marks an error as a mistake on the command line.
func Usage(err error) error { return usageError{err} }

// Usagef words a mistake on the command line.
func Usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Verdict is errNoPlan unless the result's plan can be used.
func Verdict(result *pb.Result) error {
	if s := result.GetStatus(); s == pb.Status_STATUS_FEASIBLE || s == pb.Status_STATUS_OPTIMAL {
		return nil
	}
	return ErrNoPlan
}

// Status is the exit status of a command that ended with err.
func Status(err error) int {
	switch {
	case err == nil:
		return OK
	case errors.Is(err, ErrNoPlan):
		return NoPlan
	case errors.As(err, new(*solver.InputError)), errors.As(err, new(usageError)):
		return BadInput
	}
	return Failure
}
