package text_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestTextShowsFleetsAndStops(t *testing.T) {
	day, e := formattest.FleetDay(t)
	text := strings.Join(strings.Fields(formattest.Written(t, format.Text, day, e)), " ")
	formattest.WantText(t, text,
		"3 routes by 2 trucks.",
		"Routing 960.00 includes 600.00 for the trucks' time, of which 200.00 is for overtime Lateness 40.00 Total 1000.00",
		"rigid 1 1, 3 06:00 12:40 06:40 3 240 of 300 840.00 600.00 200.00",
		"b 5 07:00 01:00 08:10 08:00 to 08:40 window 2 of 2 break 07:00 07:30 at b, before service dock 09:10",
		"does not come back", "c 1 07:00 07:00 00:00 to 06:40 late by 00:20, which costs 40.00",
		"visit 1 of 2 Route 3 from door out, vehicle rigid 1, trip 2 of 2 1 stop, load 8 of 10, kg 400, distance 120, duration",
		"dock 10:00 this stay at the dock counts as a break a 8 11:00 11:10 part load: 8 of 12, visit 2 of 2; pick up 3 break 11:40 12:10 on the road")
}
