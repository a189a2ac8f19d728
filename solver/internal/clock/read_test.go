package clock_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

func TestReadGuessesNoTime(t *testing.T) {
	for _, c := range []struct {
		unit    pb.TimeUnit
		read    map[string]float64
		refused []string
	}{
		{pb.TimeUnit_TIME_UNIT_HOURS, map[string]float64{"07:30": 7.5, "7h30": 7.5, "7.5": 7.5, "7.75": 7.75, "7.00": 7, "30": 30}, []string{"7.30", "7,30", "0730", "730", "1915"}},
		{pb.TimeUnit_TIME_UNIT_MINUTES, map[string]float64{"7:30 am": 450, "450": 450, "450.25": 450.25}, []string{"7.30", "7.00", "0730"}},
		{pb.TimeUnit_TIME_UNIT_UNSPECIFIED, map[string]float64{"7.30": 7.3, "730": 730}, nil},
	} {
		day := &pb.Instance{TimeUnit: c.unit}
		for text, want := range c.read {
			if got, err := clock.Read(day, text); err != nil || got != want {
				t.Errorf("%q in %v: got %v and %v, want %v", text, c.unit, got, err, want)
			}
		}
		for _, text := range c.refused {
			if got, err := clock.Read(day, text); err == nil || !strings.Contains(err.Error(), "colon") {
				t.Errorf("%q in %v: got %v and %v, want an error that asks for a colon", text, c.unit, got, err)
			}
		}
	}
}
