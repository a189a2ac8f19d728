package jobs

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/dockroute/dockroute/server/internal/embedded"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// manifest lists the jobs of an embedded store apart from NATS, so that it is known which a damaged store
// has lost. Each has a file, with a copy of its record, from before it is acknowledged until it is
// deleted. Only the file's name must last. An outside store has a nil manifest, which does nothing.
type manifest struct {
	folder string
	// completed is set once every job has been entered.
	completed bool
	// mu keeps a job's deletion from coming between its first record and its entry.
	mu sync.RWMutex
}

const completeMark = "complete"

func openManifest(dataFolder string) *manifest {
	m := &manifest{folder: filepath.Join(dataFolder, "manifest")}
	_, err := os.Stat(filepath.Join(m.folder, completeMark))
	m.completed = err == nil
	return m
}

func (m *manifest) isComplete() bool { return m != nil && m.completed }

func (m *manifest) path(r *Record) string { return filepath.Join(m.folder, r.serial()) }

func (m *manifest) has(r *Record) bool {
	_, err := os.Stat(m.path(r))
	return !errors.Is(err, fs.ErrNotExist)
}

// add adds a job once store has written it.
func (m *manifest) add(r *Record, store func() error) error {
	if m == nil {
		return store()
	}
	m.mu.RLock()
	defer m.mu.RUnlock()
	err := store()
	if err == nil && m.write(r) == nil { // otherwise the job stands, and is entered at the next start
		m.sync()
	}
	return err
}

func (m *manifest) write(r *Record) error {
	var data []byte
	if embedded.FreeSpace(m.folder) > embedded.CompactionRoom {
		data, _ = json.Marshal(r) // it has been stored, so it can be marshalled
	}
	return os.WriteFile(m.path(r), data, 0o600)
}

func (m *manifest) remove(r *Record) error {
	if m == nil {
		return nil
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	err := os.Remove(m.path(r))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	m.sync()
	return err
}

func (m *manifest) sync() {
	if folder, err := os.Open(m.folder); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system can sync a folder
	}
}

// complete enters the jobs that the manifest lacks. It must not run beside any other use.
func (m *manifest) complete(jobs []*Record) error {
	err := os.MkdirAll(m.folder, 0o700)
	for _, r := range jobs {
		if err == nil && !m.has(r) {
			err = m.write(r)
		}
	}
	if err != nil {
		return err
	}
	m.sync()
	return os.WriteFile(filepath.Join(m.folder, completeMark), nil, 0o600)
}

// missing gives what is known of the jobs in the manifest that are not among those present.
func (m *manifest) missing(present []*Record) (missing []*Record, _ error) {
	entries, err := os.ReadDir(m.folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	seen := map[string]bool{}
	for _, r := range present {
		seen[r.serial()] = true
	}
	for _, entry := range entries {
		id, request, _ := strings.Cut(entry.Name(), ".")
		if seen[entry.Name()] || !validID.MatchString(id) {
			continue
		}
		var was Record
		if data, err := os.ReadFile(filepath.Join(m.folder, entry.Name())); err != nil || json.Unmarshal(data, &was) != nil {
			was = Record{Created: time.Now().UTC()}
		}
		missing = append(missing, &Record{
			Format: commonFormat, ID: id, Name: was.Name, Caller: was.Caller, Created: was.Created, Digest: was.Digest,
			Request: natsstore.Blob{Name: id + "/" + request, Parts: max(was.Request.Parts, 1)},
		})
	}
	return missing, err
}
