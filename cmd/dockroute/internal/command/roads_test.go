package command_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
)

func TestRealRoadsReachEveryCommand(t *testing.T) {
	for _, name := range []string{"OSRM", "VALHALLA"} {
		flag, cache := "--"+strings.ToLower(name)+"="+routertest.Real(t, name), "--router-cache="+t.TempDir()
		day, written := clitest.Save(t, "day.json", routertest.Day(8)), filepath.Join(t.TempDir(), "day.xlsx")
		clitest.Invoke(t, exit.OK, "", "convert", day, flag, cache, "-o", written)
		clitest.BothWays(t, func(t *testing.T, where string) {
			result := clitest.Solved(t, day, flag, cache, where)
			if result.Plan.Routes[0].Shape == nil || result.Plan.TotalCost <= clitest.Solved(t, day).Plan.TotalCost {
				t.Errorf("%s: the plan is not on roads: %v", name, result.Plan)
			}
			plan, cost := clitest.Save(t, "plan.json", result), fmt.Sprintf("%.2f", result.Plan.TotalCost)
			for _, args := range [][]string{
				{"evaluate", written, plan},
				{"evaluate", day, plan, flag, cache},
				{"diff", day, plan, plan, flag, cache},
				{"replan", day, "--from", plan, "--iterations=500", flag, cache},
				{"compare", day, "--iterations=6000", flag, cache},
			} {
				stdout, _ := clitest.Invoke(t, exit.OK, "", append(args, where)...)
				clitest.Mentions(t, stdout, cost)
			}
			stray := routertest.Day(2)
			routertest.Add(stray, "field", routertest.At(10.05, 20.12))
			_, stderr := clitest.Invoke(t, exit.BadInput, "", "validate", clitest.Save(t, "day.json", stray), "--strict", flag, cache, where)
			clitest.Mentions(t, stderr, `"field" is 2.2 km from the nearest road`)
		})
	}
}

func TestARouterThatFailsGivesNoStraightPlan(t *testing.T) {
	f, day := routertest.NewFaulty(t), clitest.Save(t, "day.json", routertest.Day(3))
	args := []string{"solve", day, "--iterations=500", "--osrm", f.URL, "--router-cache=off", "--format=geojson"}
	f.Fail(routertest.Answering("/table/", 200, `{"code": "Ok"}`))
	stdout, stderr := clitest.Invoke(t, exit.Failure, "", args...)
	if clitest.Mentions(t, stderr, "OSRM at "+f.URL+": it answered only in part"); stdout != "" {
		t.Errorf("it printed %q", stdout)
	}
	f.Fail(routertest.Answering("/route/", 404, ""))
	stdout, stderr = clitest.Invoke(t, exit.OK, "", args...)
	clitest.Mentions(t, stdout, "LineString")
	clitest.Mentions(t, stderr, "warning: maps draw some routes in straight lines")
	_, stderr = clitest.Invoke(t, exit.Failure, "", "solve", day, "--roads", "--server", clitest.StartServer(t))
	clitest.Mentions(t, stderr, "this server has no router")
	for want, flags := range map[string][]string{
		"not both":                        {"--osrm", f.URL, "--valhalla", f.URL},
		"--roads asks the server's":       {"--osrm", f.URL, "--roads"},
		"--valhalla: the address of":      {"--valhalla=localhost:8002"},
		"it must be a URL":                {"--osrm="},
		"travel.roads: asks for a router": {"--roads"},
	} {
		_, stderr := clitest.Invoke(t, exit.BadInput, "", append([]string{"solve", day}, flags...)...)
		clitest.Mentions(t, stderr, want)
	}
}

func TestTablesNeedNoSpeedWithARouter(t *testing.T) {
	f, day, folder := routertest.NewFaulty(t), routertest.Day(2), t.TempDir()
	day.Travel, day.Dock.TimeWindow = nil, &pb.TimeWindow{Earliest: 360}
	clitest.Invoke(t, exit.OK, "", "convert", clitest.Save(t, "day.json", day), "--format=csv", "-o", folder)
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "validate", folder, "--strict")
	clitest.Mentions(t, stderr, `neither a "speed" nor durations`)
	clitest.Invoke(t, exit.OK, "", "validate", folder, "--strict", "--osrm", f.URL, "--router-cache=off")

	settings := filepath.Join(folder, "settings.csv")
	clitest.Must(t, os.WriteFile(settings, []byte(clitest.Content(t, settings)+"roads,yes\n"), 0o600))
	stdout, _ := clitest.Invoke(t, exit.OK, "", "convert", folder, "--strict")
	if !clitest.Decode(t, stdout, &pb.Instance{}).GetTravel().GetRoads() {
		t.Errorf("the setting is lost: %s", stdout)
	}
}
