package hours_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestTheTwelveHourClock(t *testing.T) {
	const warning = "were read as the afternoon's"
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"in one cell":       {Tables: tablestest.StoreA("Window", "11:00-1:00", "origins", "Supplier,ETA\nm,14:00\n"), Want: "A 11-13", Warning: warning},
		"in two":            {Tables: tablestest.StoreA("From,To", "9:00,5:30"), Want: "A 9-17.5", Warning: warning},
		"after lunch":       {Tables: tablestest.StoreA("Windows", "8:00-12:00; 1:00-5:00"), Want: "A 8-12 13-17", Warning: warning},
		"before the dock":   {Tables: tablestest.StoreA("Window", "2:00-4:00", "settings", tablestest.DockAndSpeed+"dock opens,6:00\n"), Want: "A 14-16; dock 6-", Warning: warning},
		"a shift":           {Tables: []string{"fleet", "Type,Shift times\nvan,6:00-2:00\n"}, Want: "van 6-14", Warning: warning},
		"with no nights":    {Tables: tablestest.StoreA("Window", "11:00-1:00", "settings", tablestest.DockAndSpeed+"overnight,no\n"), Want: "A 11-13"},
		"with nights":       {Tables: tablestest.StoreA("Window", "11:00-1:00", "settings", tablestest.DockAndSpeed+"overnight,yes\n"), Want: "A 11-25"},
		"a zero settles it": {Tables: tablestest.StoreA("Window", "06:00-02:00"), Want: "A 6-26", Warning: "next morning's"},
		"so does am":        {Tables: tablestest.StoreA("Window", "11:00am-1:00am"), Want: "A 11-25", Warning: "next morning's"},
	})
}

func TestTheTwelveHourClockInAWorkbook(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.TypedWorkbook(t, func(f *excelize.File) error { return f.SetCellFloat("Customers", "E3", 1.0/24, -1, 64) }))
	tablestest.WantSame(t, day.Destinations[0].TimeWindow, tablestest.Window(8.5, 13))
}

func TestADayWithANightShift(t *testing.T) {
	const shifts, warning = "Type,Shift start,Shift end\nnight,22:00,06:00\nday,06:00,14:00\n", "next morning's"
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"before any shift":          {Tables: tablestest.StoreA("Window", "02:00-04:00", "fleet", shifts), Want: "A 26-28; night 22-30; day 6-14", Warning: warning},
		"by day":                    {Tables: tablestest.StoreA("Window", "05:00-09:00", "fleet", shifts), Want: "A 5-9; night 22-30; day 6-14", Warning: warning},
		"one of two":                {Tables: tablestest.StoreA("Windows", "02:00-04:00; 09:00-12:00", "fleet", shifts), Want: "A 9-12 26-28; night 22-30; day 6-14", Warning: warning},
		"for the night truck alone": {Tables: tablestest.StoreA("Window,Allowed trucks", "04:00-07:00,night", "fleet", shifts), Want: "A 28-31; night 22-30; day 6-14", Warning: warning},
		"before the dock":           {Tables: tablestest.StoreA("Window", "02:00-04:00", "settings", tablestest.DockAndSpeed+"dock opens,06:00\novernight,yes\n"), Want: "A 26-28; dock 6-"},
		"with no night":             {Tables: tablestest.StoreA("Window", "02:00-04:00", "settings", tablestest.DockAndSpeed+"dock opens,06:00\n"), Want: "A 2-4; dock 6-"},
	})
}

func TestASlotWithinAStoresHours(t *testing.T) {
	booked := func(open string, slots ...string) []string {
		return tablestest.StoreA("Opening hours", open, tablestest.Orders("Supplier,Store,Pallets,Booked slot\nm,A,1,"+strings.Join(slots, "\nm,A,1,")+"\n")...)
	}
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"within":         {Tables: booked("06:00-22:00", "14:00-16:00", ""), Want: "A 14-16"},
		"a deadline":     {Tables: booked("06:00-22:00", "by 10:00"), Want: "A 6-10"},
		"after lunch":    {Tables: booked("08:00-12:00; 14:00-18:00", "15:00-16:00"), Want: "A 15-16"},
		"of two orders":  {Tables: booked("06:00-22:00", "08:00-12:00", "10:00-14:00"), Want: "A 10-12"},
		"in the night":   {Tables: booked("18:00-06:00", "02:00-04:00"), Want: "A 26-28", Warning: "next morning's"},
		"partly outside": {Tables: booked("06:00-22:00", "05:00-08:00"), Want: "A 6-8", Warning: "were cut"},
		"outside":        {Tables: booked("06:00-12:00", "14:00-16:00"), Want: "A 6-12", Warning: "were not followed"},
		"swapped ends":   {Tables: booked("06:00-22:00", "16:00-14:00"), Problem: "ends before it begins"},
		"in one export": {Tables: tablestest.Orders("Supplier,Store,X,Y,Opens,Closes,Delivery From,Delivery To,Pallets\nm,A,3,4,06:00,22:00,14:00,16:00,1\nm,B,3,5,06:00,22:00,,,1\n", "destinations", ""),
			Want: "A 14-16; B 6-22"},
		"in one table": {Tables: tablestest.StoreA("Opens,Closes,Slot", "06:00,22:00,14:00-16:00"), Want: "A 14-16"},
	})
}

func TestAWholeWindowInTheAfternoon(t *testing.T) {
	stores := func(first string) []string {
		return []string{"destinations", "Store,X,Y,Opens,Closes\nA,3,4," + first + "\nB,6,8,1:00,4:00\nC,0,5,5:00,6:30\n"}
	}
	tablestest.WantReadings(t, tablestest.Hours, map[string]tablestest.Reading{
		"on the twelve-hour clock": {Tables: stores("9:00,5:00"), Want: "A 9-17; B 13-16; C 5-6.5", Warning: "the afternoon's"},
		"on the full clock":        {Tables: stores("9:00,17:00"), Want: "A 9-17; B 1-4; C 5-6.5"},
	})
}
