package format

import (
	"fmt"
	"io"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/lp"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
)

// WriteInstance writes a day. If the form cannot hold all that the day says, it writes
// nothing and returns a *solver.InputError that names the fields. So it does if the file would
// be too large to read again. All but JSON need a valid day.
func WriteInstance(w io.Writer, f Format, instance *pb.Instance) error {
	switch f {
	case JSON:
		return json.Write(w, instance)
	case XLSX:
		if _, err := solver.Validate(instance); err != nil {
			return err
		}
		return tables.WriteDayWorkbook(w, instance)
	case LP:
		return lp.Write(w, instance)
	}
	return fmt.Errorf("unknown format %q; use one of %v", f, InstanceFormats())
}
