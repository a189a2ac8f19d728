// Package router connects a command to the OSRM or Valhalla that its flags name.
package router

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/roads"
)

const (
	// noCache is the folder that turns the cache off.
	noCache = "off"
	// traceAfterStop is how long shapes may hold back the plan of a search that was stopped.
	traceAfterStop = 3 * time.Second
)

// Settings are the flags about roads.
type Settings struct {
	OSRM, Valhalla string
	Cache          string
	CacheMiB       int
	Parallel       int
	Timeout        time.Duration
	// OnServer asks for the router of a server.
	OnServer bool

	router *roads.Router
}

// Open gives nil if no router is named. With no folder for it, the cache is in memory.
func (s *Settings) Open() (*roads.Router, error) {
	config := roads.Config{CacheDir: s.Cache, CacheBytes: int64(s.CacheMiB) << 20, Parallel: s.Parallel, Timeout: s.Timeout}
	if s.Cache == noCache {
		config.CacheBytes = -1
	}
	open, flag := roads.OSRM, "--osrm"
	switch {
	case s.OSRM == "" && s.Valhalla == "":
		return nil, nil //nolint:nilnil // to have no router is usual
	case s.OSRM != "" && s.Valhalla != "":
		return nil, exit.Usagef("give --osrm or --valhalla, not both")
	case s.OnServer:
		return nil, exit.Usagef("--roads asks the server's router; give it, or name a router, but not both")
	case s.Valhalla != "":
		open, flag = roads.Valhalla, "--valhalla"
	}
	router, err := open(s.OSRM+s.Valhalla, config)
	if err != nil {
		return nil, exit.Usagef("%s: %w", flag, err)
	}
	return router, nil
}

// Load is input.Load, for a day that gets its roads as the flags say.
func (s *Settings) Load(ctx context.Context, stdin io.Reader, stderr io.Writer, progress output.Progress, path, planPath string, o input.Overrides) (_ *input.Day, err error) {
	if folder, err := os.UserCacheDir(); err == nil {
		s.Cache = cmp.Or(s.Cache, filepath.Join(folder, "dockroute", "roads"))
	}
	if s.router, err = s.Open(); err != nil {
		return nil, err
	}
	if o.Roads = s.OnServer || s.router != nil; s.router != nil {
		o.Fill = func(day *pb.Instance) (*pb.Instance, []string, error) { return s.fill(ctx, stderr, progress, day) }
	}
	return input.Load(stdin, path, planPath, o)
}

func (s *Settings) fill(ctx context.Context, stderr io.Writer, progress output.Progress, day *pb.Instance) (*pb.Instance, []string, error) {
	defer s.router.Close()
	ctx, release := exit.StopOnSignal(ctx) // so that the answers so far are kept
	defer release()
	show, finish := progress.Watch(ctx, stderr)
	filled, warnings, err := s.router.Fill(ctx, day, func(done float64) {
		if show != nil {
			show(&pb.Progress{Queued: true, RoadsDone: &done})
		}
	})
	if finish(); ctx.Err() != nil {
		fmt.Fprintln(stderr, "dockroute: stopped before the router had given all the roads")
		return nil, nil, exit.ErrNoPlan
	}
	return filled, warnings, err
}

// Trace gives a plan the shapes of its routes, if the day was loaded with a router and the output has a use
// for them. A plan is worth more than those, so a failure is only a warning, and a stop leaves them a moment.
func (s *Settings) Trace(ctx context.Context, out *output.Writer, day *pb.Instance, plan *pb.Plan) (warnings []string) {
	if s.router == nil || !out.HoldsShapes() {
		return nil
	}
	defer s.router.Close()
	tracing, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(traceAfterStop, cancel) })()
	if err := s.router.Trace(tracing, day, plan); err != nil {
		return []string{fmt.Sprintf("maps draw some routes in straight lines, though their distances and times are those of the roads: %v", err)}
	}
	return nil
}
