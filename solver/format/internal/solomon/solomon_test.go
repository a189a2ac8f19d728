package solomon_test

import (
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestSolomonKeepsItsClocksAndFleet(t *testing.T) {
	day := formattest.Parse(t, formattest.DaySolomon)
	want := &pb.Destination{
		Id: "1", Location: &pb.Location{X: new(3.0), Y: new(0.0)},
		ServiceTime: 2, TimeWindow: &pb.TimeWindow{Earliest: 10, Latest: new(20.0)},
	}
	if !proto.Equal(day.Destinations[0], want) || day.Dock.Id != "0" || day.Dock.TimeWindow.GetLatest() != 100 ||
		day.Fleet[0].GetCount() != 2 || day.Fleet[0].GetCapacity() != 10 || day.Shipments[1].Quantity != 5 {
		t.Errorf("got %v", day)
	}
}

func TestSolomonProblems(t *testing.T) {
	formattest.WantRefusals(t, formattest.DaySolomon, map[string]formattest.Refusal{
		"all at once": {
			Edits: []string{"2         10", "2 ten", "10     20", "30     20", "50      2", "50"},
			Want:  []string{`line 5: the capacity is "ten"`, "line 11: the window closes at 20", "line 12: has 6 values; it needs 7"},
		},
		"other columns":   {Edits: []string{"XCOORD.   YCOORD.", "YCOORD. XCOORD."}, Want: []string{"line 8: the columns must be"}},
		"repeated number": {Edits: []string{"    2      4", "    1      4"}, Want: []string{"line 12: customer 1 is already on line 11"}},
		"no depot":        {Edits: []string{"    0      0      0      0      0    100      0\n", ""}, Want: []string{"line 10: the depot has a demand", "line 10: the depot has a service"}},
	})
}
