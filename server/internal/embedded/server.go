// Package embedded runs a NATS server inside this process, and keeps it working on a full disk.
package embedded

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"
	natsserver "github.com/nats-io/nats-server/v2/server"

	"github.com/dockroute/dockroute/server/internal/pause"
)

// Margin is the disk space that is left to NATS's own bookkeeping. Once one of its writes
// has failed, it takes no more until it is restarted.
const Margin = 1 << 20

// Server is a NATS server inside this process. It listens on no port.
type Server struct {
	folder  string
	logger  *slog.Logger
	lock    *flock.Flock
	reserve reserveFile
	// Free measures the disk. Tests replace it.
	Free   atomic.Pointer[func(folder string) int64]
	server atomic.Pointer[natsserver.Server]

	stop        context.CancelFunc
	supervising sync.WaitGroup
}

// Start locks a data folder, and starts a server on it.
func Start(folder string, logger *slog.Logger) (*Server, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("making the data folder: %w", err)
	}
	// NATS itself would let two processes open one store, and lose their writes.
	e := &Server{folder: folder, logger: logger, lock: flock.New(filepath.Join(folder, "lock"))}
	e.reserve.folder, e.reserve.path = folder, filepath.Join(folder, "spare")
	e.Free.Store(new(FreeSpace))
	if locked, err := e.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("locking the data folder: %w", err)
	} else if !locked {
		return nil, fmt.Errorf("the data folder %s is in use by another server; give each its own, or have them share a NATS", folder)
	}
	// Without its indexes NATS checks every message as it starts. With them it would meet damage only when a job is read.
	e.drop("msgs/index.db")
	e.reserve.adjust()
	// Setting up rewrites a few small files. If no space is held for that, it borrows the consumer's, and makes the consumer last.
	if e.reserve.makeWay(); FreeSpace(folder) == 0 {
		e.drop("obs/*")
	}
	if err := e.start(); err != nil {
		return nil, errors.Join(err, e.lock.Unlock())
	}
	var ctx context.Context
	ctx, e.stop = context.WithCancel(context.Background())
	e.supervising.Go(func() { e.supervise(ctx) })
	return e, nil
}

// drop removes files that NATS can make again.
func (e *Server) drop(pattern string) {
	files, _ := fs.Glob(os.DirFS(e.folder), "jetstream/*/streams/*/"+pattern) // the pattern is well formed
	for _, file := range files {
		if err := os.RemoveAll(filepath.Join(e.folder, file)); err != nil {
			e.logger.Warn("preparing the job store", "error", err)
		}
	}
}

func (e *Server) start() error {
	e.reserve.makeWay()
	options := &natsserver.Options{
		ServerName: "dockroute", DontListen: true, NoSigs: true,
		JetStream: true, StoreDir: e.folder, JetStreamMaxStore: 1 << 60, JetStreamMaxMemory: 1 << 30,
		SyncAlways: true, // otherwise it acknowledges what it syncs only two minutes later
	}
	// NATS gives back the space of deleted jobs at this interval. Without room for that it fails each time, so then it had better be rare.
	if FreeSpace(e.folder) >= CompactionRoom {
		options.SyncInterval = 2 * time.Second
	}
	server, err := natsserver.NewServer(options)
	if err != nil {
		return fmt.Errorf("setting up NATS: %w", err)
	}
	log := &natsLog{Logger: e.logger}
	server.SetLoggerV2(log, false, false, false)
	if server.Start(); log.fatal.Load() != nil || !server.ReadyForConnections(time.Minute) {
		server.Shutdown()
		return fmt.Errorf("the job store in %s cannot be opened; the log says why", e.folder)
	}
	e.server.Store(server)
	return nil
}

// InProcessConn connects to whichever server runs now.
func (e *Server) InProcessConn() (net.Conn, error) { return e.Current().InProcessConn() }

// Current is the server that runs now. A restart replaces it.
func (e *Server) Current() *natsserver.Server { return e.server.Load() }

// supervise restarts a server that a full disk has put out of action.
func (e *Server) supervise(ctx context.Context) {
	for suspect := false; pause.For(ctx, time.Second); {
		e.reserve.adjust()
		server := e.server.Load()
		healthy := server.JetStreamEnabled() && server.Healthz(&natsserver.HealthzOptions{}).Error == ""
		if suspect = !healthy && !suspect; healthy || suspect { // one bad look may only mean that a stream is being made
			continue
		}
		e.logger.Warn("restarting the job store")
		server.Shutdown()
		server.WaitForShutdown()
		if err := e.start(); err != nil {
			e.logger.Error("restarting the job store", "error", err)
		}
	}
}

// Close stops the server, and unlocks its folder.
func (e *Server) Close() {
	e.stop()
	e.supervising.Wait()
	e.server.Load().Shutdown()
	e.server.Load().WaitForShutdown()
	_ = e.lock.Unlock() // it ends with the process at the latest
}

// MakeWay comes before a small write that must go through on a full disk.
func (e *Server) MakeWay() { e.reserve.makeWay() }

// HasRoom reports whether a write would leave the margin free.
func (e *Server) HasRoom(bytes int) bool {
	e.reserve.release(int64(bytes) + Margin)
	return (*e.Free.Load())(e.folder) >= int64(bytes)+Margin
}

// natsLog passes on what an operator needs of NATS's log.
type natsLog struct {
	*slog.Logger
	fatal atomic.Pointer[string]
}

func (l *natsLog) Noticef(format string, v ...any) { l.Debug("NATS: " + fmt.Sprintf(format, v...)) }
func (l *natsLog) Warnf(format string, v ...any)   { l.Warn("NATS: " + fmt.Sprintf(format, v...)) }
func (l *natsLog) Errorf(format string, v ...any)  { l.Error("NATS: " + fmt.Sprintf(format, v...)) }
func (l *natsLog) Debugf(string, ...any)           {}
func (l *natsLog) Tracef(string, ...any)           {}

func (l *natsLog) Fatalf(format string, v ...any) {
	l.fatal.Store(&format)
	l.Errorf(format, v...)
}
