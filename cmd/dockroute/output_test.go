//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func writeNew(t *testing.T, path string, stdout io.Writer) {
	t.Helper()
	out, err := openOutput(path, stdout)
	must(t, err)
	defer out.close()
	must(t, out.write([]byte("new")))
}

func TestOutputFollowsLinksAndKeepsTheMode(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700))
	must(t, os.Symlink("a/b", "shortcut"))
	must(t, os.Symlink("../plan", "a/b/link"))
	writeNew(t, "shortcut/link", nil)
	if got := content(t, "a/plan"); got != "new" {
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
	if got := content(t, "a/plan"); got != "new" || info.Mode().Perm() != 0o640 {
		t.Errorf("the file holds %q with mode %v", got, info.Mode())
	}
	if old, _ := io.ReadAll(reader); string(old) != "old and long" {
		t.Errorf("an earlier reader got %q", old)
	}
}

func TestOutputToADeviceIsAStream(t *testing.T) {
	out, err := openOutput(os.DevNull, nil)
	must(t, err)
	defer out.close()
	if out.stream == nil {
		t.Errorf("%s would be replaced", out.path)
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
	if got := content(t, log.Name()); got != "old newnew" {
		t.Errorf("got %q", got)
	}
}

func TestResultSurvivesAFolderThatVanishes(t *testing.T) {
	var stdout bytes.Buffer
	f := outputFlags{formats: format.ResultFormats(), path: filepath.Join(t.TempDir(), "plan.json")}
	out, err := f.open(&stdout, "")
	must(t, err)
	must(t, os.Remove(filepath.Dir(f.path)))
	err = f.writeResult(out, &stdout, smallDay(), &pb.Result{Seed: 7})
	if exitStatus(err) != exitFailure || decode(t, stdout.String(), &pb.Result{}).Seed != 7 {
		t.Errorf("got %v and %q", err, &stdout)
	}
}
