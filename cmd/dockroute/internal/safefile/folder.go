package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dockroute/dockroute/solver/format"
)

// OpenFolder finds out whether tables can be written into a folder, which need not exist yet.
func OpenFolder(path string) (*Target, error) {
	path = filepath.Clean(path)
	staging, err := stageFor(path)
	if err != nil {
		return nil, err
	}
	return &Target{path: path, folder: true}, os.Remove(staging)
}

// stageFor makes an empty folder from which a rename reaches the given one.
func stageFor(folder string) (string, error) {
	parent := folder
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
		parent = filepath.Dir(folder)
	}
	staging := filepath.Join(parent, ".dockroute-"+rand.Text())
	return staging, os.Mkdir(staging, 0o777)
}

// WriteFolder makes a new folder appear whole. In one that exists, it replaces no file until all are written.
func (t *Target) WriteFolder(files []format.File) error {
	staging, err := stageFor(t.path)
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, f := range files {
		if err := (&Target{path: filepath.Join(staging, f.Name)}).Write(f.Data); err != nil {
			return err
		}
	}
	if _, err := os.Stat(t.path); err != nil {
		return os.Rename(staging, t.path)
	}
	for _, f := range files {
		if err := os.Rename(filepath.Join(staging, f.Name), filepath.Join(t.path, f.Name)); err != nil {
			return err
		}
	}
	return nil
}
