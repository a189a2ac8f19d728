package format

import (
	"fmt"
	"io"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/milp"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/tables"
)

// WriteInstance writes a day. If the form cannot hold all that the day says, it writes
// nothing and returns a *solver.InputError that names the fields. All but JSON need a valid day.
func WriteInstance(w io.Writer, f Format, instance *pb.Instance) error {
	switch f {
	case JSON:
		return writeJSON(w, instance)
	case XLSX:
		if _, err := solver.Validate(instance); err != nil {
			return err
		}
		return writeWorkbook(w, tables.Write(instance))
	case LP:
		return writeLP(w, instance)
	}
	return fmt.Errorf("unknown format %q; use one of %v", f, InstanceFormats())
}

func writeLP(w io.Writer, instance *pb.Instance) error {
	var faults problem.Faults
	p := problem.Build(instance, &faults)
	if milp.Check(instance, &faults); faults.List() == nil {
		return milp.Write(w, instance.Name, p)
	}
	err := &solver.InputError{}
	for _, f := range faults.List() {
		err.Problems = append(err.Problems, solver.FieldProblem(f))
	}
	return err
}
