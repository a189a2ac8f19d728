package server

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// referenceData lies beside the checkout, and is no part of it.
const referenceData = "../../shared"

func TestQuality_DefaultsReachTheOptimaOfThePapersSmallSet(t *testing.T) {
	if testing.Short() {
		t.Skip("only measures plan quality")
	}
	table, err := os.ReadFile(filepath.Join(referenceData, "reference.tsv"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("the reference instances are not part of the repository, and are not in %s", referenceData)
	} else if err != nil {
		t.Fatal(err)
	}
	c := must[*client.Client](t)(client.New(start(t, Config{}).address))
	defer c.Close()

	cases := 0
	for line := range strings.Lines(string(table)) {
		columns := strings.Split(line, "\t")
		if columns[0] != "small" {
			continue
		}
		cases++
		name, mode, want := columns[1], columns[2], must[float64](t)(strconv.ParseFloat(columns[3], 64))
		in := &pb.Instance{}
		text := must[[]byte](t)(os.ReadFile(filepath.Join(referenceData, "instances", "small", name+".json")))
		if err := protojson.Unmarshal(text, in); err != nil {
			t.Fatal(err)
		}
		in.ServiceMode = pb.ServiceMode(pb.ServiceMode_value["SERVICE_MODE_"+strings.ToUpper(mode)])
		result := must[*pb.Result](t)(c.Solve(t.Context(), in, nil, nil))
		// The table has four decimals.
		if got := result.Plan.GetTotalCost(); result.Status != pb.Status_STATUS_FEASIBLE || math.Abs(got-want) > 1e-3 {
			t.Errorf("%s, %s: got %v at %.4f, want %.4f", name, mode, result.Status, got, want)
		}
	}
	if cases != 128 {
		t.Errorf("the table has %d small cases, want 128", cases)
	}
}
