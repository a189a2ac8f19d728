package tables_test

import (
	"fmt"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestExportsInSeveralStyles(t *testing.T) {
	for style, orders := range map[string]string{
		"UK": "Supplier,Branch,x,y,Del Date,Del From,Del To,No. Pallets,Tip Time (mins)\nm,7,3,4,24/03/2026,07:00,13:00,1.5,30\n",
		"US": "Vendor,Ship To,x,y,Appt Start,Appt End,Skids,Dwell (min)\nm,7,3,4,3/24/2026 7:00 AM,3/24/2026 1:00 PM,1.5,30\nTotal,,,,,,1.5\n",
		"German": "Lieferant;Kundennummer;x;y;Lieferdatum;Anlieferung von;Anlieferung bis;Paletten;Entladezeit (min)\n" +
			"m;7;3;4;24.03.2026;07:00 Uhr;13:00 Uhr;1,5;30\nSumme;;;;;;;1,5\n",
		"counts of days":  "supplier,store,x,y,window start,window end,qty,service time\nm,7,3,4,46105.29167,46105.5416666667,1.5,0:30\n",
		"a counted date":  "supplier,store,x,y,delivery date,window,qty,service time\nm,7,3,4,46105,07:00-13:00,1.5,0:30\n",
		"full-width text": "supplier,store,x,y,date,window,plts,service time\nm,7,\uff13,4,2026-03-24,\uff17\uff1a00-13:00,\uff11\uff0e\uff15,0:30\n",
	} {
		t.Run(style, func(t *testing.T) {
			day, warnings := tablestest.ParseFiles(t, tablestest.Export(orders, "")...)
			tablestest.WantSame(t, day.Destinations[0], &pb.Destination{
				Id: "7", Location: &pb.Location{X: new(3.0), Y: new(4.0)}, ServiceTime: 0.5, TimeWindow: &pb.TimeWindow{Earliest: 7, Latest: new(13.0)},
			})
			if day.Date != "2026-03-24" || len(day.Shipments) != 1 || day.Shipments[0].Quantity != 1.5 || len(warnings) > 0 {
				t.Errorf("got %v and %q", day, warnings)
			}
		})
	}
}

func TestWindowsInWords(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.Export("supplier,store,x,y,qty,delivery window\nm,1,3,4,1,before 10:00\nm,2,3,4,1,After 2pm\nm,3,3,4,1,any time\n", "")...)
	for i, want := range []*pb.TimeWindow{tablestest.Window(0, 10), {Earliest: 14}, nil} {
		tablestest.WantSame(t, day.Destinations[i].TimeWindow, want)
	}
}

func TestWhatMayBeMisreadGetsAWarning(t *testing.T) {
	for orders, want := range map[string]string{
		"qty\nm,7,3,4,1\nm,7,3,4,2\nTotal,,,,9\n":    "row 4 is a total of 9, and was left out, but the rows above it have 3",
		"qty,UoM\nm,7,3,4,1,PAL\nm,7,3,4,200,KG\n":   `row 3, column F (UoM) says "KG" and row 2 says "PAL"`,
		"qty,Delivery window\nm,7,3,4,1,0700-1100\n": `"Delivery window" in monday.csv holds numbers or times, and is not used`,
		"qty,Pickup\nm,7,3,4,1,0600\n":               `"Pickup" in monday.csv holds numbers or times, and is not used`,
		"qty,Late penalty (EUR)\nm,7,3,4,1,50\n":     `"Late penalty (EUR)" in monday.csv holds numbers or times, and is not used`,
		"qty,Status\nm,7,3,4,1,Cancelled\n":          `says "Cancelled", and was planned like any other order`,
		"qty,opens,closes\nm,7,3,4,1,0.25,0.5\n":     "were read as parts of a day: that one is 06:00",
	} {
		_, warnings := tablestest.ParseFiles(t, tablestest.Export("supplier,store,x,y,"+orders, "time unit,hours\n")...)
		formattest.WantText(t, strings.Join(warnings, "\n"), want)
	}
}

func BenchmarkTwoMatrices(b *testing.B) {
	const size = 600
	var ids []string
	var rows strings.Builder
	for i := range size {
		ids = append(ids, fmt.Sprint("s", i))
		rows.WriteString("\n" + ids[i])
		for j := range size {
			fmt.Fprintf(&rows, ",%.3f", float64(i*j%977)/7)
		}
	}
	matrix := "," + strings.Join(ids, ",") + rows.String()
	files := tablestest.With("distances", matrix, "durations", matrix, "settings", "dock id,s0\n",
		"destinations", "id\n"+strings.Join(ids[1:], "\n"), "shipments", "origin,destination,qty\nmill,s1,1\n")
	for b.Loop() {
		tablestest.ParseFiles(b, files...)
	}
}

func BenchmarkALongExport(b *testing.B) {
	var text strings.Builder
	text.WriteString("Order No,Supplier,Store,Store Name,Lat,Lng,From,To,Product,Pallets,Weight (kg)\n")
	for i := range 200_000 {
		store := i / 40
		fmt.Fprintf(&text, "SO%d,V%d,%05d,Shop %d,53.%04d,-2.%04d,06:00,14:00,Item %d,%d,%d\n", i/4, i%37, store, store, store, store, i%900, 1+i%3, 100+i%700)
	}
	files := []format.File{
		tablestest.TextFile("monday.csv", text.String()), tablestest.TextFile("doors.csv", "door,side,slot\n1,left,1\n2,right,1\n"),
		tablestest.TextFile("settings.csv", "dock lat,53\ndock lng,-2\nspeed (km/h),50\n"),
	}
	b.ReportAllocs()
	for b.Loop() {
		tablestest.ParseDay(b, files...)
	}
}
