package live

import (
	"bytes"
	"context"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func themeWith(name, value string) theme {
	return themeFor(func(key string) string { return map[string]string{name: value}[key] })
}

func searching() *View {
	v := &View{}
	for _, best := range []float64{1400, 1100, 950, 910, 900} {
		v.Update(&pb.Progress{
			Elapsed: durationpb.New(2500 * time.Millisecond), FractionDone: 0.5, Iterations: 1_250_001,
			Temperature: 3.2, CurrentCost: 912.5, BestCost: &best, AcceptanceRate: 0.23,
			Moves: []*pb.MoveStats{{Name: "ruin", Probability: 0.75}, {Name: "swap doors", Probability: 0.25}},
		})
	}
	return v
}

func TestFrame(t *testing.T) {
	want := `━━━━━━━━━━━━━━━━···············  50%   2.5s
best cost     900.00   █▅▃▂▁
current cost  912.50
temperature   3.20
moves         1.3M tried, 23% accepted

ruin           75% ━━━━━━━━━━━━━━━━━━······
swap doors     25% ━━━━━━··················

Ctrl-C stops and prints the best plan`
	if got := strings.Join(searching().render(themeWith("NO_COLOR", "1"), 43, 24), "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFrameFitsAnyTerminal(t *testing.T) {
	inks, v := regexp.MustCompile("\x1b\\[[0-9]+m"), searching()
	for width := range 90 {
		for height := range 12 {
			lines := v.render(themeWith("", ""), width, height)
			if len(lines) > height {
				t.Fatalf("%d lines in a height of %d", len(lines), height)
			}
			for _, line := range lines {
				if utf8.RuneCountInString(inks.ReplaceAllString(line, "")) > width {
					t.Fatalf("%q is wider than %d", line, width)
				}
			}
			if width >= 12 && height > 0 && !strings.Contains(strings.Join(lines, ""), "900.00") {
				t.Fatalf("no best cost at %d by %d: %q", width, height, lines)
			}
		}
	}
}

func TestFrameWithoutAPlan(t *testing.T) {
	for want, p := range map[string]*pb.Progress{
		"waiting for a core":   {Queued: true},
		"no feasible plan yet": {FractionDone: math.NaN(), Moves: []*pb.MoveStats{{Probability: 7}}},
	} {
		v := &View{}
		v.Update(p)
		if got := strings.Join(v.render(themeWith("", ""), 80, 24), "\n"); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestOtherLocalesGetASCII(t *testing.T) {
	got := strings.Join(searching().render(themeWith("LC_ALL", "C"), 80, 24), "\n")
	if utf8.RuneCountInString(got) != len(got) {
		t.Errorf("got\n%s", got)
	}
}

func TestHistorySpansALongSearch(t *testing.T) {
	var h history
	for i := range 100_001 {
		h.add(float64(i))
	}
	got := h.spread(3)
	if len(h.samples) > maxSamples || got[0] != 0 || math.Abs(got[1]-50_000) > 500 || got[2] != 100_000 {
		t.Errorf("%d samples give %v", len(h.samples), got)
	}
}

func TestOnlyTerminalsGetAView(t *testing.T) {
	if Open(t.Context(), &bytes.Buffer{}) != nil {
		t.Error("a buffer got a view")
	}
}

func TestViewDrawsAndErases(t *testing.T) {
	queued := []string{"\r\x1b[K\nwaiting for a core\x1b[J\r\x1b[1A", "\r\x1b[J"}
	for name, c := range map[string]struct {
		lasts      time.Duration
		foreground bool
		want       []string
	}{
		"an unchanged frame is drawn once": {time.Minute, true, queued},
		"a quick solve shows nothing":      {firstFrame / 2, true, nil},
		"a background job shows nothing":   {time.Minute, false, nil},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), c.lasts)
			defer cancel()
			var got writes
			v := start(ctx, &screen{w: &got}, theme{}, func() (int, int, bool) { return 80, 24, c.foreground })
			v.Update(&pb.Progress{Queued: true})
			<-v.done
			if !slices.Equal(got, c.want) {
				t.Errorf("%s: got %q, want %q", name, got, c.want)
			}
		})
	}
}

type writes []string

func (w *writes) Write(p []byte) (int, error) {
	*w = append(*w, string(p))
	return len(p), nil
}

func TestFrameKeepsTheWaitingCostOfTheBestPlan(t *testing.T) {
	v := &View{}
	v.Update(&pb.Progress{BestCost: new(900.0), Plan: &pb.Plan{WaitingCost: 21.5, Unloadings: []*pb.Unloading{{}}}})
	v.Update(&pb.Progress{BestCost: new(900.0)})
	if got := v.render(themeWith("NO_COLOR", "1"), 43, 24); !strings.HasPrefix(got[1], "best cost") || got[2] != "  waiting     21.50" {
		t.Errorf("got %q", got)
	}
}

func TestFrameShowsLatenessWhileTheBestPlanHasAny(t *testing.T) {
	v := &View{}
	v.Update(&pb.Progress{BestCost: new(900.0), Plan: &pb.Plan{LateCost: 12.5}})
	v.Update(&pb.Progress{BestCost: new(900.0)})
	if got := v.render(themeWith("NO_COLOR", "1"), 43, 24); got[2] != "  lateness    12.50" {
		t.Errorf("got %q", got)
	}
	v.Update(&pb.Progress{BestCost: new(890.0), Plan: &pb.Plan{}})
	if got := v.render(themeWith("NO_COLOR", "1"), 43, 24); !strings.HasPrefix(got[2], "current cost") {
		t.Errorf("got %q", got)
	}
}
