package tablestest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// WantNear allows for the error of converting units.
func WantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-9*max(1, want) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Reading is a day's tables as With takes them, what they must be read as, and the warning or error that they must get.
type Reading struct {
	Tables           []string
	Want             string
	Warning, Problem string
}

// WantReadings gives each day three stores and a dock, unless it has its own. An empty table is left out.
func WantReadings(t *testing.T, gist func(*pb.Instance) []string, cases map[string]Reading) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			usual := []string{"destinations", ThreeStores, "shipments", "Supplier,Store,Pallets\nm,A,1\n", "settings", "dock x,0\ndock y,0\nspeed (km/h),60\n"}
			files := slices.DeleteFunc(With(append(usual, c.Tables...)...), func(f format.File) bool { return len(f.Data) == 0 })
			day, warnings, err := format.ParseInstance(files...)
			if err != nil || c.Problem != "" {
				if err == nil || c.Problem == "" || !strings.Contains(err.Error(), c.Problem) {
					t.Fatalf("got %v, want the problem %q", err, c.Problem)
				}
				return
			}
			if got := strings.Join(gist(day), "; "); got != c.Want {
				t.Errorf("got %q, want %q", got, c.Want)
			}
			if all := strings.Join(warnings, "\n"); !strings.Contains(all, c.Warning) || c.Warning == "" && all != "" {
				t.Errorf("got the warnings %q, want %q", all, c.Warning)
			}
		})
	}
}

// WantSame shows where two messages first differ.
func WantSame[M proto.Message](t *testing.T, got, want M) {
	t.Helper()
	if !proto.Equal(got, want) {
		a, b := strings.Split(protojson.Format(got), "\n"), strings.Split(protojson.Format(want), "\n")
		i := 0
		for i < min(len(a), len(b))-1 && a[i] == b[i] {
			i++
		}
		t.Errorf("from line %d, got %q, want %q", i, a[i:min(len(a), i+4)], b[i:min(len(b), i+4)])
	}
}

// WantRoundTrips wants a day to come back from CSV files and from a workbook.
func WantRoundTrips(t *testing.T, day *pb.Instance) {
	t.Helper()
	for _, files := range [][]format.File{AsTables(t, day), {AsWorkbook(t, day)}} {
		back, _ := ParseFiles(t, files...)
		WantSame(t, back, day)
	}
}
