package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// hours gives each store's windows and service time, and then any shifts and hours of the dock.
func hours(day *pb.Instance) (all []string) {
	add := func(name string, windows ...*pb.TimeWindow) {
		line := name
		for _, w := range windows {
			if w != nil {
				line += strings.TrimSuffix(fmt.Sprintf(" %.4g-%.4g", w.Earliest, w.GetLatest()), map[bool]string{true: "0"}[w.Latest == nil])
			}
		}
		if line != name {
			all = append(all, line)
		}
	}
	for _, d := range day.Destinations {
		if d.ServiceTime > 0 {
			all = append(all, fmt.Sprintf("%.4g at %s", d.ServiceTime, d.Id))
		}
		add(d.Id, append(d.TimeWindows, d.TimeWindow)...)
	}
	for _, v := range day.Fleet {
		add(v.Id, v.Shift)
	}
	add("dock", day.Dock.TimeWindow)
	return all
}

// storeA gives one store further columns.
func storeA(headings, cells string, others ...string) []string {
	return append([]string{"destinations", "Store,X,Y," + headings + "\nA,3,4," + cells + "\n"}, others...)
}

const dockAndSpeed = "dock x,0\ndock y,0\nspeed (km/h),60\n"

func TestPartsOfADay(t *testing.T) {
	wantReadings(t, hours, map[string]reading{
		"with few digits": {tables: storeA("From,To", "0.333,0.58"), want: "A 8-14"},
		"in every table": {tables: storeA("From,To,Service time", "0.3333,0.5,0.013889", "fleet", "Type,Shift start,Shift end\nvan,0.25,0.75\n", "settings", dockAndSpeed+"dock opens,0.2083\n"),
			want: "0.3333 at A; A 8-12; van 6-18; dock 5-"},
		"in a day of minutes":  {tables: storeA("From,To", "0.3333,0.5", "settings", dockAndSpeed+"time unit,minutes\n"), want: "A 480-720"},
		"past midnight":        {tables: storeA("From,To", "0.9167,1.0833"), want: "A 22-26"},
		"beside a clock":       {tables: storeA("From,To", "0.25,0.5", "settings", dockAndSpeed+"dock opens,05:00\n"), want: "A 6-12; dock 5-", warning: "parts of a day"},
		"stated as hours":      {tables: storeA("From (h),To (h)", "0.3333,0.5"), want: "A 0.3333-0.5"},
		"plain hours":          {tables: storeA("From,To,Service time", "0.5,8,0.25", "settings", dockAndSpeed+"time unit,hours\n"), want: "0.25 at A; A 0.5-8"},
		"a day without clocks": {tables: storeA("From,To", "0.25,0.5", "settings", "dock x,0\ndock y,0\n"), want: "A 0.25-0.5", warning: "read as a plain number"},
	})
}

func TestMidnightIsNoTime(t *testing.T) {
	wantReadings(t, hours, map[string]reading{
		"in one cell":      {tables: storeA("Window", "00:00-00:00")},
		"with a date":      {tables: storeA("From,To", "2026-03-24 00:00,2026-03-24 00:00")},
		"on twelve hours":  {tables: storeA("From,To", "12:00 AM,12:00 AM")},
		"a second window":  {tables: storeA("From,To,From 2,To 2", "08:00,10:00,00:00,00:00"), want: "A 8-10"},
		"in a list":        {tables: storeA("Windows", "08:00-10:00; 00:00-00:00"), want: "A 8-10"},
		"an end alone":     {tables: storeA("Deliver by", "00:00"), want: "A 0-24"},
		"a dated end":      {tables: storeA("From,To", "2026-03-24 08:00,2026-03-24 00:00"), want: "A 8-24"},
		"the next day's":   {tables: storeA("From,To", "2026-03-24 00:00,2026-03-25 00:00"), want: "A 0-24"},
		"shifts, the dock": {tables: []string{"fleet", "Type,Pallets,Shift start,Shift end\nvan,5,0:00,0:00\n", "settings", dockAndSpeed + "dock opens,00:00\ndock closes,00:00\n"}},
		"one line has it":  {tables: orders("Supplier,Store,From,To,Pallets\nm,A,00:00,00:00,1\nm,A,08:00,10:00,1\n"), want: "A 8-10"},
		"as we write it": {tables: []string{"destinations", "id,x,y,earliest,latest\nA,3,4,00:00,00:00\n", "settings", dockAndSpeed + "time unit,hours\n"},
			want: "A 0-0", warning: "ends as the day begins"},
	})
}

func TestTheTwelveHourClock(t *testing.T) {
	const warning = "were read as the afternoon's"
	wantReadings(t, hours, map[string]reading{
		"in one cell":       {tables: storeA("Window", "11:00-1:00", "origins", "Supplier,ETA\nm,14:00\n"), want: "A 11-13", warning: warning},
		"in two":            {tables: storeA("From,To", "9:00,5:30"), want: "A 9-17.5", warning: warning},
		"after lunch":       {tables: storeA("Windows", "8:00-12:00; 1:00-5:00"), want: "A 8-12 13-17", warning: warning},
		"before the dock":   {tables: storeA("Window", "2:00-4:00", "settings", dockAndSpeed+"dock opens,6:00\n"), want: "A 14-16; dock 6-", warning: warning},
		"a shift":           {tables: []string{"fleet", "Type,Shift times\nvan,6:00-2:00\n"}, want: "van 6-14", warning: warning},
		"with no nights":    {tables: storeA("Window", "11:00-1:00", "settings", dockAndSpeed+"overnight,no\n"), want: "A 11-13"},
		"with nights":       {tables: storeA("Window", "11:00-1:00", "settings", dockAndSpeed+"overnight,yes\n"), want: "A 11-25"},
		"a zero settles it": {tables: storeA("Window", "06:00-02:00"), want: "A 6-26", warning: "next morning's"},
		"so does am":        {tables: storeA("Window", "11:00am-1:00am"), want: "A 11-25", warning: "next morning's"},
	})
}

func TestTheTwelveHourClockInAWorkbook(t *testing.T) {
	day, _ := parseFiles(t, typedWorkbook(t, func(f *excelize.File) error { return f.SetCellFloat("Customers", "E3", 1.0/24, -1, 64) }))
	wantSame(t, day.Destinations[0].TimeWindow, window(8.5, 13))
}

func TestADayWithANightShift(t *testing.T) {
	const shifts, warning = "Type,Shift start,Shift end\nnight,22:00,06:00\nday,06:00,14:00\n", "next morning's"
	wantReadings(t, hours, map[string]reading{
		"before any shift":          {tables: storeA("Window", "02:00-04:00", "fleet", shifts), want: "A 26-28; night 22-30; day 6-14", warning: warning},
		"by day":                    {tables: storeA("Window", "05:00-09:00", "fleet", shifts), want: "A 5-9; night 22-30; day 6-14", warning: warning},
		"one of two":                {tables: storeA("Windows", "02:00-04:00; 09:00-12:00", "fleet", shifts), want: "A 9-12 26-28; night 22-30; day 6-14", warning: warning},
		"for the night truck alone": {tables: storeA("Window,Allowed trucks", "04:00-07:00,night", "fleet", shifts), want: "A 28-31; night 22-30; day 6-14", warning: warning},
		"before the dock":           {tables: storeA("Window", "02:00-04:00", "settings", dockAndSpeed+"dock opens,06:00\novernight,yes\n"), want: "A 26-28; dock 6-"},
		"with no night":             {tables: storeA("Window", "02:00-04:00", "settings", dockAndSpeed+"dock opens,06:00\n"), want: "A 2-4; dock 6-"},
	})
}

func TestASlotWithinAStoresHours(t *testing.T) {
	booked := func(open string, slots ...string) []string {
		return storeA("Opening hours", open, orders("Supplier,Store,Pallets,Booked slot\nm,A,1,"+strings.Join(slots, "\nm,A,1,")+"\n")...)
	}
	wantReadings(t, hours, map[string]reading{
		"within":         {tables: booked("06:00-22:00", "14:00-16:00", ""), want: "A 14-16"},
		"a deadline":     {tables: booked("06:00-22:00", "by 10:00"), want: "A 6-10"},
		"after lunch":    {tables: booked("08:00-12:00; 14:00-18:00", "15:00-16:00"), want: "A 15-16"},
		"of two orders":  {tables: booked("06:00-22:00", "08:00-12:00", "10:00-14:00"), want: "A 10-12"},
		"in the night":   {tables: booked("18:00-06:00", "02:00-04:00"), want: "A 26-28", warning: "next morning's"},
		"partly outside": {tables: booked("06:00-22:00", "05:00-08:00"), want: "A 6-8", warning: "were cut"},
		"outside":        {tables: booked("06:00-12:00", "14:00-16:00"), want: "A 6-12", warning: "were not followed"},
		"swapped ends":   {tables: booked("06:00-22:00", "16:00-14:00"), problem: "ends before it begins"},
		"in one export": {tables: orders("Supplier,Store,X,Y,Opens,Closes,Delivery From,Delivery To,Pallets\nm,A,3,4,06:00,22:00,14:00,16:00,1\nm,B,3,5,06:00,22:00,,,1\n", "destinations", ""),
			want: "A 14-16; B 6-22"},
		"in one table": {tables: storeA("Opens,Closes,Slot", "06:00,22:00,14:00-16:00"), want: "A 14-16"},
	})
}
