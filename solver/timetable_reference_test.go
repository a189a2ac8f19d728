package solver_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// checkEach has the outside checker judge a day and a plan on each line, to start Python only once.
const checkEach = `
import json, runpy, sys
checker = runpy.run_path(sys.argv[1])
for line in sys.stdin:
    try:
        checker["check"](*json.loads(line))
        print("valid")
    except checker["Broken"] as why:
        print(why)
`

// disturb changes one decision of a plan, or leaves it to the evaluator.
func disturb(rng *rand.Rand, day *pb.Instance, plan *pb.Plan) {
	u, r := plan.Unloadings[rng.IntN(len(plan.Unloadings))], plan.Routes[rng.IntN(len(plan.Routes))]
	door, shift := day.Dock.Doors[rng.IntN(len(day.Dock.Doors))].Id, []float64{-7, -0.01, 0.01, 3, 25}[rng.IntN(5)]
	switch plan.Inbound = nil; rng.IntN(8) {
	case 0:
		u.Start = new(max(0, u.GetStart()+shift))
	case 1:
		r.LoadStart, r.Departure = new(max(0, r.GetLoadStart()+shift)), nil
	case 2:
		r.Departure = new(max(0, r.GetDeparture()+shift))
	case 3:
		u.Door = door
	case 4:
		r.Door = door
	case 5:
		u.Door, u.Start = door, nil
	case 6:
		r.Door, r.LoadStart, r.Departure = door, nil, nil
	default:
		rng.Shuffle(len(r.Stops), func(a, b int) { r.Stops[a], r.Stops[b] = r.Stops[b], r.Stops[a] })
	}
}

// trial collects evaluated plans for the outside checker.
type trial struct {
	check  *exec.Cmd
	input  bytes.Buffer
	judged []*pb.EvaluateResponse
}

func newTrial(t *testing.T) *trial {
	t.Helper()
	check := exec.CommandContext(t.Context(), "python3", "-c", checkEach, reference(t, "bin", "check-plan"))
	if check.Err != nil {
		t.Skip("the outside checker needs python3")
	}
	return &trial{check: check}
}

func (tr *trial) add(day *pb.Instance, got *pb.EvaluateResponse) {
	tr.judged = append(tr.judged, got)
	fmt.Fprintf(&tr.input, "[%s, %s]\n", protojson.MarshalOptions{}.Format(day), protojson.MarshalOptions{}.Format(got.Plan))
}

// wantAgreement also wants some valid plans, and for each of the kinds a plan that breaks nothing else.
func (tr *trial) wantAgreement(t *testing.T, leastValid int, kinds ...pb.ViolationKind) {
	t.Helper()
	var complaints strings.Builder
	tr.check.Stdin, tr.check.Stderr = &tr.input, &complaints
	output, err := tr.check.Output()
	verdicts := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(verdicts) != len(tr.judged) {
		t.Fatalf("got %d verdicts on %d plans: %v: %s", len(verdicts), len(tr.judged), err, &complaints)
	}
	alone, valid := map[pb.ViolationKind]int{}, 0
	for i, got := range tr.judged {
		if got.Feasible != (verdicts[i] == "valid") {
			t.Errorf("the checker says %q, and the evaluator %v", verdicts[i], got)
		}
		if got.Feasible {
			valid++
		} else if len(got.Violations) == 1 {
			alone[got.Violations[0].Kind]++
		}
	}
	for _, kind := range kinds {
		if alone[kind] == 0 || valid < leastValid {
			t.Errorf("%d plans were valid, and %d broke only %v", valid, alone[kind], kind)
		}
	}
}

func TestTrial_EvaluateAgreesWithTheOutsideCheckerOnTimedDays(t *testing.T) {
	t.Parallel()
	tr := newTrial(t)
	for seed := range uint64(150) {
		day := randomDay(seed, testday.Size{Doors: 1 + int(seed%5), Origins: 1 + int(seed%6), Destinations: 1 + int(seed%7), Timed: true})
		rng, first := rand.New(rand.NewPCG(seed, 1)), solve(t, day, &pb.Options{Iterations: new(int64(1000)), Chains: 1}).Plan
		for k := 0; k < 20 && len(first.Routes) > 0 && len(first.Unloadings) > 0; k++ {
			plan := proto.CloneOf(first)
			for range k % 3 {
				disturb(rng, day, plan)
			}
			tr.add(day, evaluate(t, day, plan))
		}
	}
	tr.wantAgreement(t, 500, append([]pb.ViolationKind{pb.ViolationKind_VIOLATION_KIND_TOO_EARLY}, timeKinds...)...)
}
