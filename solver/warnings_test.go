package solver_test

import (
	"math"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func onEarth(lat, lng float64) *pb.Location { return &pb.Location{Lat: &lat, Lng: &lng} }

// townDay has five shops within a few kilometres of its dock, and a van that limits what they order.
func townDay() *pb.Instance {
	day := roadDay(9, onEarth(53.8, -1.5), onEarth(53.7, -1.6), onEarth(53.9, -1.4), onEarth(53.6, -1.3), onEarth(53.75, -1.7))
	day.Dock.Location, day.Destinations[0].Name = onEarth(53.73, -1.48), "Corner Shop"
	day.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(3.0)}}
	return day
}

func TestWarningsOfAMisreadDay(t *testing.T) {
	replace := func(d, with *pb.Instance) {
		proto.Reset(d)
		proto.Merge(d, with)
	}
	weight := func(amount float64) map[string]float64 { return map[string]float64{"weight": amount} }
	for name, c := range map[string]struct {
		change func(*pb.Instance)
		// want holds parts of the one warning, or nothing if there is to be none.
		want []string
	}{
		"a sound day":            {func(*pb.Instance) {}, nil},
		"no capacity":            {func(d *pb.Instance) { d.Fleet[0].Capacity = nil }, []string{"no truck has a limit on quantity", "have 5,"}},
		"a capacity of Infinity": {func(d *pb.Instance) { *d.Fleet[0].Capacity = math.Inf(1) }, nil},
		"one truck without":      {func(d *pb.Instance) { d.Fleet = append(d.Fleet, &pb.Vehicle{Id: "artic"}) }, []string{`"artic" has no limit on quantity`}},
		"one that is not there":  {func(d *pb.Instance) { d.Fleet = append(d.Fleet, &pb.Vehicle{Id: "artic", Count: new(int32(0))}) }, nil},
		"a round with no fleet":  {func(d *pb.Instance) { d.Fleet = nil }, nil},
		"many stops and no fleet": {func(d *pb.Instance) {
			replace(d, roadDay(1, slices.Repeat([]*pb.Location{at(1, 1)}, 13)...))
		}, []string{"no fleet", "quantity of 13"}},
		"a load with no limit": {func(d *pb.Instance) { d.Shipments[0].ExtraLoads = weight(110) }, []string{`no truck has a limit on "weight"`, "110"}},
		"a limit with no load": {func(d *pb.Instance) { d.Fleet[0].ExtraCapacities = weight(900) }, []string{`"van" has a limit on "weight"`}},
		"a column of zeros": {func(d *pb.Instance) {
			d.Fleet[0].ExtraCapacities, d.Shipments[0].ExtraLoads = weight(900), weight(0)
		}, []string{`"van" has a limit on "weight"`}},
		"a store without orders": {func(d *pb.Instance) { d.Shipments = d.Shipments[1:] }, []string{`"A" (Corner Shop) has no orders`, "skip"}},
		"a store at 0,0":         {func(d *pb.Instance) { d.Destinations[1].Location = onEarth(0, 0) }, []string{`"B" is at latitude 0, longitude 0`}},
		"the dock at 0,0":        {func(d *pb.Instance) { d.Dock.Location = onEarth(0, 0) }, []string{"the dock is at latitude 0"}},
		"lat and lng swapped":    {func(d *pb.Instance) { d.Destinations[1].Location = onEarth(-1.6, 53.7) }, []string{`"B" is 7`, " km from"}},
		"a lost minus sign":      {func(d *pb.Instance) { d.Destinations[1].Location = onEarth(53.7, 1.6) }, []string{`"B" is 19`, " km from"}},
		"the next town":          {func(d *pb.Instance) { d.Destinations[1].Location = onEarth(53.4, -2.6) }, nil},
		"a dock abroad":          {func(d *pb.Instance) { d.Dock.Location = onEarth(-1.48, 53.73) }, []string{"the dock is 7", "km from the destinations"}},
		"a dock two hours away":  {func(d *pb.Instance) { d.Dock.Location = onEarth(52.3, -1.2) }, nil},
		"a lost decimal point":   {func(d *pb.Instance) { replace(d, roadDay(1, at(3, 4), at(5, -2), at(-4, 1), at(2, 615))) }, []string{`"D" is 614 from`}},
	} {
		t.Run(name, func(t *testing.T) {
			day := townDay()
			c.change(day)
			warnings := validate(t, day).Warnings
			if len(warnings) != min(1, len(c.want)) {
				t.Fatalf("got the warnings %q", warnings)
			}
			if c.want != nil {
				wantWarning(t, warnings, c.want...)
			}
		})
	}
}

func TestTheReadersWarningsHeadThoseOfTheResult(t *testing.T) {
	day, options := townDay(), brief()
	day.Fleet[0].Capacity, options.Warnings = nil, []string{"a column is not used"}
	if got, want := solve(t, day, options).Warnings, slices.Concat(options.Warnings, validate(t, day).Warnings); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
