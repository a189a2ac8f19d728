package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"

	"github.com/spf13/pflag"
	"google.golang.org/protobuf/encoding/protojson"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/live"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const (
	progressAuto = "auto"
	progressJSON = "json"
	progressNone = "none"
)

// progressFlags say how a search is shown while it runs.
type progressFlags struct {
	style string
	// hint says what Ctrl-C does, if not to stop the search.
	hint string
}

func (f *progressFlags) register(flags *pflag.FlagSet) {
	f.style = progressAuto
	flags.Var(oneWordOf(&f.style, progressAuto, progressJSON, progressNone), "progress",
		"auto shows a live view on a terminal")
}

// watch returns the callback for a solve, nil if nothing is shown, and a function
// to call before anything else is printed.
func (f *progressFlags) watch(ctx context.Context, stderr io.Writer) (onProgress func(*pb.Progress), finish func()) {
	switch f.style {
	case progressJSON:
		return func(p *pb.Progress) { writeProgressLine(stderr, p) }, func() {}
	case progressAuto:
		if view := live.Open(ctx, stderr); view != nil {
			view.SetHint(f.hint)
			return view.Update, view.Close
		}
	}
	return nil, func() {}
}

// writeProgressLine drops errors: a lost report is no reason to lose the plan.
func writeProgressLine(w io.Writer, p *pb.Progress) {
	var line bytes.Buffer
	// protojson varies its spacing from build to build; Compact undoes that.
	if data, err := protojson.Marshal(p); err == nil && json.Compact(&line, data) == nil {
		line.WriteByte('\n')
		_, _ = line.WriteTo(w)
	}
}
