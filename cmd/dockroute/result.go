package main

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// outputFlags say where a command's output goes, and in what form.
type outputFlags struct {
	format format.Format
	path   string
	// formats lists those that the command can write, its default first.
	formats []format.Format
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
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.path), "."))
	if named := format.Format(extension); slices.Contains(f.formats, named) {
		return named
	}
	return f.formats[0]
}

// open refuses to replace the input, whose path may be empty.
func (f *outputFlags) open(stdout io.Writer, input string) (*output, error) {
	out, err := openOutput(f.path, stdout)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", f.path, cause(err))
	}
	if out.replaces(input) {
		out.close()
		return nil, usagef("--output would replace the day's own file, %s", input)
	}
	return out, nil
}

func (f *outputFlags) writeResult(out *output, stdout io.Writer, instance *pb.Instance, result *pb.Result) error {
	if out.stream == nil && result.Plan == nil && result.StopReason == pb.StopReason_STOP_REASON_CANCELLED {
		return nil // a search called off empty-handed is no reason to lose an earlier plan
	}
	var data bytes.Buffer
	if err := format.WriteResult(&data, f.chosenFormat(), instance, result); err != nil {
		return err
	}
	return f.rescue(out, stdout, data.Bytes())
}

// rescue sends data to out. If that fails it tries stdout, as the search may have been long.
func (f *outputFlags) rescue(out *output, stdout io.Writer, data []byte) error {
	err := out.write(data)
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
	var data bytes.Buffer
	if err := format.WriteInstance(&data, f.chosenFormat(), instance); err != nil {
		return err
	}
	if err := out.write(data.Bytes()); err != nil {
		return fmt.Errorf("cannot write the day: %w", cause(err))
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
