//go:build unix

package output_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

func TestResultSurvivesAFolderThatVanishes(t *testing.T) {
	var stdout bytes.Buffer
	f := output.Settings{Formats: format.ResultFormats(), Path: filepath.Join(t.TempDir(), "plan.json")}
	out, err := f.Open(&stdout, "")
	clitest.Must(t, err)
	clitest.Must(t, os.Remove(filepath.Dir(f.Path)))
	err = out.WriteResult(clitest.SmallDay(), &pb.Result{Seed: 7})
	if exit.Status(err) != exit.Failure || clitest.Decode(t, stdout.String(), &pb.Result{}).Seed != 7 {
		t.Errorf("got %v and %q", err, &stdout)
	}
}

func TestRemarksGiveAdviceAndNoControlCharacters(t *testing.T) {
	var text strings.Builder
	output.Remark(&text, &pb.Result{Warnings: []string{"odd\x1b[2J"}, Advice: "Add a truck."})
	if want := "dockroute: warning: odd\uFFFD[2J\nAdd a truck.\n"; text.String() != want {
		t.Errorf("got %q, want %q", &text, want)
	}
}
