// Package safefile writes files and folders so that a failure leaves what was there.
package safefile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// Target is where a result goes: a stream that is written as it is, or a regular
// file that is replaced whole or not at all.
type Target struct {
	stream io.Writer
	opened *os.File // the stream, if it is ours to close
	path   string   // the file, with links resolved
	folder bool     // whether path is a folder of tables instead
}

// Open finds out whether path can be written, and changes nothing there.
func Open(path string, stdout io.Writer) (*Target, error) {
	if path == "" || path == Stdout {
		return &Target{stream: stdout}, nil
	}
	info, err := os.Stat(path)
	exists := err == nil
	if !exists && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if exists && isOpenAs(info, stdout) {
		return &Target{stream: stdout}, nil
	}
	target, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	if exists {
		// A rename would replace even a read-only file, so ask for the right to write.
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, err
		}
		if !info.Mode().IsRegular() || isDescriptor(target) {
			return &Target{stream: f, opened: f}, nil
		}
		f.Close()
	}
	// The trial file goes at once, so that a killed solve leaves nothing behind.
	trial, err := createBeside(target, 0o600)
	if err != nil {
		return nil, err
	}
	trial.Close()
	return &Target{path: target}, os.Remove(trial.Name())
}

// Stream is nil for a file or a folder that is replaced.
func (t *Target) Stream() io.Writer { return t.stream }

// Folder is empty unless the target is a folder.
func (t *Target) Folder() string {
	if t.folder {
		return t.path
	}
	return ""
}

// Write sends data to the stream, or makes it the whole of the file.
func (t *Target) Write(data []byte) error {
	if t.stream != nil {
		_, err := t.stream.Write(data)
		return err
	}
	f, err := createBeside(t.path, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	defer f.Close()
	if old, err := os.Stat(t.path); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes to keep
	}
	if _, err := f.Write(data); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	return os.Rename(f.Name(), t.path)
}

// Close closes what Open has opened.
func (t *Target) Close() {
	if t.opened != nil {
		t.opened.Close()
	}
}

// Replaces reports whether writing would replace the file at path.
func (t *Target) Replaces(path string) bool {
	ours, _ := os.Stat(t.path)
	theirs, _ := os.Stat(path)
	return os.SameFile(ours, theirs)
}

func createBeside(path string, mode fs.FileMode) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".dockroute-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}
