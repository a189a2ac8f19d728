package input

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// standardStream is the path that stands for standard input.
const standardStream = "-"

// readFile reads a path, or stdin for "-". Whatever goes wrong is bad input.
func readFile(path string, stdin io.Reader) (format.File, error) {
	file := format.File{Name: path}
	var err error
	if path == standardStream {
		file.Name = "stdin"
		file.Data, err = readAtMost(stdin, format.MaxFileSize)
	} else {
		file.Data, err = readPath(path)
	}
	if err != nil {
		return file, unreadable(file.Name, err)
	}
	return file, nil
}

// readDay reads one file, or the tables of a folder, and gives the name to use in messages.
func readDay(path string, stdin io.Reader) (name string, files []format.File, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() && path != standardStream {
		files, err = readFolder(path)
		return path, files, err
	}
	file, err := readFile(path, stdin)
	return file.Name, []format.File{file}, err
}

func unreadable(name string, err error) error {
	return &solver.InputError{Problems: []solver.FieldProblem{{Field: name, Description: exit.Cause(err).Error()}}}
}

func readPath(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return readAtMost(f, format.MaxFileSize)
}

// readAtMost refuses a file by its size, and a stream once it passes the limit.
func readAtMost(r io.Reader, limit int64) ([]byte, error) {
	tooLarge := fmt.Errorf("is larger than the limit of %d MiB", limit>>20)
	if size, known := sizeOf(r); known {
		if size > limit {
			return nil, tooLarge
		}
		data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err := data.ReadFrom(io.LimitReader(r, limit+1))
		return data.Bytes(), err
	}
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

// sizeOf knows the size of a regular file only.
func sizeOf(r io.Reader) (size int64, known bool) {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size(), true
		}
	}
	return 0, false
}
