package command_test

import (
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

func TestGenerateMakesTimedDays(t *testing.T) {
	day, _ := clitest.Invoke(t, exit.OK, "", "generate", "--timed", "--destinations=20", "--doors=5", "--crews=3", "--seed=2")
	clitest.Mentions(t, day, "timed-20-2", `"timetable"`, `"crews"`, `"L3"`, `"waitingCost"`)
	clitest.Invoke(t, exit.OK, day, "validate", "-")
	_, text := clitest.Invoke(t, exit.BadInput, "", "generate", "--crews=2")
	clitest.Mentions(t, text, "--crews needs --timed")
	_, text = clitest.Invoke(t, exit.BadInput, "", "generate", "--timed", "C101.txt")
	clitest.Mentions(t, text, "--timed makes a random day, and takes no file")
}
