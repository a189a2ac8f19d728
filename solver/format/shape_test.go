package format_test

import (
	"strings"
	"testing"

	"github.com/twpayne/go-polyline"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestMapsFollowAShapeThatCanBeRead(t *testing.T) {
	day, e := formattest.FleetDay(t)
	written := func() (geo, picture string) {
		return formattest.Written(t, format.GeoJSON, day, e), formattest.Written(t, format.SVG, day, e)
	}
	straightGeo, straightPicture := written()
	route := e.Plan.Routes[0]
	route.Shape = new(string(polyline.EncodeCoords([][]float64{{50, 5}, {47.12345, 5.5}, {50, 6}, {50, 5}})))
	geo, picture := written()
	formattest.WantText(t, geo, `"coordinates":[[5,50],[5.5,47.12345],[6,50],[5,50]]`)
	if strings.Count(picture, "<polyline") != strings.Count(straightPicture, "<polyline")+2 {
		t.Errorf("the picture lacks the ways out and back:\n%s", picture)
	}
	for _, shape := range []string{"", "<no shape>", "_", string(polyline.EncodeCoords([][]float64{{50, 5}, {95, 5}}))} {
		route.Shape = &shape
		if geo, picture := written(); geo != straightGeo || picture != straightPicture {
			t.Errorf("the shape %q is drawn", shape)
		}
	}
}
