package geojson_test

import (
	"encoding/json"
	"io"
	"strings"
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

func TestLinesAreCutAt180Degrees(t *testing.T) {
	for _, c := range []struct {
		dock, near, far float64
		want            string
	}{
		{179, -179, -178, "[[[179,10],[180,11]],[[-180,11],[-179,12],[-178,16],[-180,12]],[[180,12],[179,10]]]"},
		{-179, -178, 178, "[[[-179,10],[-178,12],[-180,14]],[[180,14],[178,16],[180,12]],[[-180,12],[-179,10]]]"},
		{179, -180, 178, "[[179,10],[180,12],[178,16],[179,10]]"},
		{180, -179, -178, "[[-180,10],[-179,12],[-178,16],[-180,10]]"},
		{180, -180, 180, "[[180,10],[180,12],[180,16],[180,10]]"},
		{-1, 1, 2, "[[-1,10],[1,12],[2,16],[-1,10]]"},
	} {
		day, e := formattest.FloorDay(t)
		day.Dock.Location = &pb.Location{Lng: &c.dock, Lat: new(10.0)}
		day.Destinations[0].Location = &pb.Location{Lng: &c.near, Lat: new(12.0)}
		day.Destinations[1].Location = &pb.Location{Lng: &c.far, Lat: new(16.0)}
		kind := "LineString"
		if strings.HasPrefix(c.want, "[[[") {
			kind = "MultiLineString"
		}
		formattest.WantText(t, formattest.Written(t, format.GeoJSON, day, e), `"coordinates":`+c.want+`,"type":"`+kind+`"`)
	}
}
