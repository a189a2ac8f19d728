package exit

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/dockroute/dockroute/solver"
)

// Report writes an error for people. Problems with the input start with their
// file or flag, as a compiler's do, and all else with the program's name.
func Report(w io.Writer, err error) {
	switch {
	case errors.Is(err, ErrNoPlan):
	case errors.As(err, new(*solver.InputError)):
		fmt.Fprintln(w, err)
	default:
		fmt.Fprintln(w, "dockroute:", strings.TrimSpace(err.Error()))
	}
}

// Cause drops the system call and its path, for messages that name the file themselves.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
