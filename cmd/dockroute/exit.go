package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

const (
	exitOK       = 0
	exitFailure  = 1
	exitBadInput = 2
	exitNoPlan   = 3
)

// errNoPlan ends a command whose output has already said why no plan is feasible.
var errNoPlan = errors.New("no feasible plan")

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// verdict is errNoPlan unless the result's plan can be used.
func verdict(result *pb.Result) error {
	if s := result.GetStatus(); s == pb.Status_STATUS_FEASIBLE || s == pb.Status_STATUS_OPTIMAL {
		return nil
	}
	return errNoPlan
}

func exitStatus(err error) int {
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errNoPlan):
		return exitNoPlan
	case errors.As(err, new(*solver.InputError)), errors.As(err, new(usageError)):
		return exitBadInput
	}
	return exitFailure
}

// signalStatus is what shells report for a process that the signal ended.
func signalStatus(s os.Signal) int {
	if s == syscall.SIGTERM {
		return 143
	}
	return 130
}

// report writes an error for people. Problems with the input start with their
// file or flag, as a compiler's do, and all else with the program's name.
func report(w io.Writer, err error) {
	switch {
	case errors.Is(err, errNoPlan):
	case errors.As(err, new(*solver.InputError)):
		fmt.Fprintln(w, err)
	default:
		fmt.Fprintln(w, "dockroute:", strings.TrimSpace(err.Error()))
	}
}
