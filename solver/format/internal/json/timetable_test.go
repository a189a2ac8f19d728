package json_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestTimetableProblems(t *testing.T) {
	const rate = `{"fixed": 10, "perUnit": 2}`
	formattest.WantRefusals(t, formattest.TimedDayJSON, map[string]formattest.Refusal{
		"synonyms": {
			Edits: []string{`"unloading"`, `"unload"`, `"crossingTime"`, `"crossing"`, `"dueTime"`, `"deadline"`},
			Want: []string{
				`dock.timetable.unload: unknown field; did you mean "unloading"?`, `dock.timetable.crossing: unknown field; did you mean "crossingTime"?`,
				`origins[0].deadline: unknown field; did you mean "dueTime"?`,
			},
		},
		"a number for a rate": {Edits: []string{rate, "10"}, Want: []string{`dock.timetable.unloading: is 10; it must be an object, such as {"fixed"`}},
		"a level too high":    {Edits: []string{`"timetable"`, `"crews": 2, "timetable"`}, Want: []string{`dock.crews: unknown field; it belongs in "timetable"`}},
		"outside the dock, with no echo": {
			Edits: []string{"}],\n  \"timetable\"", `}]}, "timetable"`, `"crossingTime": 10}}`, `"crossingTime": 10}`},
			Want:  []string{`timetable: unknown field; it belongs in "dock"`},
		},
		"unread, with no echo": {Edits: []string{`"timetable": {`, `"timetable": [{`, `"crossingTime": 10}`, `"crossingTime": 10}]`}, Want: []string{"dock.timetable: is a list"}},
		"two crossings": {
			Edits: []string{`"crossingTime": 10`, `"crossingTime": 10, "crossingMatrix": {}`},
			Want:  []string{"dock.timetable.crossingMatrix: is given together with crossingTime"},
		},
	})
}

func TestNoRoadIsNoAdviceBetweenDoors(t *testing.T) {
	_, _, err := format.ParseInstance(formattest.File(formattest.Edit(t, formattest.TimedDayJSON, `"crossingTime": 10`,
		`"crossingMatrix": {"rows": [{"values": [0,1,null]}, {"values": [1,0,1]}, {"values": [1,1,0]}]}`)))
	if want := "dock.timetable.crossingMatrix.rows[0].values[2]: is null; it must be a number"; err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestATimedPlanSurvivesJSON(t *testing.T) {
	day, e := formattest.TimedDay(t)
	for _, m := range []proto.Message{e, &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Plan: e.Plan}} {
		if again := formattest.Evaluate(t, day, formattest.Written(t, format.JSON, day, m)); !proto.Equal(again, e) {
			t.Errorf("%T: got %v, want %v", m, again, e)
		}
	}
}

func TestAPlanWithoutATimetableMentionsNone(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	result := &pb.Result{Plan: formattest.Evaluate(t, day, formattest.PlanJSON).Plan}
	want, got := &pb.CompareResponse{Exclusive: result, Mixed: result}, &pb.CompareResponse{}
	var text strings.Builder
	if err := format.WriteComparison(&text, format.JSON, day, want); err != nil {
		t.Fatal(err)
	}
	err := format.ParseMessage([]byte(text.String()), got)
	if err != nil || !proto.Equal(got, want) || strings.Contains(text.String(), "unloadings") || strings.Contains(text.String(), "waitingCost") {
		t.Errorf("got %v and %s", err, &text)
	}
}
