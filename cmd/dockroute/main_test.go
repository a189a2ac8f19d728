package main

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server"
	"github.com/dockroute/dockroute/solver"
)

// asProgram makes the test binary run main, which spares the tests a second link.
const asProgram = "DOCKROUTE_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// smallDay has six doors of capacity 40, two origins and ten destinations.
func smallDay() *pb.Instance {
	day := &pb.Instance{
		Name: "small",
		Dock: &pb.Dock{
			Location: &pb.Location{X: new(0.0), Y: new(0.0)},
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 1}},
		},
		Origins: []*pb.Origin{{Id: "S0"}, {Id: "S1"}},
	}
	for slot := int32(1); slot <= 3; slot++ {
		day.Dock.Doors = append(day.Dock.Doors,
			&pb.Door{Id: fmt.Sprint("L", slot), Side: pb.Side_SIDE_LEFT, Slot: slot, Capacity: new(40.0)},
			&pb.Door{Id: fmt.Sprint("R", slot), Side: pb.Side_SIDE_RIGHT, Slot: slot, Capacity: new(40.0)})
	}
	for i := range 10 {
		id := fmt.Sprint(i + 1)
		at := &pb.Location{X: new(float64(i*37%23) - 11.3), Y: new(float64(i*53%29) - 14.1)}
		day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: at})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: fmt.Sprint("S", i%2), Destination: id, Quantity: 6})
	}
	return day
}

func impossibleDay() *pb.Instance {
	day := smallDay()
	day.Shipments[0].Quantity = 100
	return day
}

func faultyDay() *pb.Instance {
	day := smallDay()
	day.Shipments[1].Origin, day.Shipments[2].Quantity = "S9", -1
	return day
}

func save(t *testing.T, name string, m proto.Message) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(protojson.Format(m)), 0o600))
	return path
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func decode[M proto.Message](t *testing.T, text string, m M) M {
	t.Helper()
	if err := protojson.Unmarshal([]byte(text), m); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return m
}

func mentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

// invoke runs a command line in this process and checks its exit status.
func invoke(t *testing.T, want int, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if got := run(t.Context(), args, strings.NewReader(stdin), &out, &errs); got != want {
		t.Fatalf("%q: exit status %d, want %d\n%s%s", args, got, want, &out, &errs)
	}
	return out.String(), errs.String()
}

// solved runs a short solve that must succeed.
func solved(t *testing.T, path string, flags ...string) *pb.Result {
	t.Helper()
	stdout, _ := invoke(t, exitOK, "", append([]string{"solve", path, "--iterations=2000", "--format=json"}, flags...)...)
	return decode(t, stdout, &pb.Result{})
}

func listenOnLoopback(t testing.TB) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { listener.Close() })
	return listener
}

func startServer(t *testing.T) (address string) {
	t.Helper()
	s, err := server.New(server.Config{Logger: slog.New(slog.DiscardHandler)})
	must(t, err)
	listener, done := listenOnLoopback(t), make(chan error)
	ctx, stop := context.WithCancel(context.Background())
	go func() { done <- s.Serve(ctx, server.Listeners{GRPC: listener}) }()
	t.Cleanup(func() {
		stop()
		must(t, <-done)
	})
	return listener.Addr().String()
}

// bothWays runs a test embedded and through a server, given the flag for each.
func bothWays(t *testing.T, test func(t *testing.T, where string)) {
	t.Run("embedded", func(t *testing.T) { test(t, "--server=") })
	t.Run("remote", func(t *testing.T) { test(t, "--server="+startServer(t)) })
}

func TestVersion(t *testing.T) {
	for _, arg := range []string{"version", "--version"} {
		if stdout, _ := invoke(t, exitOK, "", arg); stdout != "dockroute "+solver.Version()+"\n" {
			t.Errorf("%s printed %q", arg, stdout)
		}
	}
}

func TestMistakesOnTheCommandLine(t *testing.T) {
	day := save(t, "day.json", smallDay())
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
		stdout, stderr := invoke(t, exitBadInput, "", args...)
		if !strings.Contains(stderr, want) || stdout != "" || strings.Contains(stderr, "Usage:") {
			t.Errorf("%s: want %q alone, got %q and %q", line, want, stdout, stderr)
		}
	}
}

func TestBadDataGetsOneLineForEachProblem(t *testing.T) {
	day, plan := save(t, "day.json", faultyDay()), save(t, "plan.json", &pb.Plan{Routes: []*pb.Route{{Door: "L1"}}})
	bothWays(t, func(t *testing.T, where string) {
		for _, args := range [][]string{{"solve", day}, {"validate", day}, {"evaluate", day, plan}} {
			stdout, stderr := invoke(t, exitBadInput, "", append(args, where)...)
			mentions(t, stderr, day+`: shipments[1].origin: no origin has the id "S9"`+"\n", day+": shipments[2].quantity: ")
			if stdout != "" || strings.Count(stderr, "\n") != 2 {
				t.Errorf("%s printed %q and %q", args[0], stdout, stderr)
			}
		}
	})
}

func TestUnreadableDataNamesItsFileOnce(t *testing.T) {
	_, stderr := invoke(t, exitBadInput, `{"dock": {"dors": []}}`, "solve", "-")
	if !strings.HasPrefix(stderr, "stdin") || strings.Count(stderr, "stdin") != strings.Count(stderr, "\n") {
		t.Errorf("got %q", stderr)
	}
}

func TestDocsNameEveryFlag(t *testing.T) {
	docs := content(t, "../../docs/cli.md")
	for _, command := range []string{"solve", "validate", "evaluate", "compare", "convert", "generate", "serve", "job submit", "job list", "job get", "job watch"} {
		help, _ := invoke(t, exitOK, "", append(strings.Fields(command), "--help")...)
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
