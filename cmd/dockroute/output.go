package main

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks bounds a chain of symbolic links, as the kernel does.
const maxLinks = 40

// output is where a result goes: a stream that is written as it is, or a regular
// file that is replaced whole or not at all.
type output struct {
	stream io.Writer
	opened *os.File // the stream, if it is ours to close
	path   string   // the file, with links resolved
	folder bool     // whether path is a folder of tables instead
}

// openOutput finds out whether path can be written, and changes nothing there.
func openOutput(path string, stdout io.Writer) (*output, error) {
	if path == "" || path == standardStream {
		return &output{stream: stdout}, nil
	}
	info, err := os.Stat(path)
	exists := err == nil
	if !exists && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if exists && os.SameFile(info, stat(stdout)) {
		return &output{stream: stdout}, nil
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
			return &output{stream: f, opened: f}, nil
		}
		f.Close()
	}
	// The trial file goes at once, so that a killed solve leaves nothing behind.
	trial, err := createBeside(target, 0o600)
	if err != nil {
		return nil, err
	}
	trial.Close()
	return &output{path: target}, os.Remove(trial.Name())
}

// followLinks returns the file that path leads to, which need not exist yet.
func followLinks(path string) (string, error) {
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		link, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link // Join would drop "link/.." unresolved
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

// isDescriptor reports whether path names a file that the caller holds open, as
// /dev/stderr does. Replacing that file would cut the caller off from it.
func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/proc/") || strings.HasPrefix(path, "/dev/fd/")
}

func createBeside(path string, mode fs.FileMode) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".dockroute-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func (o *output) write(data []byte) error {
	if o.stream != nil {
		_, err := o.stream.Write(data)
		return err
	}
	f, err := createBeside(o.path, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	defer f.Close()
	if old, err := os.Stat(o.path); err == nil {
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
	return os.Rename(f.Name(), o.path)
}

func (o *output) close() {
	if o.opened != nil {
		o.opened.Close()
	}
}

// replaces reports whether writing would replace the file at path.
func (o *output) replaces(path string) bool {
	ours, _ := os.Stat(o.path)
	theirs, _ := os.Stat(path)
	return os.SameFile(ours, theirs)
}
