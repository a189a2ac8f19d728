package json

import (
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

func FuzzARowIsReadAsProtojsonReadsIt(f *testing.F) {
	for _, list := range []string{
		``, `0`, " 1.5 ,\n-0, 2E+3,1e-400 ", `1,"Infinity",2`, `"1,2"`, `"2", "NaN"`, `"inf"`, `1e999`, `null`, `[1]`, `"]}"`, `1], "values": [2`, `1], "x": [2`,
		`12345678901234567890,1234567890,"]",12345678901234567890`, `1234567,"12345678\"12345678]",1`,
	} {
		f.Add(`{ "values" : [` + list + "]\n}")
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := &report.Report{}
		row := rootObject([]byte(text), r)
		if row == nil {
			t.Skip("it is no object")
		}
		if cut, _ := next([]byte(string(row) + ",12345678]")); string(cut) != string(row) {
			t.Errorf("%s was cut to %s", row, cut)
		}
		got, want := &pb.Row{}, &pb.Row{}
		refused, wantRefused := unmarshal(row, got, r) != nil, protojson.Unmarshal(row, want) != nil
		if refused != wantRefused || !refused && !proto.Equal(got, want) {
			t.Errorf("%s gave %v, refused: %v; want %v, refused: %v", text, got, refused, want, wantRefused)
		}
	})
}
