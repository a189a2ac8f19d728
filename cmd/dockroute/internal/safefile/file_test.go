//go:build unix

package safefile_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/safefile"
)

var must = clitest.Must

func writeNew(t *testing.T, path string, stdout io.Writer) {
	t.Helper()
	out, err := safefile.Open(path, stdout)
	must(t, err)
	defer out.Close()
	must(t, out.Write([]byte("new")))
}

func TestOutputFollowsLinksAndKeepsTheMode(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700))
	must(t, os.Symlink("a/b", "shortcut"))
	must(t, os.Symlink("../plan", "a/b/link"))
	writeNew(t, "shortcut/link", nil)
	if got := clitest.Content(t, "a/plan"); got != "new" {
		t.Errorf("through a dangling link, the file got %q", got)
	}

	must(t, os.WriteFile("a/plan", []byte("old and long"), 0))
	must(t, os.Chmod("a/plan", 0o640))
	reader, err := os.Open("a/plan")
	must(t, err)
	defer reader.Close()
	writeNew(t, "shortcut/link", nil)
	info, err := os.Stat("a/plan")
	must(t, err)
	if got := clitest.Content(t, "a/plan"); got != "new" || info.Mode().Perm() != 0o640 {
		t.Errorf("the file holds %q with mode %v", got, info.Mode())
	}
	if old, _ := io.ReadAll(reader); string(old) != "old and long" {
		t.Errorf("an earlier reader got %q", old)
	}
}

func TestOutputToADeviceIsAStream(t *testing.T) {
	out, err := safefile.Open(os.DevNull, nil)
	must(t, err)
	defer out.Close()
	if out.Stream() == nil {
		t.Errorf("%s would be replaced", os.DevNull)
	}
}

func TestOutputAppendsToAFileThatTheCallerHolds(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	defer log.Close()
	fmt.Fprint(log, "old ")
	descriptor := fmt.Sprint("/dev/fd/", log.Fd())
	writeNew(t, descriptor, log)
	writeNew(t, descriptor, nil)
	if got := clitest.Content(t, log.Name()); got != "old newnew" {
		t.Errorf("got %q", got)
	}
}
