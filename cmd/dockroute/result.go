package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// outputFlags say where a command's output goes, and in what form.
type outputFlags struct {
	format format.Format
	path   string
	// formats lists those that the command can write, its default first.
	formats []format.Format
	// ofDay is whether the output is a day, rather than a result.
	ofDay bool
}

func (f *outputFlags) registerForDay(flags *pflag.FlagSet) {
	f.ofDay = true
	f.register(flags, "day", slices.Insert(format.InstanceFormats(), 1, format.CSV)...)
}

func (f *outputFlags) register(flags *pflag.FlagSet, what string, formats ...format.Format) {
	f.formats = formats
	flags.Var(oneWordOf(&f.format, formats...), "format", fmt.Sprintf("form of the %s (default by -o, or %s)", what, formats[0]))
	flags.StringVarP(&f.path, "output", "o", "", fmt.Sprintf("write the %s to this `FILE`", what))
}

func (f *outputFlags) chosenFormat() format.Format {
	if f.format != "" {
		return f.format
	}
	if info, err := os.Stat(f.path); (err == nil && info.IsDir() || strings.HasSuffix(f.path, "/")) && slices.Contains(f.formats, format.CSV) {
		return format.CSV
	}
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.path), "."))
	if named := format.Format(extension); slices.Contains(f.formats, named) {
		return named
	}
	return f.formats[0]
}

// open refuses to replace the input, whose path may be empty.
func (f *outputFlags) open(stdout io.Writer, input string) (*output, error) {
	out, err := f.openTarget(stdout)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", f.path, cause(err))
	}
	if out.stream != nil && f.chosenFormat() == format.XLSX && isTerminal(out.stream) {
		out.close()
		return nil, usagef("a workbook is of no use on a terminal; name a file for it with --output")
	}
	if out.replaces(input) {
		out.close()
		return nil, usagef("--output would replace the day's own file, %s", input)
	}
	return out, nil
}

// openTarget takes CSV to a folder, unless it is a result's and the path is a stream or ends in .csv.
func (f *outputFlags) openTarget(stdout io.Writer) (*output, error) {
	info, err := os.Stat(f.path)
	isFolder := err == nil && info.IsDir() || err != nil && f.path != "" && f.path != standardStream && (f.ofDay || !strings.EqualFold(filepath.Ext(f.path), ".csv"))
	if isFolder && f.chosenFormat() == format.CSV {
		return openFolder(f.path)
	}
	return openOutput(f.path, stdout)
}

// check finds out, before any search, whether the day can be written in the chosen form.
func (f *outputFlags) check(d *day) error {
	if f.chosenFormat() != format.GeoJSON {
		return nil
	}
	return d.locate(format.WriteResult(io.Discard, format.GeoJSON, d.instance, &pb.Result{}))
}

func (f *outputFlags) writeResult(out *output, stdout io.Writer, instance *pb.Instance, result *pb.Result) error {
	if out.stream == nil && result.Plan == nil && result.StopReason == pb.StopReason_STOP_REASON_CANCELLED {
		return nil // a search called off empty-handed is no reason to lose an earlier plan
	}
	var data bytes.Buffer
	err := format.WriteResult(&data, f.chosenFormat(), instance, result)
	if err == nil && out.folder {
		var files []format.File
		if files, err = format.ResultTables(instance, result); err == nil {
			err = out.writeFolder(files)
		}
	} else if err == nil {
		err = out.write(data.Bytes())
	}
	if err != nil && (f.chosenFormat() == format.XLSX || data.Len() == 0) { // a workbook is of no use on a terminal
		data.Reset()
		_ = format.WriteResult(&data, format.JSON, instance, result) // err says more
	}
	return f.rescue(err, out, stdout, data.Bytes())
}

// rescue sends data to stdout if writing it to out has failed, as the search may have been long.
func (f *outputFlags) rescue(err error, out *output, stdout io.Writer, data []byte) error {
	if err == nil {
		return nil
	}
	if out.stream != stdout {
		if _, again := stdout.Write(data); again == nil {
			return fmt.Errorf("cannot write %s: %w; the result went to standard output", f.path, cause(err))
		}
	}
	return fmt.Errorf("cannot write the result: %w", cause(err))
}

func (f *outputFlags) writeInstance(out *output, instance *pb.Instance) error {
	if f.chosenFormat() == format.CSV {
		return writeTables(out, instance)
	}
	var data bytes.Buffer
	if err := format.WriteInstance(&data, f.chosenFormat(), instance); err != nil {
		return err
	}
	if err := out.write(data.Bytes()); err != nil {
		return fmt.Errorf("cannot write the day: %w", cause(err))
	}
	return nil
}

func writeTables(out *output, instance *pb.Instance) error {
	if !out.folder {
		return usagef("a day in CSV is several files; name a folder for them with --output")
	}
	files, err := format.InstanceTables(instance)
	if err = cmp.Or(err, out.checkNoStrays(files)); err != nil {
		return err
	}
	if err := out.writeFolder(files); err != nil {
		return fmt.Errorf("cannot write %s: %w", out.path, cause(err))
	}
	return nil
}

// remark tells people what they would miss when the result goes to a file, or has
// a form with no room for it.
func remark(w io.Writer, result *pb.Result) {
	for _, warning := range result.Warnings {
		fmt.Fprintln(w, "dockroute: warning:", warning)
	}
	switch result.Status {
	case pb.Status_STATUS_INFEASIBLE:
		fmt.Fprintln(w, "dockroute: the day is impossible")
	case pb.Status_STATUS_NOT_FOUND:
		fmt.Fprintln(w, "dockroute: no feasible plan was found")
	}
	for _, v := range result.Violations {
		fmt.Fprintln(w, "  "+v.Message)
	}
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
