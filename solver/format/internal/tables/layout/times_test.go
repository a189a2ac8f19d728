package layout_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestSecondsAreNoCountsOfDays(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.Export("supplier,store,x,y,window start,window end,qty\nm,7,3,4,46105.5,46106,1\n", "time unit,seconds\n")...)
	tablestest.WantSame(t, day.Destinations[0].TimeWindow, &pb.TimeWindow{Earliest: 46105.5, Latest: new(46106.0)})
}

func TestPartsOfADay(t *testing.T) {
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"with few digits": {Tables: tablestest.StoreA("From,To", "0.333,0.58"), Want: "A 8-14"},
		"in every table": {Tables: tablestest.StoreA("From,To,Service time", "0.3333,0.5,0.013889", "fleet", "Type,Shift start,Shift end\nvan,0.25,0.75\n", "settings", tablestest.DockAndSpeed+"dock opens,0.2083\n"),
			Want: "0.3333 at A; A 8-12; van 6-18; dock 5-"},
		"in a day of minutes":  {Tables: tablestest.StoreA("From,To", "0.3333,0.5", "settings", tablestest.DockAndSpeed+"time unit,minutes\n"), Want: "A 480-720"},
		"past midnight":        {Tables: tablestest.StoreA("From,To", "0.9167,1.0833"), Want: "A 22-26"},
		"beside a clock":       {Tables: tablestest.StoreA("From,To", "0.25,0.5", "settings", tablestest.DockAndSpeed+"dock opens,05:00\n"), Want: "A 6-12; dock 5-", Warning: "parts of a day"},
		"stated as hours":      {Tables: tablestest.StoreA("From (h),To (h)", "0.3333,0.5"), Want: "A 0.3333-0.5"},
		"plain hours":          {Tables: tablestest.StoreA("From,To,Service time", "0.5,8,0.25", "settings", tablestest.DockAndSpeed+"time unit,hours\n"), Want: "0.25 at A; A 0.5-8"},
		"a day without clocks": {Tables: tablestest.StoreA("From,To", "0.25,0.5", "settings", "dock x,0\ndock y,0\n"), Want: "A 0.25-0.5", Warning: "read as a plain number"},
	})
}

func TestMidnightIsNoTime(t *testing.T) {
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"in one cell":      {Tables: tablestest.StoreA("Window", "00:00-00:00")},
		"with a date":      {Tables: tablestest.StoreA("From,To", "2026-03-24 00:00,2026-03-24 00:00")},
		"on twelve hours":  {Tables: tablestest.StoreA("From,To", "12:00 AM,12:00 AM")},
		"a second window":  {Tables: tablestest.StoreA("From,To,From 2,To 2", "08:00,10:00,00:00,00:00"), Want: "A 8-10"},
		"in a list":        {Tables: tablestest.StoreA("Windows", "08:00-10:00; 00:00-00:00"), Want: "A 8-10"},
		"an end alone":     {Tables: tablestest.StoreA("Deliver by", "00:00"), Want: "A 0-24"},
		"a dated end":      {Tables: tablestest.StoreA("From,To", "2026-03-24 08:00,2026-03-24 00:00"), Want: "A 8-24"},
		"the next day's":   {Tables: tablestest.StoreA("From,To", "2026-03-24 00:00,2026-03-25 00:00"), Want: "A 0-24"},
		"shifts, the dock": {Tables: []string{"fleet", "Type,Pallets,Shift start,Shift end\nvan,5,0:00,0:00\n", "settings", tablestest.DockAndSpeed + "dock opens,00:00\ndock closes,00:00\n"}},
		"one line has it":  {Tables: tablestest.Orders("Supplier,Store,From,To,Pallets\nm,A,00:00,00:00,1\nm,A,08:00,10:00,1\n"), Want: "A 8-10"},
		"as we write it": {Tables: []string{"destinations", "id,x,y,earliest,latest\nA,3,4,00:00,00:00\n", "settings", tablestest.DockAndSpeed + "time unit,hours\n"},
			Want: "A 0-0", Warning: "ends as the day begins"},
	})
}
