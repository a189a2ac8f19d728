package flags

import (
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/solver/format"
)

// Output registers --format and --output, for a command that writes what in one of the formats, by default the first.
func Output(set *pflag.FlagSet, s *output.Settings, what string, formats ...format.Format) {
	s.Formats = formats
	set.Var(flagvalue.OneWordOf(&s.Format, formats...), "format", fmt.Sprintf("form of the %s (default by -o, or %s)", what, formats[0]))
	set.StringVarP(&s.Path, "output", "o", "", fmt.Sprintf("write the %s to this `FILE`", what))
}

// DayOutput is Output for a command that writes a day.
func DayOutput(set *pflag.FlagSet, s *output.Settings) {
	s.OfDay = true
	Output(set, s, "day", slices.Insert(format.InstanceFormats(), 1, format.CSV)...)
}

// Progress registers --progress.
func Progress(set *pflag.FlagSet, p *output.Progress) {
	p.Style = output.ProgressAuto
	set.Var(flagvalue.OneWordOf(&p.Style, output.ProgressAuto, output.ProgressJSON, output.ProgressNone), "progress",
		"auto shows a live view on a terminal")
}
