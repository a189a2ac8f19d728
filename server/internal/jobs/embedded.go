package jobs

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
)

// reserve is the disk space that is left to NATS's own bookkeeping. Once one of its writes
// has failed, it takes no more until it is restarted.
const reserve = 1 << 20

// embedded is a NATS server inside this process. It listens on no port.
type embedded struct {
	folder string
	logger *slog.Logger
	lock   *flock.Flock
	held   heldSpace
	roll   *roll
	// free measures the disk. Tests replace it.
	free   atomic.Pointer[func(folder string) int64]
	server atomic.Pointer[natsserver.Server]

	stop     context.CancelFunc
	guarding sync.WaitGroup
}

func embed(folder string, logger *slog.Logger) (*embedded, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("making the data folder: %w", err)
	}
	// NATS itself would let two processes open one store, and lose their writes.
	e := &embedded{folder: folder, logger: logger, lock: flock.New(filepath.Join(folder, "lock"))}
	e.held.folder, e.held.path = folder, filepath.Join(folder, "spare")
	e.free.Store(new(freeSpace))
	if locked, err := e.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("locking the data folder: %w", err)
	} else if !locked {
		return nil, fmt.Errorf("the data folder %s is in use by another server; give each its own, or have them share a NATS", folder)
	}
	// Without its indexes NATS checks every message as it starts. With them it would meet damage only when a job is read.
	e.drop("msgs/index.db")
	e.held.adjust()
	// Setting up rewrites a few small files. If no space is held for that, it borrows the consumer's, and makes the consumer last.
	if e.held.makeWay(); freeSpace(folder) == 0 {
		e.drop("obs/*")
	}
	if err := e.start(); err != nil {
		return nil, errors.Join(err, e.lock.Unlock())
	}
	var ctx context.Context
	ctx, e.stop = context.WithCancel(context.Background())
	e.guarding.Go(func() { e.guard(ctx) })
	return e, nil
}

// drop removes files that NATS can make again.
func (e *embedded) drop(pattern string) {
	files, _ := fs.Glob(os.DirFS(e.folder), "jetstream/*/streams/*/"+pattern) // the pattern is well formed
	for _, file := range files {
		if err := os.RemoveAll(filepath.Join(e.folder, file)); err != nil {
			e.logger.Warn("preparing the job store", "error", err)
		}
	}
}

func (e *embedded) start() error {
	e.held.makeWay()
	options := &natsserver.Options{
		ServerName: "dockroute", DontListen: true, NoSigs: true,
		JetStream: true, StoreDir: e.folder, JetStreamMaxStore: 1 << 60, JetStreamMaxMemory: 1 << 30,
		SyncAlways: true, // otherwise it acknowledges what it syncs only two minutes later
	}
	// NATS gives back the space of deleted jobs at this interval. Without room for that it fails each time, so then it had better be rare.
	if freeSpace(e.folder) >= compactionRoom {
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
func (e *embedded) InProcessConn() (net.Conn, error) { return e.server.Load().InProcessConn() }

// guard restarts a server that a full disk has put out of action.
func (e *embedded) guard(ctx context.Context) {
	for ailing := false; pause(ctx, time.Second); {
		e.held.adjust()
		server := e.server.Load()
		healthy := server.JetStreamEnabled() && server.Healthz(&natsserver.HealthzOptions{}).Error == ""
		if ailing = !healthy && !ailing; healthy || ailing { // one bad look may only mean that a stream is being made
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

func (e *embedded) close() {
	e.stop()
	e.guarding.Wait()
	e.server.Load().Shutdown()
	e.server.Load().WaitForShutdown()
	_ = e.lock.Unlock() // it ends with the process at the latest
}

func (e *embedded) hasRoom(bytes int) bool {
	e.held.yield(int64(bytes) + reserve)
	return (*e.free.Load())(e.folder) >= int64(bytes)+reserve
}

// room refuses a write that would leave too little of an embedded store's disk.
func (s *Store) room(bytes int) error {
	if s.embedded != nil && !s.embedded.hasRoom(bytes) {
		return errDiskFull
	}
	return nil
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
