package svg_test

import (
	"regexp"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestPictureShowsFleetsAndStops(t *testing.T) {
	day, e := formattest.FleetDay(t)
	picture := formattest.Written(t, format.SVG, day, e)
	formattest.WantText(t, picture,
		"Route 3 (rigid 1, trip 2 of 2) is out from 10:00 to 12:40", "A break from 11:40 to 12:10",
		"a, stop 1; part load: 8 of 12, visit 2 of 2; pick up 3", "c, stop 1; late by 00:20, which costs 40.00")
	legs := regexp.MustCompile(`(?s)<title>Route 2 from door.*?<path d="M[^L]+L([^L]+)L([^"]+)"`).FindStringSubmatch(picture)
	if legs == nil || legs[1] != legs[2] {
		t.Errorf("the open route has a line home: %q", legs)
	}
}
