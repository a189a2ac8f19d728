package geojson_test

import (
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestMapShowsFleetsAndStops(t *testing.T) {
	day, e := formattest.FleetDay(t)
	formattest.WantText(t, formattest.Written(t, format.GeoJSON, day, e),
		`"coordinates":[[5,50],[4,50.5],[5,50.5]]`, `"open":true`, `"coordinates":[[5,50],[6,50],[5,50]]`,
		`"breaks":[{"end":730,"start":700}]`, `"lateCost":40,"lateness":20`, `"window":2`,
		`"ordered":12,"pickup":3,"quantity":8,"route":3,"stop":1,"trip":2,"truck":1,"vehicle":"rigid","visit":2,"visits":2`)
}
