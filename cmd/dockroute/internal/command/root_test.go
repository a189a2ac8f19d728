package command_test

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

var must = clitest.Must

func TestVersion(t *testing.T) {
	for _, arg := range []string{"version", "--version"} {
		if stdout, _ := clitest.Invoke(t, exit.OK, "", arg); stdout != "dockroute "+solver.Version()+"\n" {
			t.Errorf("%s printed %q", arg, stdout)
		}
	}
}

func TestMistakesOnTheCommandLine(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	for line, want := range map[string]string{
		"slove":                              "solve",
		"solve":                              "solve needs FILE",
		"evaluate DAY":                       "evaluate needs PLAN",
		"version 2":                          `unexpected argument "2"`,
		"solve DAY --colour":                 "unknown flag",
		"solve DAY --engine=best":            "one of joint, paper",
		"solve DAY --time-limit=5":           "with its unit",
		"solve DAY --time-limit=0s":          "above 0",
		"solve DAY --seed=-1":                "0 or more",
		"solve DAY --chains=4294967297":      "out of range",
		"solve DAY --chains=999":             "--chains: is 999",
		"solve DAY --iterations=0":           "--iterations: is 0",
		"solve DAY --target-cost=NaN":        "--target-cost: is NaN",
		"solve DAY --keep-routes":            "--keep-routes: needs a start",
		"solve DAY --paper-alpha=0.5":        "--paper-*: ",
		"solve - --start=-":                  "cannot both",
		"solve DAY -o DAY":                   "the day's own file",
		"solve DAY.gone":                     day + ".gone: ",
		"validate DAY --format=sol":          "one of text, json",
		"serve --listen=50051":               "HOST:PORT",
		"serve --listen=none --cores=-1":     "--cores",
		"serve --listen=none --log-level=up": "one of debug",
	} {
		args := strings.Fields(line)
		for i := range args {
			args[i] = strings.Replace(args[i], "DAY", day, 1)
		}
		stdout, stderr := clitest.Invoke(t, exit.BadInput, "", args...)
		if !strings.Contains(stderr, want) || stdout != "" || strings.Contains(stderr, "Usage:") {
			t.Errorf("%s: want %q alone, got %q and %q", line, want, stdout, stderr)
		}
	}
}

func TestBadDataGetsOneLineForEachProblem(t *testing.T) {
	day, plan := clitest.Save(t, "day.json", clitest.FaultyDay()), clitest.Save(t, "plan.json", &pb.Plan{Routes: []*pb.Route{{Door: "L1"}}})
	clitest.BothWays(t, func(t *testing.T, where string) {
		for _, args := range [][]string{{"solve", day}, {"validate", day}, {"evaluate", day, plan}} {
			stdout, stderr := clitest.Invoke(t, exit.BadInput, "", append(args, where)...)
			clitest.Mentions(t, stderr, day+`: shipments[1].origin: no origin has the id "S9"`+"\n", day+": shipments[2].quantity: ")
			if stdout != "" || strings.Count(stderr, "\n") != 2 {
				t.Errorf("%s printed %q and %q", args[0], stdout, stderr)
			}
		}
	})
}

func TestUnreadableDataNamesItsFileOnce(t *testing.T) {
	_, stderr := clitest.Invoke(t, exit.BadInput, `{"dock": {"dors": []}}`, "solve", "-")
	if !strings.HasPrefix(stderr, "stdin") || strings.Count(stderr, "stdin") != strings.Count(stderr, "\n") {
		t.Errorf("got %q", stderr)
	}
}

func TestDocsNameEveryFlag(t *testing.T) {
	docs := clitest.Content(t, "../../../../docs/cli.md")
	for _, command := range []string{"solve", "validate", "evaluate", "compare", "convert", "generate", "serve", "job submit", "job list", "job get", "job watch"} {
		help, _ := clitest.Invoke(t, exit.OK, "", append(strings.Fields(command), "--help")...)
		_, flags, _ := strings.Cut(help, "Flags:")
		for word := range strings.FieldsSeq(flags) {
			if strings.HasPrefix(word, "--") {
				if !strings.Contains(docs, word) {
					t.Errorf("%s %s is not documented", command, word)
				}
			}
		}
	}
}
