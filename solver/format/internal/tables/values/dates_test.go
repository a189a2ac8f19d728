package values_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestDatesAndNights(t *testing.T) {
	for _, c := range []struct {
		cells, settings, date   string
		ready, earliest, latest float64
		warning                 string
	}{
		{";2026-03-24T07:00:00Z;2026-03-25T01:30:00Z", "", "2026-03-24", 0, 7, 25.5, ""},
		{"05:00;24/03/2026 07:00;24/03/2026 11:00", "", "2026-03-24", 5, 7, 11, ""},
		{";3/24/26 7:00 AM;Mar 24, 2026 1:00 PM", "", "2026-03-24", 0, 7, 13, ""},
		{";04.03.2026 07:00;Wed 4-Mar-26 11:00", "", "2026-03-04", 0, 7, 11, ""},
		{";04/03/2026 07:00;04/03/2026 11:00", "", "2026-03-04", 0, 7, 11, "either way round"},
		{";04/03/2026 07:00;04/03/2026 11:00", "date order,month first", "2026-04-03", 0, 7, 11, ""},
		{";04/05/2026 22:00;04/06/2026 02:00", "", "2026-04-05", 0, 22, 26, "was read as 5 April"},
		{"2026-03-23 22:00;2026-03-24 07:00;11:00", "", "2026-03-23", 22, 31, 35, ""},
		{";2026-03-24 01:00;2026-03-24 03:00", "dock opens,21:00", "2026-03-23", 0, 25, 27, "runs over midnight"},
		{"00:30;01:00;03:00", "dock opens,21:00\ndock closes,06:00", "", 24.5, 25, 27, "runs over midnight"},
		{"20:00;01:00;03:00", "dock opens,21:00\novernight,yes", "", 20, 25, 27, ""},
		{"22:00;01:00;03:00", "", "", 22, 25, 27, "runs over midnight"},
		{";08:00;00:00", "", "", 0, 8, 24, "runs over midnight"},
		{";01:00;03:00", "dock opens,21:00\novernight,no", "", 0, 1, 3, ""},
		{"04:00;08:00;12:00", "dock opens,13:00", "", 4, 8, 12, ""},
	} {
		t.Run(c.cells, func(t *testing.T) {
			day, warnings := tablestest.ParseFiles(t, tablestest.Export("supplier;store;x;y;qty;ETA;from;to\nm;7;3;4;1;"+c.cells, c.settings)...)
			tablestest.WantSame(t, day.Destinations[0].TimeWindow, &pb.TimeWindow{Earliest: c.earliest, Latest: &c.latest})
			if day.Date != c.date || day.Origins[0].ReadyTime != c.ready || len(warnings) != min(1, len(c.warning)) || !strings.Contains(strings.Join(warnings, ""), c.warning) {
				t.Errorf("got %q and %v, with %q", day.Date, day.Origins[0], warnings)
			}
			tablestest.WantRoundTrips(t, day)
		})
	}
}

func TestADateInItsOwnColumn(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.Export("supplier,store,x,y,qty,delivery date,window\nm,7,3,4,1,24 March 2026,7am-11am\n", "")...)
	tablestest.WantSame(t, day.Destinations[0].TimeWindow, &pb.TimeWindow{Earliest: 7, Latest: new(11.0)})
	if day.Date != "2026-03-24" {
		t.Errorf("got %q", day.Date)
	}
}
