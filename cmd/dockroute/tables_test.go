package main

import (
	"os"
	"path/filepath"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestTheTemplatesAreTheRegionalDay(t *testing.T) {
	want, _ := invoke(t, exitOK, "", "convert", "../../examples/regional.json")
	for _, path := range []string{"../../examples/regional", "../../examples/regional.xlsx"} {
		if got, warnings := invoke(t, exitOK, "", "convert", path); got != want || warnings != "" {
			t.Errorf("%s differs, or warns: %s; run make templates", path, warnings)
		}
	}
}

func TestOutputFormsFollowThePath(t *testing.T) {
	day, folder := save(t, "day.json", smallDay()), t.TempDir()
	for path, want := range map[string][2]string{
		"plan.svg": {"plan.svg", "<svg"}, "plan.XLSX": {"plan.XLSX", "PK"}, "plan.csv": {"plan.csv", "loading order"},
		"sheets/": {"sheets/load-list.csv", "loading order"},
	} {
		for range 2 { // the second time, it is there already
			invoke(t, exitOK, "", "solve", day, "--iterations=500", "-o", folder+"/"+path)
		}
		mentions(t, content(t, filepath.Join(folder, want[0])), want[1])
	}
	if left, _ := filepath.Glob(filepath.Join(folder, "*", ".dockroute-*")); left != nil {
		t.Errorf("%q was left behind", left)
	}
}

func TestOutputIsCheckedBeforeTheSearch(t *testing.T) {
	day, folder := save(t, "day.json", smallDay()), t.TempDir()
	_, stderr := invoke(t, exitBadInput, "", "solve", day, "--time-limit=1h", "-o", filepath.Join(folder, "plan.geojson"))
	mentions(t, stderr, "GeoJSON needs lat and lng")
	_, stderr = invoke(t, exitFailure, "", "solve", day, "--time-limit=1h", "--format=csv", "-o", filepath.Join(folder, "no", "such"))
	mentions(t, stderr, "cannot write")
}

func TestFoldersOfTables(t *testing.T) {
	day, folder := save(t, "day.json", smallDay()), filepath.Join(t.TempDir(), "day")
	invoke(t, exitOK, "", "convert", day, "--format=csv", "-o", folder)
	if a, b := solved(t, folder, "--iterations=500"), solved(t, day, "--iterations=500"); !proto.Equal(a.Plan, b.Plan) {
		t.Errorf("got %v, want %v", a.Plan, b.Plan)
	}
	must(t, os.WriteFile(filepath.Join(folder, "fleet.csv"), []byte("id,count\nvan,many\n"), 0o600))
	_, stderr := invoke(t, exitBadInput, "", "validate", folder)
	mentions(t, stderr, `day: fleet.csv, row 2, column B (count): "many" is not a number`)
	_, stderr = invoke(t, exitBadInput, "", "convert", day, "-o", folder)
	mentions(t, stderr, "holds fleet.csv, which is no table of this day")
	_, stderr = invoke(t, exitBadInput, "", "convert", day, "--format=csv")
	mentions(t, stderr, "name a folder")

	must(t, os.Remove(filepath.Join(folder, "fleet.csv")))
	invoke(t, exitOK, "", "convert", day, "-o", filepath.Join(folder, "fleet.xlsx"))
	_, stderr = invoke(t, exitBadInput, "", "validate", folder)
	mentions(t, stderr, "fleet.xlsx: is a workbook")
}

func TestAServerReadsTablesToo(t *testing.T) {
	c, err := client.New(startServer(t))
	must(t, err)
	defer c.Close()
	var files []*pb.File
	for _, name := range []string{"doors.csv", "destinations.csv", "shipments.csv", "settings.csv"} {
		files = append(files, &pb.File{Name: name, Data: []byte(content(t, "../../examples/regional/"+name))})
	}
	if day, _, err := c.ParseInstance(t.Context(), files...); err != nil || len(day.Origins) != 20 {
		t.Errorf("got %d origins, %v", len(day.GetOrigins()), err)
	}
	files[2].Data = append(files[2].Data, "eggs,Aldermos East,1\n"...)
	_, _, err = c.ParseInstance(t.Context(), files...)
	mentions(t, err.Error(), "shipments.csv, row 318, column B (destination)", `did you mean "Aldermoss East"?`)
}
