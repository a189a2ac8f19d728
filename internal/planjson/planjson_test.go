package planjson_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/planjson"
)

func TestOnlyAPlanThatNumbersItsTripsMentionsThem(t *testing.T) {
	for trip := range int32(2) {
		want := &pb.Plan{WaitingCost: 2.5, Routes: []*pb.Route{{
			Door: `,"truck":0,"trip":0,"breaks":[]}`, Truck: trip, Trip: trip, Stops: []*pb.Stop{{Destination: "a"}},
		}}}
		data, err := protojson.MarshalOptions{EmitDefaultValues: true}.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		data, got := planjson.WithoutUnusedRules(data), &pb.Plan{}
		if err := protojson.Unmarshal(data, got); err != nil || !proto.Equal(got, want) {
			t.Errorf("got %v, %v", got, err)
		}
		for _, field := range []string{"truck", "trip", "breaks", "parts", "pickup", "lateness", "lateCost"} {
			if strings.Contains(string(data), `"`+field+`":`) != (trip > 0) {
				t.Errorf("%s is wrong in %s", field, data)
			}
		}
	}
}
