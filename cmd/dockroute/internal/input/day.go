// Package input reads days and plans from files, folders and standard input, and locates errors in them.
package input

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// Day is an instance, and perhaps a plan for it, with the files they came from.
type Day struct {
	Instance *pb.Instance
	Plan     *pb.Plan
	// Warnings matter, and Notes are harmless.
	Warnings, Notes   []string
	Columns           []*pb.ColumnReading
	File              string
	plan, earlier     planSource
	usedStdin, strict bool
	// ParseTime leaves out the wait for the bytes, which in a pipeline is another
	// program's time.
	ParseTime time.Duration
}

// Load reads a day, and a plan too unless planPath is empty.
func Load(stdin io.Reader, path, planPath string, overrides Overrides) (*Day, error) {
	if path == "" {
		return nil, exit.Usagef("the name of the day's file is empty")
	}
	if path == standardStream && planPath == standardStream {
		return nil, exit.Usagef("the day and the plan cannot both come from standard input")
	}
	name, files, err := readDay(path, stdin)
	if err != nil {
		return nil, err
	}
	folder := len(files) > 1
	for _, further := range overrides.With {
		if further == "" || further == standardStream {
			return nil, exit.Usagef("--with needs the name of a file or folder")
		}
		_, more, err := readDay(further, nil)
		if err != nil {
			return nil, err
		}
		files = append(files, more...)
	}
	d := &Day{File: name, strict: overrides.Strict, usedStdin: path == standardStream || planPath == standardStream}
	if planPath != "" {
		if err = d.plan.read(planPath, stdin); err != nil {
			return nil, err
		}
	}

	began := time.Now()
	read, err := format.ParseDay(context.Background(), files...)
	if err != nil {
		return nil, withWarnings(relocate(err, inOwnFile(d.File, files, folder)), read.Warnings)
	}
	d.Instance, d.Warnings, d.Notes, d.Columns = read.Instance, read.Warnings, read.Notes, read.Columns
	if whole, err := filepath.Abs(path); err == nil && folder && d.Instance.Name == "" {
		d.Instance.Name = strings.ToValidUTF8(filepath.Base(whole), "")
	}
	overrides.apply(d.Instance)
	if overrides.Roads {
		asked := time.Now()
		if err := d.takeRoads(overrides.Fill); err != nil {
			return nil, err
		}
		began = began.Add(time.Since(asked)) // a slow router is no reason for a short search
	}
	if overrides.Strict {
		if err := d.refuseWarnings(); err != nil {
			return nil, err
		}
	}
	if planPath != "" {
		if d.Plan, err = d.plan.parse(d); err != nil {
			return nil, err
		}
	}
	d.ParseTime = time.Since(began)
	return d, nil
}

// withWarnings adds those of a day that cannot be read, as one may be the cause.
func withWarnings(err error, warnings []string) error {
	if len(warnings) == 0 {
		return err
	}
	var lines strings.Builder
	(&Day{Warnings: warnings}).PrintWarnings(&lines)
	return fmt.Errorf("%w\n%s", err, strings.TrimSuffix(lines.String(), "\n"))
}

// PrintWarnings is for commands whose output has no room for them.
func (d *Day) PrintWarnings(w io.Writer) {
	for _, warning := range d.Warnings {
		fmt.Fprintln(w, "dockroute: warning:", warning)
	}
}

// Overrides add to or replace what a day's file says. The zero value changes nothing.
type Overrides struct {
	// With lists further files or folders of the day.
	With     []string
	Mode     pb.ServiceMode
	Rounding pb.Rounding
	// Strict refuses a day that has warnings, and a plan with an edit that does not count.
	Strict bool
	// Roads has the day ask for roads. Fill, unless it is nil, then gives them.
	Roads bool
	Fill  Filler
}

func (o Overrides) apply(instance *pb.Instance) {
	if o.Mode != pb.ServiceMode_SERVICE_MODE_UNSPECIFIED {
		instance.ServiceMode = o.Mode
	}
	if o.Rounding != pb.Rounding_ROUNDING_UNSPECIFIED {
		if instance.Travel == nil {
			instance.Travel = &pb.Travel{}
		}
		instance.Travel.Rounding = o.Rounding
	}
}
