// Package output writes what the commands have to say, in the form and to the place that the user chose.
package output

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/safefile"
	"github.com/dockroute/dockroute/solver/format"
)

// Settings say where a command's output goes, and in what form.
type Settings struct {
	// Format may be empty, and then follows from Path.
	Format format.Format
	Path   string
	// Formats lists those that the command can write, its default first.
	Formats []format.Format
	// OfDay is whether the output is a day, rather than a result.
	OfDay bool
}

// Writer is an output that is known to be writable.
type Writer struct {
	settings Settings
	target   *safefile.Target
	stdout   io.Writer
}

func (s Settings) chosenFormat() format.Format {
	if s.Format != "" {
		return s.Format
	}
	if info, err := os.Stat(s.Path); (err == nil && info.IsDir() || strings.HasSuffix(s.Path, "/")) && slices.Contains(s.Formats, format.CSV) {
		return format.CSV
	}
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(s.Path), "."))
	if named := format.Format(extension); slices.Contains(s.Formats, named) {
		return named
	}
	return s.Formats[0]
}

// Open refuses to replace the input, whose path may be empty.
func (s Settings) Open(stdout io.Writer, inputPath string, further ...string) (*Writer, error) {
	target, err := s.openTarget(stdout)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", s.Path, exit.Cause(err))
	}
	if target.Stream() != nil && s.chosenFormat() == format.XLSX && isTerminal(target.Stream()) {
		target.Close()
		return nil, exit.Usagef("a workbook is of no use on a terminal; name a file for it with --output")
	}
	for _, path := range append([]string{inputPath}, further...) {
		if target.Replaces(path) {
			target.Close()
			return nil, exit.Usagef("--output would replace the day's own file, %s", path)
		}
	}
	return &Writer{s, target, stdout}, nil
}

// openTarget takes CSV to a folder, unless it is a result's and the path is a stream or ends in .csv.
func (s Settings) openTarget(stdout io.Writer) (*safefile.Target, error) {
	info, err := os.Stat(s.Path)
	isFolder := err == nil && info.IsDir() || err != nil && s.Path != "" && s.Path != safefile.Stdout && (s.OfDay || !strings.EqualFold(filepath.Ext(s.Path), ".csv"))
	if isFolder && s.chosenFormat() == format.CSV {
		return safefile.OpenFolder(s.Path)
	}
	return safefile.Open(s.Path, stdout)
}

// Close releases the output.
func (w *Writer) Close() { w.target.Close() }

func (w *Writer) format() format.Format { return w.settings.chosenFormat() }

// rescue sends data to stdout if writing it has failed, as the search may have been long.
func (w *Writer) rescue(err error, data []byte) error {
	if err == nil {
		return nil
	}
	if w.target.Stream() != w.stdout {
		if _, again := w.stdout.Write(data); again == nil {
			return fmt.Errorf("cannot write %s: %w; the result went to standard output", w.settings.Path, exit.Cause(err))
		}
	}
	return fmt.Errorf("cannot write the result: %w", exit.Cause(err))
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
