package generate_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

func read(t *testing.T, path string) *pb.Instance {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	day, _, err := format.ParseInstance(format.File{Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestPaperEqualsTheReferenceInstances(t *testing.T) {
	root := filepath.Join("..", "..", "..", "shared")
	paths, _ := filepath.Glob(filepath.Join(root, "instances", "[sml]*", "*.json"))
	if len(paths) == 0 {
		t.Skip("the reference instances are not part of the repository, and are not beside it")
	}
	if len(paths) != 96 {
		t.Errorf("found %d instances, want the 96 of Table 1", len(paths))
	}
	for _, path := range paths {
		var size, part int
		var family string
		if _, err := fmt.Sscanf(strings.Replace(filepath.Base(path), "-", " ", 1), "%d%s %d.json", &size, &family, &part); err != nil {
			t.Fatal(path, err)
		}
		solomon := read(t, filepath.Join(root, "data", "solomon", strings.ToUpper(family)+"01.txt"))
		got, err := generate.Paper(solomon, generate.Size{Destinations: size}, part)
		if want := read(t, path); err != nil || !proto.Equal(got, want) {
			t.Fatalf("%s: got %v, %v\nwant %v", path, got, err, want)
		}
	}
}

func TestPaperTakesItsPartOrSaysWhyNot(t *testing.T) {
	source, _ := generate.Terminal(generate.Size{Destinations: 25}, 1)
	source.Name = "RC208"
	day, err := generate.Paper(source, generate.Size{Destinations: 10}, 2)
	if err != nil || day.Name != "10rc2-2" || day.Destinations[0].Id != "11" || day.Shipments[6].Origin != "S2" || len(day.Dock.Doors) != 6 {
		t.Errorf("got %v, %v", day, err)
	}
	for want, size := range map[string]generate.Size{"no part 3": {Destinations: 10}, "give the origins and doors": {Destinations: 7}} {
		if _, err := generate.Paper(source, size, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTerminalsAreFeasibleAndRepeat(t *testing.T) {
	for _, size := range []generate.Size{
		{Destinations: 1}, {Destinations: 200}, {Destinations: 1500}, {Destinations: 2, Origins: 1, Doors: 2},
		{Destinations: 7, Origins: 20, Doors: 3}, {Destinations: 30, Origins: 2, Doors: 11},
	} {
		day, err := generate.Terminal(size, 5)
		if err != nil {
			t.Fatal(err)
		}
		again, _ := generate.Terminal(size, 5)
		other, _ := generate.Terminal(size, 6)
		if !proto.Equal(day, again) || proto.Equal(day.Destinations[0], other.Destinations[0]) {
			t.Errorf("%v: the seed does not decide the day", size)
		}
		day.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
		r, err := solver.Solve(t.Context(), day, &pb.Options{TargetCost: new(1e30)}, nil)
		if err != nil || r.Status != pb.Status_STATUS_FEASIBLE {
			t.Errorf("%v: got %v, %v", size, r.GetStatus(), err)
		}
	}
	if _, err := generate.Terminal(generate.Size{Destinations: 1 << 30}, 1); err == nil {
		t.Error("a day past the solver's limits was made")
	}
}
