package solver_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func problemsOf(t *testing.T, err error) []solver.FieldProblem {
	t.Helper()
	bad, ok := errors.AsType[*solver.InputError](err)
	if !ok {
		t.Fatalf("got the error %v, want an InputError", err)
	}
	return bad.Problems
}

// wantFields checks that err is about exactly these fields, separated by spaces.
func wantFields(t *testing.T, err error, fields string) {
	t.Helper()
	var got []string
	for _, p := range problemsOf(t, err) {
		if got = append(got, p.Field); p.Description == "" || strings.Contains(p.Description, "%!") {
			t.Errorf("%s has the description %q", p.Field, p.Description)
		}
	}
	slices.Sort(got)
	if want := slices.Sorted(strings.FieldsSeq(fields)); !slices.Equal(got, want) {
		t.Errorf("got problems with %q, want %q:\n%v", got, want, err)
	}
}

// wantBadDay checks that each function refuses the day for these fields.
func wantBadDay(t *testing.T, day *pb.Instance, fields string) {
	t.Helper()
	_, err := solver.Validate(day)
	wantFields(t, err, fields)
	_, err = solver.Evaluate(day, &pb.Plan{})
	wantFields(t, err, fields)
	_, err = solver.Solve(t.Context(), day, nil, nil)
	wantFields(t, err, fields)
}

// addUnknownField makes the messages look as if a later schema had written them.
func addUnknownField(messages ...proto.Message) {
	for _, m := range messages {
		m.ProtoReflect().SetUnknown(protowire.AppendVarint(protowire.AppendTag(nil, 999, protowire.VarintType), 1))
	}
}

func zeros(size int) *pb.Matrix {
	m := &pb.Matrix{}
	for range size {
		m.Rows = append(m.Rows, &pb.Row{Values: make([]float64, size)})
	}
	return m
}

func TestBadInstances(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		name   string
		spoil  func(d *pb.Instance)
		fields string
	}{
		{"no dock", func(d *pb.Instance) { d.Dock = nil }, "dock dock.doors dock.location"},
		{"no handling", func(d *pb.Instance) { d.Dock.Handling = nil }, "dock"},
		{"duplicate ids", func(d *pb.Instance) {
			d.Dock.Doors[3].Id, d.Shipments[0].Id, d.Shipments[1].Id = "L1", "P", "P"
			d.Origins, d.Destinations = append(d.Origins, d.Origins[0]), append(d.Destinations, d.Destinations[0])
			d.Fleet = []*pb.Vehicle{{Id: "van"}, {Id: "van"}}
		}, "dock.doors[3].id origins[2].id destinations[2].id shipments[1].id fleet[1].id"},
		{"missing ids", func(d *pb.Instance) {
			d.Dock.Doors[0].Id, d.Shipments[0].Origin, d.Fleet = "", "", []*pb.Vehicle{{}}
		}, "dock.doors[0].id shipments[0].origin fleet[0].id"},
		{"unknown ids", func(d *pb.Instance) {
			d.Shipments[0].Origin, d.Shipments[1].Destination = "S9", "Z"
			d.Origins[1].AllowedDoors, d.Destinations[0].AllowedDoors = []string{"L1", "X"}, []string{"X"}
		}, "shipments[0].origin shipments[1].destination origins[1].allowedDoors[1] destinations[0].allowedDoors[0]"},
		{"nil entries", func(d *pb.Instance) {
			d.Dock.Doors, d.Origins, d.Destinations = append(d.Dock.Doors, nil), append(d.Origins, nil), append(d.Destinations, nil)
			d.Shipments, d.Fleet = append(d.Shipments, nil), []*pb.Vehicle{nil}
		}, `dock.doors[4].id dock.doors[4].side dock.doors[4].slot origins[2].id destinations[2].id destinations[2].location
			shipments[2].origin shipments[2].destination fleet[0].id`},
		{"NaN", func(d *pb.Instance) {
			d.Shipments[1].Quantity, d.Dock.Doors[2].Capacity, d.Destinations[0].Location.X = nan, &nan, &nan
			d.Dock.GetIShape().Width, d.Travel.Speed, d.Destinations[1].TimeWindow = nan, &nan, window(nan, nan)
		}, `shipments[1].quantity dock.doors[2].capacity destinations[0].location.x dock.iShape.width travel.speed
			destinations[1].timeWindow.earliest destinations[1].timeWindow.latest`},
		{"infinite or huge", func(d *pb.Instance) {
			d.Shipments[0].Quantity, d.Dock.Location.Y, d.Travel.CostPerDistance = math.Inf(1), new(-1e300), new(1e300)
		}, "shipments[0].quantity dock.location.y travel.costPerDistance"},
		{"negative amounts", func(d *pb.Instance) {
			d.Shipments[0].Quantity, d.Dock.Doors[0].Capacity, d.Dock.GetIShape().Spacing = -1, new(-1.0), -1
			d.Origins[0].ReadyTime, d.Destinations[0].ServiceTime, d.Destinations[0].DropCost = -1, -1, new(-1.0)
			d.Shipments[1].ExtraLoads, d.Travel.CostPerDistance = map[string]float64{"kg": -1}, new(-1.0)
		}, `shipments[0].quantity dock.doors[0].capacity dock.iShape.spacing origins[0].readyTime destinations[0].serviceTime
			destinations[0].dropCost shipments[1].extraLoads.kg travel.costPerDistance`},
		{"negative truck", func(d *pb.Instance) {
			d.Fleet = []*pb.Vehicle{{
				Id: "van", Count: new(int32(-1)), Capacity: new(-1.0), FixedCost: -1, CostPerDistance: new(-1.0),
				MaxDistance: new(-1.0), MaxDuration: new(-1.0), ExtraCapacities: map[string]float64{"kg": -1},
			}}
		}, `fleet[0].count fleet[0].capacity fleet[0].fixedCost fleet[0].costPerDistance fleet[0].maxDistance
			fleet[0].maxDuration fleet[0].extraCapacities.kg`},
		{"unknown enum values", func(d *pb.Instance) {
			d.ServiceMode, d.Dock.Doors[0].Side, d.Dock.Doors[1].Mode, d.Travel.Rounding = 9, 9, 9, 9
		}, "serviceMode dock.doors[0].side dock.doors[1].mode travel.rounding"},
		{"doors without a place", func(d *pb.Instance) {
			d.Dock.Doors[0].Side, d.Dock.Doors[1].Slot, d.Dock.Doors[2].MaxTrucks = 0, 0, new(int32(0))
		}, "dock.doors[0].side dock.doors[1].slot dock.doors[2].maxTrucks"},
		{"floor", func(d *pb.Instance) {
			d.Dock.Doors, d.Dock.Handling = d.Dock.Doors[:2], &pb.Dock_Floor{Floor: &pb.Floor{Metric: 9, CostPerDistance: new(-1.0)}}
			d.Dock.Doors[0].Position = &pb.Position{X: nan}
		}, "dock.floor.metric dock.floor.costPerDistance dock.doors[0].position.x dock.doors[1].position"},
		{"ragged matrix", func(d *pb.Instance) {
			m := zeros(4)
			m.Rows[1].Values, m.Rows[2].Values[0], m.Rows[3] = m.Rows[1].Values[:3], noRoad, nil
			d.Dock.Handling = &pb.Dock_Matrix{Matrix: m}
		}, "dock.matrix.rows[1].values dock.matrix.rows[2].values[0] dock.matrix.rows[3].values"},
		{"matrices of the wrong size", func(d *pb.Instance) {
			d.Dock.Handling, d.Travel.DistanceMatrix, d.Travel.DurationMatrix = &pb.Dock_Matrix{Matrix: zeros(3)}, zeros(4), zeros(0)
		}, "dock.matrix.rows travel.distanceMatrix.rows travel.durationMatrix.rows"},
		{"bad legs", func(d *pb.Instance) {
			d.Travel.DistanceMatrix = matrix([]float64{0, nan, noRoad}, []float64{-1, 0, 1}, []float64{1, -noRoad, 0})
		}, "travel.distanceMatrix.rows[0].values[1] travel.distanceMatrix.rows[1].values[0] travel.distanceMatrix.rows[2].values[1]"},
		{"matrix ids", func(d *pb.Instance) {
			d.Travel.DistanceMatrix = zeros(3)
			d.Travel.DistanceMatrix.Ids = []string{"dock", "A", "A"}
		}, "travel.distanceMatrix.ids travel.distanceMatrix.ids[2]"},
		{"no location", func(d *pb.Instance) { d.Destinations[1].Location = nil }, "destinations[1].location"},
		{"plane and globe", func(d *pb.Instance) {
			d.Destinations[1].Location = &pb.Location{Lat: new(1.0), Lng: new(1.0)}
		}, "destinations[1].location"},
		{"off the globe", func(d *pb.Instance) {
			d.Dock.Location, d.Destinations[0].Location = &pb.Location{Lat: new(91.0), Lng: new(-181.0)}, &pb.Location{Lat: new(1.0)}
			d.Destinations[1].Location.Lat, d.Destinations[1].Location.Lng = new(1.0), new(1.0)
		}, "dock.location.lat dock.location.lng destinations[0].location.lng destinations[1].location"},
		{"windows that close before they open", func(d *pb.Instance) {
			d.Dock.TimeWindow, d.Destinations[0].TimeWindow = window(2, 1), window(2, 1)
		}, "dock.timeWindow destinations[0].timeWindow"},
		{"no speed", func(d *pb.Instance) { d.Travel.Speed = new(0.0) }, "travel.speed"},
		{"speed and durations", func(d *pb.Instance) { d.Travel.Speed, d.Travel.DurationMatrix = new(1.0), zeros(3) }, "travel.speed"},
		{"unknown wire fields", func(d *pb.Instance) {
			d.Fleet, d.Dock.TimeWindow, d.Travel.DistanceMatrix = []*pb.Vehicle{{Id: "van"}}, window(0, 99), zeros(3)
			addUnknownField(d, d.Dock, d.Dock.Doors[1], d.Dock.GetIShape(), d.Dock.TimeWindow, d.Origins[0], d.Destinations[1],
				d.Destinations[0].Location, d.Shipments[1], d.Travel, d.Travel.DistanceMatrix, d.Travel.DistanceMatrix.Rows[2], d.Fleet[0])
		}, `instance dock dock.doors[1] dock.iShape dock.timeWindow origins[0] destinations[1] destinations[0].location
			shipments[1] travel travel.distanceMatrix travel.distanceMatrix.rows[2] fleet[0]`},
		{"unknown wire field in a position that is not used", func(d *pb.Instance) {
			d.Dock.Doors[0].Position = &pb.Position{}
			addUnknownField(d.Dock.Doors[0].Position)
		}, "dock.doors[0].position"},
		{"too many measures", func(d *pb.Instance) {
			d.Shipments[1].ExtraLoads = map[string]float64{}
			for m := range 17 {
				d.Shipments[1].ExtraLoads[fmt.Sprint(m)] = 1
			}
		}, "shipments[1].extraLoads"},
		// The entries are nil, so any look at them would add problems.
		{"too large", func(d *pb.Instance) {
			d.Dock.Doors, d.Origins, d.Destinations = make([]*pb.Door, 2001), make([]*pb.Origin, 20_001), make([]*pb.Destination, 50_001)
			d.Shipments, d.Fleet = make([]*pb.Shipment, 1_000_001), make([]*pb.Vehicle, 101)
		}, "dock.doors origins destinations shipments fleet"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			c.spoil(day)
			wantBadDay(t, day, c.fields)
			_, err := solver.Solve(t.Context(), day, &pb.Options{Engine: pb.Engine_ENGINE_PAPER}, nil)
			if got, least := len(problemsOf(t, err)), len(strings.Fields(c.fields)); got < least {
				t.Errorf("the paper's engine gives %d problems, want at least %d", got, least)
			}
		})
	}
}

func TestNoInstance(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		_, err := solver.Solve(t.Context(), nil, options, nil)
		wantFields(t, err, "instance")
	})
}

func TestBadOptions(t *testing.T) {
	const paper = pb.Engine_ENGINE_PAPER
	unknown := &pb.Options{Engine: paper, Paper: &pb.PaperOptions{}}
	addUnknownField(unknown, unknown.Paper)
	unknownInStart := &pb.Options{Start: readPlan("L1 < S1; R1 > A")}
	addUnknownField(unknownInStart.Start.Inbound[0], unknownInStart.Start.Routes[0], unknownInStart.Start.Routes[0].Stops[0])
	for fields, options := range map[string]*pb.Options{
		"options.engine":                          {Engine: 99},
		"options.timeLimit options.stallLimit":    {TimeLimit: durationpb.New(0), StallLimit: &durationpb.Duration{Seconds: 1, Nanos: -1}},
		"options.progressInterval":                {ProgressInterval: durationpb.New(time.Microsecond)},
		"options.iterations options.chains":       {Iterations: new(int64(0)), Chains: -1},
		"options.chains options.targetCost":       {Chains: 257, TargetCost: new(math.NaN())},
		"options.paper":                           {Paper: &pb.PaperOptions{}},
		"options options.paper":                   unknown,
		"options.keepRoutes options.lockedDoors":  {KeepRoutes: true, LockedDoors: []string{"L1"}},
		"options.lockedDoors[1]":                  {Start: &pb.Plan{}, LockedDoors: []string{"L1", "X"}},
		"options.paper.initialTemperature":        {Engine: paper, Paper: &pb.PaperOptions{InitialTemperature: new(math.NaN())}},
		"options.paper.alpha options.paper.limit": {Engine: paper, Paper: &pb.PaperOptions{Alpha: new(1.0), Limit: new(int64(0))}},
		"options.paper.initialTemperature options.paper.alpha options.paper.maxInnerLoop options.paper.limitInt": {
			Engine: paper,
			Paper:  &pb.PaperOptions{InitialTemperature: new(0.0), Alpha: new(math.NaN()), MaxInnerLoop: new(int64(-1)), LimitInt: new(int64(0))},
		},
		"options.start.inbound[0] options.start.routes[0] options.start.routes[0].stops[0]": unknownInStart,
	} {
		_, err := solver.Solve(t.Context(), smallDay(), options, nil)
		wantFields(t, err, fields)
	}
}

func TestBadPlans(t *testing.T) {
	day := smallDay()
	_, err := solver.Evaluate(day, nil)
	wantFields(t, err, "plan")

	day.Fleet = []*pb.Vehicle{{Id: "van"}, {Id: "lorry"}}
	plan := readPlan("X < S1 S9; Y/van > A Z; R1/bus > B; R2 > B")
	plan.Unserved = []*pb.Unserved{{Destination: "Z"}}
	_, err = solver.Evaluate(day, plan)
	wantFields(t, err, `plan.inbound[0].door plan.inbound[0].origins[1] plan.routes[0].door plan.routes[0].stops[1].destination
		plan.routes[1].vehicle plan.routes[2].vehicle plan.unserved[0].destination`)

	plan = readPlan("L1 < S1 S2; R1/van > A")
	plan.Unserved = []*pb.Unserved{{Destination: "B"}}
	addUnknownField(plan, plan.Inbound[0], plan.Routes[0], plan.Routes[0].Stops[0], plan.Unserved[0])
	_, err = solver.Evaluate(day, plan)
	wantFields(t, err, "plan plan.inbound[0] plan.routes[0] plan.routes[0].stops[0] plan.unserved[0]")
}

func TestProblemsOfInstanceAndOptionsComeTogether(t *testing.T) {
	day := smallDay()
	day.Destinations, day.Shipments[1].Origin = append(day.Destinations, day.Destinations[1]), "S9"
	_, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(-5))}, nil)
	const want = `options.iterations: is -5; it must be above 0
destinations[2].id: "B" is already the id of destinations[1]
shipments[1].origin: no origin has the id "S9"`
	if err == nil || err.Error() != want {
		t.Errorf("got:\n%v\nwant:\n%s", err, want)
	}
}

func TestAFloodOfProblemsIsCutShort(t *testing.T) {
	day := smallDay()
	day.Shipments = slices.Repeat([]*pb.Shipment{{Origin: "S9", Destination: "A"}}, 1500)
	_, err := solver.Validate(day)
	if problems := problemsOf(t, err); len(problems) != 1001 || problems[1000].Description != "and 500 more problems" {
		t.Errorf("got %d problems, the last being %v", len(problems), problems[len(problems)-1])
	}
}

func TestOddInputGetsWarnings(t *testing.T) {
	day := smallDay()
	day.ServiceMode, day.Dock.Doors[1].Mode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, pb.DoorMode_DOOR_MODE_OUTBOUND
	day.Shipments[0].ExtraLoads = map[string]float64{"weight": 1}
	day.Fleet = []*pb.Vehicle{{Id: "van", ExtraCapacities: map[string]float64{"kg": 1}}}
	for _, warnings := range [][]string{validate(t, day).Warnings, solve(t, day, brief()).Warnings} {
		wantWarning(t, warnings, `"L2"`, "cannot be used")
		wantWarning(t, warnings, `"weight"`)
		wantWarning(t, warnings, `"van"`, `"kg"`)
	}
}

func TestPaperEngineRefusesByName(t *testing.T) {
	day := smallDay()
	day.Dock.TimeWindow, day.Dock.Doors[0].MaxTrucks, day.Dock.Doors[2].MaxTrucks = window(0, 99), new(int32(1)), new(int32(2))
	day.Origins[1].ReadyTime, day.Shipments[1].ExtraLoads = 1, map[string]float64{"kg": 1}
	day.Fleet, day.Travel.Speed, day.Travel.DistanceMatrix = []*pb.Vehicle{{Id: "van"}}, new(2.0), zeros(3)
	day.Travel.DistanceMatrix.Rows[1].Values[2] = noRoad
	for _, d := range day.Destinations {
		d.ServiceTime, d.TimeWindow, d.DropCost = 1, window(0, 99), new(0.0)
	}
	options := &pb.Options{Engine: pb.Engine_ENGINE_PAPER, Start: &pb.Plan{}, KeepRoutes: true, LockedDoors: []string{"L1"}}
	_, err := solver.Solve(t.Context(), day, options, nil)
	wantFields(t, err, `dock.timeWindow dock.doors[2].maxTrucks origins[1].readyTime shipments[1].extraLoads fleet travel.speed
		travel.distanceMatrix.rows[1].values[2] destinations[0].serviceTime destinations[0].timeWindow destinations[0].dropCost
		options.start options.keepRoutes options.lockedDoors`)
	wantWarning(t, strings.Split(err.Error(), "\n"), "destinations[0].timeWindow", "ENGINE_PAPER", "and 1 more")

	day = smallDay()
	day.Travel.DurationMatrix = zeros(3)
	_, err = solver.Solve(t.Context(), day, &pb.Options{Engine: pb.Engine_ENGINE_PAPER}, nil)
	wantFields(t, err, "travel.durationMatrix")
}
