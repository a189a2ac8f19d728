package flags_test

import (
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestFlagsBecomeOptions(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 `{}`,
		"--now=7.5 --change-cost=0":        `{"now": 7.5, "changeCost": 0}`,
		"--seed=0 --target-cost=0":         `{"seed": 0, "targetCost": 0}`,
		"--time-limit=5s --stall-limit=1m": `{"timeLimit": "5s", "stallLimit": "60s"}`,
		"--iterations=010 --chains=2 --progress-interval=1s":  `{"iterations": 10, "chains": 2, "progressInterval": "1s"}`,
		"--keep-routes --locked-doors=A,B --locked-doors=C":   `{"keepRoutes": true, "lockedDoors": ["A", "B", "C"]}`,
		"--engine=paper --paper-limit=0 --paper-limit-int=4":  `{"engine": "ENGINE_PAPER", "paper": {"limit": 0, "limitInt": 4}}`,
		"--paper-initial-temperature=9 --paper-alpha=0.5":     `{"paper": {"initialTemperature": 9, "alpha": 0.5}}`,
		"--paper-max-inner-loop=3 --engine=joint --chains=00": `{"engine": "ENGINE_JOINT", "paper": {"maxInnerLoop": 3}}`,
	} {
		if got, err := parseOptions(t, line).Options(&input.Day{}); err != nil || !proto.Equal(got, clitest.Decode(t, want, &pb.Options{})) {
			t.Errorf("%q gives %v, want %s", line, got, want)
		}
	}
}

func parseOptions(t *testing.T, line string) *flags.Search {
	t.Helper()
	f, set := &flags.Search{}, pflag.NewFlagSet("", pflag.ContinueOnError)
	f.Register(set)
	f.RegisterInterval(set)
	clitest.Must(t, set.Parse(strings.Fields(line)))
	return f
}

func TestParsingCountsTowardsTheTimeLimit(t *testing.T) {
	f := parseOptions(t, "--time-limit=10s")
	for spent, want := range map[time.Duration]time.Duration{3 * time.Second: 7 * time.Second, time.Minute: time.Second} {
		if got, err := f.Options(&input.Day{ParseTime: spent}); err != nil || got.TimeLimit.AsDuration() != want {
			t.Errorf("after %v the search gets %v, want %v", spent, got, want)
		}
	}
}
