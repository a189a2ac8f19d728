package solver_test

import (
	"math"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestBadTimetables(t *testing.T) {
	everyNumber := func(v float64) func(*pb.Instance, *pb.Timetable) {
		return func(d *pb.Instance, table *pb.Timetable) {
			table.Unloading, table.Loading = &pb.WorkRate{Fixed: v, PerUnit: v}, &pb.WorkRate{Fixed: v, PerUnit: v}
			table.Changeover, table.Crossing = v, &pb.Timetable_CrossingTime{CrossingTime: v}
			d.Origins[1].UnloadTime, d.Origins[1].DueTime, d.Origins[1].WaitingCost = &v, &v, v
		}
	}
	const numbers = `dock.timetable.unloading.fixed dock.timetable.unloading.perUnit dock.timetable.loading.fixed dock.timetable.loading.perUnit
		dock.timetable.changeover dock.timetable.crossingTime origins[1].unloadTime origins[1].waitingCost`
	crossing := func(m *pb.Matrix, ids ...string) func(*pb.Instance, *pb.Timetable) {
		return func(_ *pb.Instance, table *pb.Timetable) {
			m.Ids, table.Crossing = ids, &pb.Timetable_CrossingMatrix{CrossingMatrix: m}
		}
	}
	ragged := zeros(4)
	ragged.Rows[0].Values[0], ragged.Rows[1].Values[2], ragged.Rows[3] = -1, noRoad, nil
	for _, c := range []struct {
		name         string
		spoil        func(d *pb.Instance, table *pb.Timetable)
		fields, says string
	}{
		{"negative", everyNumber(-1), numbers + " origins[1].dueTime", "must not be negative"},
		{"NaN", everyNumber(math.NaN()), numbers + " origins[1].dueTime", "finite"},
		{"infinite, which for a due time is no limit", everyNumber(math.Inf(1)), numbers, "finite"},
		{"no crews", func(_ *pb.Instance, table *pb.Timetable) { table.Crews = new(int32(0)) }, "dock.timetable.crews", "at least 1"},
		{"due before it comes", func(d *pb.Instance, _ *pb.Timetable) {
			d.Origins[0].ReadyTime, d.Origins[0].DueTime = 510, new(480.0)
		}, "origins[0].dueTime", "is 08:00, before its readyTime of 08:30"},
		{"a matrix of the wrong size", crossing(zeros(3)), "dock.timetable.crossingMatrix.rows", "one for each door"},
		{"a matrix that lacks a door", crossing(zeros(3), "L1", "L2", "R1"), "dock.timetable.crossingMatrix.ids", `"R2"`},
		{"a ragged matrix", crossing(ragged), `dock.timetable.crossingMatrix.rows[0].values[0]
			dock.timetable.crossingMatrix.rows[1].values[2] dock.timetable.crossingMatrix.rows[3].values`, "square"},
		{"a nil origin", func(d *pb.Instance, _ *pb.Timetable) { d.Origins = append(d.Origins, nil) }, "origins[2].id", "missing"},
		{"unknown wire fields", func(_ *pb.Instance, table *pb.Timetable) {
			addUnknownField(table, table.Loading, table.Unloading)
		}, "dock.timetable dock.timetable.loading dock.timetable.unloading", "does not know"},
		{"no timetable", func(d *pb.Instance, _ *pb.Timetable) {
			d.Dock.Timetable, d.Origins[0].UnloadTime, d.Origins[1].DueTime, d.Origins[1].WaitingCost = nil, new(0.0), new(60.0), 1
		}, "origins[0].unloadTime origins[1].dueTime origins[1].waitingCost", "needs dock.timetable"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := timedDay()
			c.spoil(day, day.Dock.Timetable)
			wantBadDay(t, day, c.fields)
			_, err := solver.Validate(day)
			wantWarning(t, []string{err.Error()}, c.says)
		})
	}
}

func TestBadTimesInAPlan(t *testing.T) {
	plan := readPlan("L1 < S1@-1 S2@NaN; R1@Inf > A B")
	plan.Routes[0].Departure = new(-2.0)
	addUnknownField(plan.Unloadings[0])
	plan.Unloadings = append(plan.Unloadings, &pb.Unloading{Origin: "S9", Door: "X"}, nil)
	_, err := solver.Evaluate(timedDay(), plan)
	wantFields(t, err, `plan.unloadings[0] plan.unloadings[0].start plan.unloadings[1].start plan.routes[0].loadStart plan.routes[0].departure
		plan.unloadings[2].origin plan.unloadings[2].door plan.unloadings[3].origin plan.unloadings[3].door`)
	// A start may be stale, and its departures are not read.
	_, err = solver.Solve(t.Context(), timedDay(), &pb.Options{Start: plan}, nil)
	wantFields(t, err, "options.start.unloadings[0] options.start.unloadings[0].start options.start.unloadings[1].start options.start.routes[0].loadStart")
}

func TestOtherEnginesRefuseATimetableByName(t *testing.T) {
	for _, engine := range []pb.Engine{pb.Engine_ENGINE_PAPER, pb.Engine_ENGINE_EXACT} {
		_, err := solver.Solve(t.Context(), timedDay(), &pb.Options{Engine: engine}, nil)
		wantFields(t, err, "dock.timetable")
		wantWarning(t, strings.Split(err.Error(), "\n"), engine.String(), "a timetable", "ENGINE_JOINT")
	}
}

func TestLocksMayNotMakeATruckWaitForFreightBehindIt(t *testing.T) {
	for start, fields := range map[string]string{
		"L1 < S1@30; L1@0 > A; R1 < S2; R2 > B":      "options.lockedDoors",
		"L1 < S1@30; L1@0 > B; L2 < S2@30; L2@0 > A": "options.lockedDoors options.lockedDoors",
	} {
		_, err := solver.Solve(t.Context(), timedDay(), from(start, "L1", "L2"), nil)
		wantFields(t, err, fields)
		wantWarning(t, strings.Split(err.Error(), "\n"), `route to "A" waits for origin "S1"`)
	}
}
