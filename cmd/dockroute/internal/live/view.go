// Package live shows a running search on a terminal.
package live

import (
	"cmp"
	"context"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const (
	// firstFrame is late enough that a quick solve does not flash.
	firstFrame = 200 * time.Millisecond
	nextFrame  = 50 * time.Millisecond
)

// View draws the latest report from a goroutine of its own, so that neither a slow
// terminal nor a flood of reports affects the other side.
type View struct {
	stop context.CancelFunc
	done chan struct{}

	mu      sync.Mutex
	latest  *pb.Progress
	history history
	// waiting is that cost of the best plan, on a timed day. Only some reports bring a plan.
	waiting *float64
	// late is its cost of lateness.
	late float64
	hint string
}

// Open starts a view on w. It returns nil unless w is a terminal that can move its
// cursor. The view erases itself when ctx ends, in case the process is then killed.
func Open(ctx context.Context, w io.Writer) *View {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	fd := int(f.Fd())
	return start(ctx, &screen{w: w}, themeFor(os.Getenv), func() (width, height int, ours bool) {
		width, height, _ = term.GetSize(fd)
		return cmp.Or(max(width, 0), 80), cmp.Or(max(height, 0), 24), inForeground(fd)
	})
}

// window gives the terminal's present size, and whether this process may draw on it.
type window func() (width, height int, ours bool)

func start(ctx context.Context, s *screen, t theme, size window) *View {
	v := &View{done: make(chan struct{})}
	ctx, v.stop = context.WithCancel(ctx)
	go func() {
		defer close(v.done)
		for wait := firstFrame; ctx.Err() == nil; wait = nextFrame {
			select {
			case <-ctx.Done():
			case <-time.After(wait):
				if width, height, ours := size(); ours {
					// The last column would wrap on some terminals, and one row holds the cursor.
					s.draw(v.render(t, width-1, height-1))
				}
			}
		}
		if _, _, ours := size(); ours {
			s.erase()
		}
	}()
	return v
}

func (v *View) render(t theme, width, height int) []string {
	v.mu.Lock()
	defer v.mu.Unlock()
	return frame{theme: t, width: width, height: height, progress: v.latest, history: &v.history, waiting: v.waiting, late: v.late, hint: v.hint}.lines()
}

// SetHint replaces the last line, which says what Ctrl-C does, unless text is empty.
func (v *View) SetHint(text string) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.hint = text
}

// Update takes the next report.
func (v *View) Update(p *pb.Progress) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.latest = p
	if len(p.Plan.GetUnloadings()) > 0 {
		v.waiting = new(p.Plan.WaitingCost)
	}
	if p.Plan != nil {
		v.late = p.Plan.LateCost
	}
	if p.BestCost != nil {
		v.history.add(*p.BestCost)
	}
}

// Close erases the view, and leaves the cursor where the view began.
func (v *View) Close() {
	v.stop()
	<-v.done
}
