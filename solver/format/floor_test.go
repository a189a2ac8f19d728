package format_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// floorDay has a truck that leaves at 06:00 and drives a tenth of a degree, 11.12 km, each half hour.
func floorDay(t *testing.T) (*pb.Instance, *pb.EvaluateResponse) {
	day := parse(t, `{
		"name": "</title><script>", "timeUnit": "TIME_UNIT_HOURS", "travel": {"speed": 22.239},
		"dock": {"location": {"lat": 50, "lng": 5}, "iShape": {"width": 1}, "doors": [
			{"id": "L1", "side": "SIDE_LEFT", "slot": 1}, {"id": "L2", "side": "SIDE_LEFT", "slot": 2, "mode": "DOOR_MODE_CLOSED"},
			{"id": "=R1&", "side": "SIDE_RIGHT", "slot": 1, "capacity": 10}]},
		"origins": [{"id": "mill", "readyTime": 6}],
		"destinations": [
			{"id": "near", "location": {"lat": 50.1, "lng": 5}, "serviceTime": 0.25, "timeWindow": {"latest": 6.5}},
			{"id": "far", "location": {"lat": 50.2, "lng": 5}, "timeWindow": {"earliest": 8}},
			{"id": "off\u0001", "location": {"lat": 51, "lng": 6}, "dropCost": 1}],
		"shipments": [
			{"id": "007", "origin": "mill", "destination": "near", "quantity": 0.1},
			{"origin": "mill", "destination": "far", "quantity": 0.2}, {"origin": "mill", "destination": "off\u0001", "quantity": 4}]}`)
	day.Destinations[0].TimeWindow.Latest = new(6.501)
	e := evaluate(t, day, `{"inbound": [{"door": "L1", "origins": ["mill"]}],
		"routes": [{"door": "=R1&", "stops": [{"destination": "near"}, {"destination": "far"}]}]}`)
	if !e.Feasible {
		t.Fatal(e.Violations)
	}
	return day, e
}

func TestSheetsForTheFloor(t *testing.T) {
	day, e := floorDay(t)
	wantText(t, written(t, format.CSV, day, e), "verdict,,\"Feasible plan", `
door,role,origin,route,vehicle,quantity,ready,leaves,door load,door capacity
L1,inbound,mill,,,4.3,06:00,,4.3,
L2,closed,,,,,,,0,
'=R1&,outbound,,1,,0.3,,06:00,0.3,10

route,outbound door,loading order,stop,destination,shipment,origin,inbound door,quantity
1,'=R1&,1,2,far,,mill,L1,0.2
1,'=R1&,2,1,near,007,mill,L1,0.1
unserved,,,,"'""off\x01""",,mill,L1,4

route,door,vehicle,stop,place,quantity,arrive,wait,leave,earliest,latest
1,'=R1&,,,dock,,,,06:00,,
1,'=R1&,,1,near,0.1,06:30,,06:45,00:00,06:30
1,'=R1&,,2,far,0.2,07:15,00:45,08:00,08:00,
1,'=R1&,,,dock,,09:00,,,,
`)
	wantText(t, written(t, format.Text, day, e), "duration 03:00", "07:15", "from 08:00", "ready 06:00")
}

func TestWorkbookKeepsTextAsText(t *testing.T) {
	day, e := floorDay(t)
	f, err := excelize.OpenReader(strings.NewReader(written(t, format.XLSX, day, e)))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, _ := f.GetRows("Load list")
	formula, _ := f.GetCellFormula("Load list", "B3")
	arrival, _ := f.GetCellValue("Drivers", "G3")
	if rows[2][1] != "=R1&" || rows[2][5] != "007" || formula != "" || !strings.HasSuffix(arrival, "6:30") ||
		!slices.Equal(f.GetSheetList(), []string{"Summary", "Door plan", "Load list", "Drivers"}) {
		t.Errorf("got %q, the formula %q, the arrival %q and %q", rows, formula, arrival, f.GetSheetList())
	}
}

func TestPictureKeepsTextAsText(t *testing.T) {
	day, e := floorDay(t)
	counts, text := map[string]int{}, ""
	for d := xml.NewDecoder(strings.NewReader(written(t, format.SVG, day, e))); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			counts[token.Name.Local]++
		case xml.CharData:
			text += string(token)
		}
	}
	if wantText(t, text, "</title><script>", "L1 to =R1&: 0.3", "out 3%", "closed", "is unserved"); counts["script"] > 0 || counts["circle"] != 2 {
		t.Errorf("got the elements %v", counts)
	}
}

func TestGeoJSON(t *testing.T) {
	day, e := floorDay(t)
	text := written(t, format.GeoJSON, day, e)
	if wantText(t, text, `"coordinates":[[5,50],[5,50.1],[5,50.2],[5,50]],"type":"LineString"`, `"kind":"unserved"`); !json.Valid([]byte(text)) {
		t.Errorf("got %s", text)
	}
	wantProblems(t, format.WriteResult(io.Discard, format.GeoJSON, parse(t, dayJSON), &pb.Result{}), "GeoJSON needs lat and lng")
}

func TestEveryFormSaysThatThereIsNoPlan(t *testing.T) {
	day, _ := floorDay(t)
	for _, f := range format.ResultFormats() {
		var out bytes.Buffer
		if err := format.WriteResult(&out, f, day, &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}); err != nil {
			t.Errorf("%s: %v", f, err)
		} else if f != format.XLSX && f != format.JSON && f != format.Sol {
			wantText(t, out.String(), "NO PLAN FOUND")
		}
	}
}
