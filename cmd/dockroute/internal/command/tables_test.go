package command_test

import (
	"os"
	"path/filepath"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestTheTemplatesAreTheRegionalDay(t *testing.T) {
	want, _ := clitest.Invoke(t, exit.OK, "", "convert", "../../../../examples/regional.json")
	for _, path := range []string{"../../../../examples/regional", "../../../../examples/regional.xlsx"} {
		if got, warnings := clitest.Invoke(t, exit.OK, "", "convert", path); got != want || warnings != "" {
			t.Errorf("%s differs, or warns: %s; run make templates", path, warnings)
		}
	}
}

func TestOutputFormsFollowThePath(t *testing.T) {
	day, folder := clitest.Save(t, "day.json", clitest.SmallDay()), t.TempDir()
	for path, want := range map[string][2]string{
		"plan.svg": {"plan.svg", "<svg"}, "plan.XLSX": {"plan.XLSX", "PK"}, "plan.csv": {"plan.csv", "loading order"},
		"sheets/": {"sheets/load-list.csv", "loading order"},
	} {
		for range 2 { // the second time, it is there already
			clitest.Invoke(t, exit.OK, "", "solve", day, "--iterations=500", "-o", folder+"/"+path)
		}
		clitest.Mentions(t, clitest.Content(t, filepath.Join(folder, want[0])), want[1])
	}
	if left, _ := filepath.Glob(filepath.Join(folder, "*", ".dockroute-*")); left != nil {
		t.Errorf("%q was left behind", left)
	}
}

func TestOutputIsCheckedBeforeTheSearch(t *testing.T) {
	day, folder := clitest.Save(t, "day.json", clitest.SmallDay()), t.TempDir()
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "solve", day, "--time-limit=1h", "-o", filepath.Join(folder, "plan.geojson"))
	clitest.Mentions(t, stderr, "GeoJSON needs lat and lng")
	_, stderr = clitest.Invoke(t, exit.Failure, "", "solve", day, "--time-limit=1h", "--format=csv", "-o", filepath.Join(folder, "no", "such"))
	clitest.Mentions(t, stderr, "cannot write")
}

func TestFoldersOfTables(t *testing.T) {
	day, folder := clitest.Save(t, "day.json", clitest.SmallDay()), filepath.Join(t.TempDir(), "day")
	clitest.Invoke(t, exit.OK, "", "convert", day, "--format=csv", "-o", folder)
	if a, b := clitest.Solved(t, folder, "--iterations=500"), clitest.Solved(t, day, "--iterations=500"); !proto.Equal(a.Plan, b.Plan) {
		t.Errorf("got %v, want %v", a.Plan, b.Plan)
	}
	must(t, os.WriteFile(filepath.Join(folder, "fleet.csv"), []byte("id,count\nvan,many\n"), 0o600))
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "validate", folder)
	clitest.Mentions(t, stderr, `day: fleet.csv, row 2, column B (count): "many" is not a number`)
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "convert", day, "-o", folder)
	clitest.Mentions(t, stderr, "holds fleet.csv, which is no table of this day")
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "convert", day, "--format=csv")
	clitest.Mentions(t, stderr, "name a folder")

	must(t, os.Remove(filepath.Join(folder, "fleet.csv")))
	clitest.Invoke(t, exit.OK, "", "convert", day, "-o", filepath.Join(folder, "fleet.xlsx"))
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "validate", folder)
	clitest.Mentions(t, stderr, `fleet.xlsx, sheet "doors": is a second table of doors`)
}

func TestAServerReadsTablesToo(t *testing.T) {
	c, err := client.New(clitest.StartServer(t))
	must(t, err)
	defer c.Close()
	var files []*pb.File
	for _, name := range []string{"doors.csv", "destinations.csv", "shipments.csv", "settings.csv"} {
		files = append(files, &pb.File{Name: name, Data: []byte(clitest.Content(t, "../../../../examples/regional/"+name))})
	}
	if day, _, err := c.ParseInstance(t.Context(), files...); err != nil || len(day.Origins) != 20 {
		t.Errorf("got %d origins, %v", len(day.GetOrigins()), err)
	}
	files[2].Data = append(files[2].Data, "eggs,Aldermos East,1\n"...)
	_, _, err = c.ParseInstance(t.Context(), files...)
	clitest.Mentions(t, err.Error(), "shipments.csv, row 318, column B (destination)", `did you mean "Aldermoss East"?`)
}
