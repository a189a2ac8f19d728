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
)

// roll lists the jobs of an embedded store apart from NATS, so that it is known which a damaged store
// has lost. Each has a file, with a copy of its record, from before it is acknowledged until it is
// deleted. Only the file's name must last. An outside store has a nil roll, which does nothing.
type roll struct {
	folder string
	// completed is set once every job has been entered.
	completed bool
	// mu keeps a job's deletion from coming between its first record and its entry.
	mu sync.RWMutex
}

const completeMark = "complete"

func openRoll(dataFolder string) *roll {
	l := &roll{folder: filepath.Join(dataFolder, "roll")}
	_, err := os.Stat(filepath.Join(l.folder, completeMark))
	l.completed = err == nil
	return l
}

func (s *Store) roll() *roll {
	if s.embedded == nil {
		return nil
	}
	return s.embedded.roll
}

func (l *roll) isComplete() bool { return l != nil && l.completed }

func (l *roll) path(r *record) string { return filepath.Join(l.folder, r.serial()) }

func (l *roll) has(r *record) bool {
	_, err := os.Stat(l.path(r))
	return !errors.Is(err, fs.ErrNotExist)
}

// enter adds a job once store has written it.
func (l *roll) enter(r *record, store func() error) error {
	if l == nil {
		return store()
	}
	l.mu.RLock()
	defer l.mu.RUnlock()
	err := store()
	if err == nil && l.write(r) == nil { // otherwise the job stands, and is entered at the next start
		l.sync()
	}
	return err
}

func (l *roll) write(r *record) error {
	var data []byte
	if freeSpace(l.folder) > compactionRoom {
		data, _ = json.Marshal(r) // it has been stored, so it can be marshalled
	}
	return os.WriteFile(l.path(r), data, 0o600)
}

func (l *roll) strike(r *record) error {
	if l == nil {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	err := os.Remove(l.path(r))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	l.sync()
	return err
}

func (l *roll) sync() {
	if folder, err := os.Open(l.folder); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system can sync a folder
	}
}

// complete enters the jobs that the roll lacks. It must not run beside any other use.
func (l *roll) complete(jobs []*record) error {
	err := os.MkdirAll(l.folder, 0o700)
	for _, r := range jobs {
		if err == nil && !l.has(r) {
			err = l.write(r)
		}
	}
	if err != nil {
		return err
	}
	l.sync()
	return os.WriteFile(filepath.Join(l.folder, completeMark), nil, 0o600)
}

// absentees gives what is known of the jobs on the roll that are not among those present.
func (l *roll) absentees(present []*record) (absent []*record, _ error) {
	entries, err := os.ReadDir(l.folder)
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
		var was record
		if data, err := os.ReadFile(filepath.Join(l.folder, entry.Name())); err != nil || json.Unmarshal(data, &was) != nil {
			was = record{Created: time.Now().UTC()}
		}
		absent = append(absent, &record{
			Format: formatVersion, ID: id, Name: was.Name, Caller: was.Caller, Created: was.Created, Digest: was.Digest,
			Request: blob{Name: id + "/" + request, Parts: max(was.Request.Parts, 1)},
		})
	}
	return absent, err
}
