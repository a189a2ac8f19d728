package solver_test

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// reference names a file of the reference data, which may lie beside the checkout.
func reference(t *testing.T, path ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("solves over a hundred reference instances")
	}
	root := filepath.Join("..", "..", "shared")
	if _, err := os.Stat(filepath.Join(root, "reference.tsv")); err != nil {
		t.Skipf("the reference instances are not part of the repository, and are not beside it: %v", err)
	}
	return filepath.Join(append([]string{root}, path...)...)
}

func readInstance(t *testing.T, path string) *pb.Instance {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	day := &pb.Instance{}
	if err := protojson.Unmarshal(text, day); err != nil {
		t.Fatal(err)
	}
	return day
}

// checkOutside has the result checked by a script that shares no code with the solver.
func checkOutside(t *testing.T, r *pb.Result, instancePath string, flags ...string) {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("the cost is right, but the outside checker needs python3")
	}
	text, err := protojson.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	check := exec.CommandContext(t.Context(), reference(t, "bin", "check-plan"), append([]string{instancePath, "-"}, flags...)...)
	check.Stdin = bytes.NewReader(text)
	if output, err := check.CombinedOutput(); err != nil {
		t.Errorf("the outside checker rejects %q: %v: %s", spell(r.Plan), err, output)
	}
}

// onReferenceCosts gives f each day of a set in each mode, with its cost, and has the result checked outside.
func onReferenceCosts(t *testing.T, set string, costs int, f func(t *testing.T, day *pb.Instance, cost float64) *pb.Result) {
	table, err := os.ReadFile(reference(t, "reference.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := 0
	for line := range strings.Lines(string(table)) {
		columns := strings.Split(line, "\t")
		if columns[0] != set {
			continue
		}
		rows++
		name, mode := columns[1], columns[2]
		t.Run(name+"/"+mode, func(t *testing.T) {
			t.Parallel()
			cost, err := strconv.ParseFloat(columns[3], 64)
			if err != nil {
				t.Fatal(err)
			}
			path := reference(t, "instances", set, name+".json")
			day := readInstance(t, path)
			var flags []string
			if mode == "exclusive" {
				day.ServiceMode, flags = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, []string{"--exclusive"}
			}
			checkOutside(t, f(t, day, cost), path, flags...)
		})
	}
	if rows != costs {
		t.Errorf("the table has %d costs of %s, want %d", rows, set, costs)
	}
}

// wantTabledOptimum allows for the four decimals of the table. Only a dearer plan is a miss, and the lack of one fails.
func wantTabledOptimum(t *testing.T, missed *misses, r *pb.Result, optimum float64) {
	t.Helper()
	wantFeasible(t, r)
	if math.Abs(r.Plan.TotalCost-optimum) > 1e-3 {
		missed.wantOptimum(t, r, optimum)
	}
}

func TestQuality_ThePapersOptimaAreReachedAndProved(t *testing.T) {
	missed := allowMisses(t, 0)
	onReferenceCosts(t, "small", 128, func(t *testing.T, day *pb.Instance, optimum float64) *pb.Result {
		r := solve(t, day, nil)
		wantTabledOptimum(t, missed, r, optimum)
		if exact := solve(t, day, exactly()); exact.Status != pb.Status_STATUS_OPTIMAL || math.Abs(exact.Plan.TotalCost-optimum) > 1e-3 {
			t.Errorf("the exact engine gives %v at %.4f, want a proof of %.4f", exact.Status, exact.Plan.GetTotalCost(), optimum)
		}
		return r
	})
}

func TestQuality_EveryReferenceInstanceGetsAFeasiblePlan(t *testing.T) {
	paths, err := filepath.Glob(reference(t, "instances", "*", "*.json"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d instances: %v", len(paths), err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			r := solve(t, readInstance(t, path), brief())
			if wantFeasible(t, r); filepath.Base(filepath.Dir(path)) != "small" {
				checkOutside(t, r, path)
			}
		})
	}
}
