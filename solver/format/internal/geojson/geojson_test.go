package geojson_test

import (
	"encoding/json"
	"io"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestGeoJSON(t *testing.T) {
	day, e := formattest.FloorDay(t)
	text := formattest.Written(t, format.GeoJSON, day, e)
	if formattest.WantText(t, text, `"coordinates":[[5,50],[5,50.1],[5,50.2],[5,50]],"type":"LineString"`, `"kind":"unserved"`); !json.Valid([]byte(text)) {
		t.Errorf("got %s", text)
	}
	formattest.WantProblems(t, format.WriteResult(io.Discard, format.GeoJSON, formattest.Parse(t, formattest.DayJSON), &pb.Result{}), "GeoJSON needs lat and lng")
}

func TestGeoJSONOfATimedDay(t *testing.T) {
	day, e := formattest.TimedDay(t)
	formattest.WantText(t, formattest.Written(t, format.GeoJSON, day, e), `"waitingCost":15`, `"loadEnd":410,"loadStart":390`)
}
