package tables_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

func TestATimetableAsPeopleTypeIt(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With(
		"settings", "time unit;minutes\nUnloading per truck;0:10\nunloading per pallet (sec/pallet);90\nloading fixed (h);0,25\n"+
			"loading per unit (hours per unit);0,05\nChangeover time;5\nCrews;2\n",
		"origins", "Supplier;ETA;Unloading (h);Deadline;Waiting cost (EUR/h)\nmill;6:00;0,5;8:30 am;90\nfarm\n",
		"Monday - Crossing times (sec)", ";R1;L1\nL1;120;-\nR1;30;0:03\n")...)
	tablestest.WantSame(t, day.Origins[0], &pb.Origin{Id: "mill", ReadyTime: 360, UnloadTime: new(30.0), DueTime: new(510.0), WaitingCost: 1.5})
	tablestest.WantSame(t, day.Dock.Timetable, &pb.Timetable{
		Unloading: &pb.WorkRate{Fixed: 10, PerUnit: 1.5}, Loading: &pb.WorkRate{Fixed: 15, PerUnit: 3}, Changeover: 5, Crews: new(int32(2)),
		Crossing: &pb.Timetable_CrossingMatrix{CrossingMatrix: &pb.Matrix{
			Ids: []string{"R1", "L1"}, Rows: []*pb.Row{{Values: []float64{0.5, 3}}, {Values: []float64{2, 0}}},
		}},
	})
}

func TestNotesDoNotMakeATimedDay(t *testing.T) {
	read := tablestest.ParseDay(t, tablestest.With("origins", "id,deadline,unloading\nmill,Friday,by hand\nfarm\n", "border crossing", "Dover,2\n",
		"crossing distances", ",dock,007,North Street\ndock,0,1,1\n007,1,0,1\nNorth Street,1,1,0\n")...)
	if day := read.Instance; day.Dock.Timetable != nil || day.Travel.GetDistanceMatrix() == nil {
		t.Errorf("got %v", day)
	}
	formattest.WantText(t, strings.Join(read.Warnings, "\n"), "such a name: border crossing.csv")
	formattest.WantText(t, strings.Join(read.Notes, "\n"), `not used: "deadline", "unloading" in origins.csv`)
}

func TestARowOfSumsAmongTheOriginsGetsAWarning(t *testing.T) {
	_, warnings := tablestest.ParseFiles(t, tablestest.With("settings", "crews,1\n", "origins", "id,unload time\nmill,1\nfarm,2\nTotal,3\n")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), `remove any that is a total or a note: "Total" in origins.csv, row 4`)
}

func TestTimetableProblemsNameTheirCell(t *testing.T) {
	for name, c := range map[string]formattest.Refusal{
		"no timetable": {
			Edits: []string{"origins", "id,unload time,due time,waiting cost\nmill,0\nfarm,,9,1\n"},
			Want: []string{
				`origins.csv, row 2, column B (unload time): needs a timetable, as without one unloading takes no time; set "unloading fixed" or`,
				`origins.csv, row 3, column C (due time): needs a timetable`, `origins.csv, row 3, column D (waiting cost): needs a timetable`,
			},
		},
		"settings": {
			Edits: []string{"settings", "unloading fixed,-1\nunloading per unit,-2\nloading fixed,-3\nloading per unit,-4\nchangeover,-5\ncrossing time,-6\ncrews,0\n"},
			Want: []string{
				"settings.csv, row 3, column B: is -3", "settings.csv, row 4, column B: is -4", "settings.csv, row 5, column B: is -5", "settings.csv, row 6, column B: is -6",
				"settings.csv, row 7, column B: is 0; it must be at least 1", "settings.csv, row 1, column B: is -1", "settings.csv, row 2, column B: is -2",
			},
		},
		"origins": {
			Edits: []string{"settings", "crews,1\n", "origins", "id,ready,due,unload time,waiting cost\nmill,08:30,07:00\nfarm,,,-1,-2\n"},
			Want: []string{
				"origins.csv, row 2, column C (due): is 07:00, before its ready time of 08:30",
				"origins.csv, row 3, column D (unload time): is -1", "origins.csv, row 3, column E (waiting cost): is -2",
			},
		},
		"matrix cells": {
			Edits: []string{"crossing", ",R1,L1\nL1,,-1\nR1,0,inf\n"},
			Want: []string{
				"crossing.csv, row 2, column B (R1): is empty; give a number for each pair of doors",
				"crossing.csv, row 3, column C (L1): is ", "crossing.csv, row 2, column C (L1): is -1",
			},
		},
		"matrix without a door": {Edits: []string{"crossing", ",L1\nL1,0\n"}, Want: []string{`crossing.csv: lacks "R1"`}},
		"two crossings": {
			Edits: []string{"settings", "crossing time,1\n", "crossing", ",L1,R1\nL1,0,1\nR1,1,0\n"},
			Want:  []string{"settings.csv, row 1, column B: gives the crossing time in a second way, beside crossing.csv"},
		},
		"a speed for a time": {Edits: []string{"settings", "loading per unit (pallets/h),40\n"}, Want: []string{`settings.csv, row 1, column A: "pallets/h" is a speed`}},
		"minutes or hours": {
			Edits: []string{"settings", "changeover,5\n", "origins", "id,ready\nmill,08:30\nfarm\n"},
			Want:  []string{`settings.csv, row 1, column B: "5" has no unit, while origins.csv, row 2, column B (ready) is on a clock`},
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := format.ParseInstance(tablestest.With(c.Edits...)...)
			formattest.WantProblems(t, err, c.Want...)
		})
	}
}

func TestTimetableProblemsNameTheirSheet(t *testing.T) {
	f, err := excelize.OpenReader(bytes.NewReader(tablestest.AsWorkbook(t, tablestest.TimedDay(t, tablestest.CrossingMatrix)).Data))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if err := f.SetCellInt("crossing times", "C3", -1); err != nil {
		t.Fatal(err)
	}
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	_, _, err = format.ParseInstance(format.File{Data: data.Bytes()})
	formattest.WantProblems(t, err, `sheet "crossing times", row 3, column C (a): is -1`)
}
