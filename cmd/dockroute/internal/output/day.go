package output

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// WriteDay writes a day as one file, or as a folder of tables.
func (w *Writer) WriteDay(instance *pb.Instance) error {
	if w.format() == format.CSV {
		return w.writeTables(instance)
	}
	var data bytes.Buffer
	if err := format.WriteInstance(&data, w.format(), instance); err != nil {
		return err
	}
	if err := w.target.Write(data.Bytes()); err != nil {
		return fmt.Errorf("cannot write the day: %w", exit.Cause(err))
	}
	return nil
}

func (w *Writer) writeTables(instance *pb.Instance) error {
	if w.target.Folder() == "" {
		return exit.Usagef("a day in CSV is several files; name a folder for them with --output")
	}
	files, err := format.InstanceTables(instance)
	if err = cmp.Or(err, checkNoStrays(w.target.Folder(), files)); err != nil {
		return err
	}
	if err := w.target.WriteFolder(files); err != nil {
		return fmt.Errorf("cannot write %s: %w", w.target.Folder(), exit.Cause(err))
	}
	return nil
}

// checkNoStrays refuses a folder with other tables, which would be read as part of the day.
func checkNoStrays(folder string, files []format.File) error {
	names, _ := input.TextTables(folder)
	for _, name := range names {
		if !slices.ContainsFunc(files, func(f format.File) bool { return f.Name == name }) {
			return exit.Usagef("%s holds %s, which is no table of this day; remove it, or choose another folder", folder, name)
		}
	}
	return nil
}
