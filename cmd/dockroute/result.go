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

// resultFlags say where a result goes, and in what form.
type resultFlags struct {
	format format.Format
	path   string
}

func (f *resultFlags) register(flags *pflag.FlagSet) {
	flags.Var(oneWordOf(&f.format, format.Formats()...), "format", "form of the result (default by -o, or text)")
	flags.StringVarP(&f.path, "output", "o", "", "write the result to this `FILE`")
}

func (f *resultFlags) chosenFormat() format.Format {
	if f.format != "" {
		return f.format
	}
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.path), "."))
	if named := format.Format(extension); slices.Contains(format.Formats(), named) {
		return named
	}
	return format.Text
}

func (f *resultFlags) open(stdout io.Writer) (*output, error) {
	out, err := openOutput(f.path, stdout)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", f.path, cause(err))
	}
	return out, nil
}

// write sends a result to out. If that fails it tries stdout, as the search may
// have been long.
func (f *resultFlags) write(out *output, stdout io.Writer, instance *pb.Instance, result *pb.Result) error {
	if out.stream == nil && result.Plan == nil && result.StopReason == pb.StopReason_STOP_REASON_CANCELLED {
		return nil // a search called off empty-handed is no reason to lose an earlier plan
	}
	var data bytes.Buffer
	if err := format.WriteResult(&data, f.chosenFormat(), instance, result); err != nil {
		return err
	}
	err := out.write(data.Bytes())
	if err == nil {
		return nil
	}
	if out.stream != stdout {
		if _, again := data.WriteTo(stdout); again == nil {
			return fmt.Errorf("cannot write %s: %w; the result went to standard output", f.path, cause(err))
		}
	}
	return fmt.Errorf("cannot write the result: %w", cause(err))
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
