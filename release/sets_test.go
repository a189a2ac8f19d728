package release_test

import (
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// set is the files that one release wrote, in a folder of testdata.
type set struct{ release, folder string }

var (
	firstSet = set{"a54165c", "."}
	sets     = []set{firstSet, {"1a39cce", "1a39cce"}}
)

func (s set) path(name string) string { return filepath.Join("testdata", s.folder, name) }

func (s set) read(t *testing.T, name string) []byte {
	t.Helper()
	return must(os.ReadFile(s.path(name)))(t)
}

// names lists the files of a folder that have a suffix, without that.
func (s set) names(t *testing.T, folder, suffix string) (names []string) {
	for _, file := range must(filepath.Glob(s.path(folder + "/*" + suffix)))(t) {
		names = append(names, strings.TrimSuffix(filepath.Base(file), suffix))
	}
	return names
}

// forEach runs a test for each JSON file that any set has in a folder.
func forEach(t *testing.T, folder string, test func(t *testing.T, s set, name string)) {
	t.Parallel()
	for _, s := range sets {
		names := s.names(t, folder, ".json")
		if len(names) == 0 && s != firstSet {
			t.Errorf("%s has no files", s.path(folder))
		}
		for _, name := range names {
			t.Run(s.release+"/"+name, func(t *testing.T) { test(t, s, name) })
		}
	}
}

// files reads a file, or all those of a folder.
func (s set) files(t *testing.T, name string) (files []format.File) {
	if path.Ext(name) != "" {
		return []format.File{{Name: path.Base(name), Data: s.read(t, name)}}
	}
	for _, entry := range must(os.ReadDir(s.path(name)))(t) {
		files = append(files, s.files(t, path.Join(name, entry.Name()))...)
	}
	return files
}

func (s set) day(t *testing.T, name string) *pb.Instance {
	day, warnings, err := format.ParseInstance(s.files(t, "days/"+name)...)
	if err != nil || len(warnings) > 0 {
		t.Fatalf("%s: got %v, and the warnings %q", name, err, warnings)
	}
	return day
}

func (s set) result(t *testing.T, name string) *pb.Result {
	result := &pb.Result{}
	if err := format.ParseMessage(s.read(t, "results/"+name+".json"), result); err != nil {
		t.Fatal(err)
	}
	return result
}
