package outcome_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestNamesAddressesAndTheDateReachEveryReport(t *testing.T) {
	withoutClocks := func(t *testing.T) (*pb.Instance, *pb.EvaluateResponse) {
		day, e := formattest.FloorDay(t)
		e.Plan.Routes[0].Departure = nil
		return day, e
	}
	for _, example := range []func(*testing.T) (*pb.Instance, *pb.EvaluateResponse){formattest.FloorDay, formattest.TimedDay, withoutClocks} {
		day, e := example(t)
		day.Date = "2026-03-09"
		served, unserved := day.Destinations[0], day.Destinations[len(day.Destinations)-1]
		day.Origins[0].Name, day.Origins[0].Address = "Oat Mill", "1 Weir Road"
		served.Name, served.Address = "Corner Shop", "2 High Street,\r\nAshby"
		unserved.Name, unserved.Address = "Hill Kiosk", "3 Top Lane"
		for f, address := range map[format.Format]string{
			format.Text: "2 High Street, Ashby", format.CSV: "2 High Street, Ashby", format.SVG: "2 High Street, Ashby", format.GeoJSON: `2 High Street,\r\nAshby`,
		} {
			formattest.WantText(t, formattest.Written(t, f, day, e), "2026-03-09", "Oat Mill", "1 Weir Road", "Corner Shop", address, "Hill Kiosk", "3 Top Lane")
		}
	}
}

func TestNamesFollowTheOtherColumnsAndStayText(t *testing.T) {
	day, e := formattest.FloorDay(t)
	day.Origins[0].Name, day.Destinations[0].Name, day.Destinations[1].Address = "Oat Mill", "=1+1", "<b>\x1b"
	formattest.WantText(t, formattest.Written(t, format.CSV, day, e),
		"door capacity,origin name\nL1,inbound,mill,", ",Oat Mill\nL2,closed",
		"quantity,destination name,destination address,origin name\n", ",0.1,'=1+1,,Oat Mill\n",
		"latest,name,address\n", "06:30,'=1+1,\n")
	formattest.WantText(t, formattest.Written(t, format.SVG, day, e), "far, &lt;b&gt;")
	formattest.WantPrintable(t, formattest.Written(t, format.Text, day, e))
}
