package input

import (
	"io"
	"slices"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// planSource is the files of a plan, and the name to use in messages.
type planSource struct {
	name  string
	files []format.File
	cells map[string]string
}

func (s *planSource) read(path string, stdin io.Reader) (err error) {
	s.name, s.files, err = readDay(path, stdin)
	return err
}

// parse adds the plan's warnings to the day's.
func (s *planSource) parse(d *Day) (*pb.Plan, error) {
	parsed, err := format.ParsePlanFiles(d.Instance, s.files...)
	if err != nil {
		return nil, relocate(err, inFile(s.name))
	}
	if d.strict {
		harmless := func(warning string) bool { return slices.Contains(parsed.Notes, warning) }
		if err := refuse(s.name, slices.DeleteFunc(slices.Clone(parsed.Warnings), harmless)); err != nil {
			return nil, err
		}
	}
	for _, warning := range parsed.Warnings {
		d.Warnings = append(d.Warnings, s.name+": "+warning)
	}
	s.files, s.cells = nil, parsed.Cells
	return parsed.Plan, nil
}

// locate names the cell of a field, if it has one.
func (s *planSource) locate(field string) string {
	if cell, known := s.cells[field]; known {
		field = cell
	}
	return inFile(s.name)(field)
}

// LoadEarlier reads the plan with which the day's own is to be compared.
func (d *Day) LoadEarlier(stdin io.Reader, path string) (*pb.Plan, error) {
	if path == standardStream && d.usedStdin {
		return nil, exit.Usagef("only one file can come from standard input")
	}
	if err := d.earlier.read(path, stdin); err != nil {
		return nil, err
	}
	return d.earlier.parse(d)
}
