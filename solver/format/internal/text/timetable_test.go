package text_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestTextOfATimedDay(t *testing.T) {
	day, e := formattest.TimedDay(t)
	formattest.WantText(t, formattest.Written(t, format.Text, day, e), `
Cost
  Handling   8.00
  Routing    0.00
  Drops      1.00
  Waiting   15.00
  Total     24.00

Doors: 1 outbound, 1 both, 1 idle
  Door  Role      Load  Serves
  L1    both        25  2 origins, routes 1, 2
  R1    outbound     4  route 3
  Idle: R2

Timetable
  Door  Start    End  Work          Quantity  Ready  Waits    Due  Leaves
  L1    06:00  06:20  unload mill          5  06:00
  L1    06:30  06:50  load route 1         5                        06:50
  L1    07:00  07:30  unload farm         10  06:30  00:30  08:00
  L1    07:45  08:05  load route 2         5                        08:20
  R1    07:40  07:58  load route 3         4                        07:58

Across the floor (quantities in brackets)
  Door L1 to L1 (10), R1 (4)

Route 1 from door L1, loading 06:30 to 06:50
`)
}

func TestTextMarksALateUnloading(t *testing.T) {
	day := formattest.Parse(t, formattest.Edit(t, formattest.TimedDayJSON, `"dueTime": 480`, `"dueTime": 440`))
	formattest.WantText(t, formattest.Written(t, format.Text, day, formattest.Evaluate(t, day, formattest.TimedPlanJSON)), "00:30  07:20          LATE\n")
}

func TestAStayThatTakesNoTimeComesBeforeOneThatSharesItsStart(t *testing.T) {
	day := formattest.Parse(t, formattest.Edit(t, formattest.TimedDayJSON, `"loading": {"fixed": 10, "perUnit": 2}, "changeover": 5,`, ""))
	e := formattest.Evaluate(t, day, formattest.Edit(t, formattest.TimedPlanJSON, `"loadStart": 390`, `"loadStart": 420`))
	text := formattest.Written(t, format.Text, day, e)
	if _, after, _ := strings.Cut(text, "07:00  07:00  load route 1"); !e.Feasible || !strings.Contains(after, "07:00  07:30  unload farm") {
		t.Errorf("got:\n%s", text)
	}
}

func TestComparisonOfATimedDay(t *testing.T) {
	day, e := formattest.TimedDay(t)
	var text strings.Builder
	err := format.WriteComparison(&text, format.Text, day, &pb.CompareResponse{
		Exclusive: &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}, Mixed: &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Plan: e.Plan},
		Changes: []*pb.RoleChange{{Door: "L1", Exclusive: pb.DoorRole_DOOR_ROLE_INBOUND, Mixed: pb.DoorRole_DOOR_ROLE_BOTH}},
	})
	if err != nil {
		t.Fatal(err)
	}
	formattest.WantText(t, text.String(), "  Waiting           -  15.00\n  Total             -  24.00\n", "  L1    inbound    both\n")
}
