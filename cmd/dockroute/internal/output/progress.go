package output

import (
	"context"
	"io"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/live"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// The styles of Progress.
const (
	ProgressAuto = "auto"
	ProgressJSON = "json"
	ProgressNone = "none"
)

// Progress says how a search is shown while it runs.
type Progress struct {
	Style string
	// Hint says what Ctrl-C does, if not to stop the search.
	Hint string
}

// Watch returns the callback for a solve, nil if nothing is shown, and a function
// to call before anything else is printed.
func (p Progress) Watch(ctx context.Context, stderr io.Writer) (onProgress func(*pb.Progress), finish func()) {
	switch p.Style {
	case ProgressJSON:
		return func(report *pb.Progress) { writeProgressLine(stderr, report) }, func() {}
	case ProgressAuto:
		if view := live.Open(ctx, stderr); view != nil {
			view.SetHint(p.Hint)
			return view.Update, view.Close
		}
	}
	return nil, func() {}
}
