package svg

import (
	"slices"
	"strings"
	"testing"
)

func TestLabelsCoverNoDotAndNoOtherLabel(t *testing.T) {
	points := [][2]float64{{100, 100}, {125, 100}, {110, 116}, {295, 100}}
	l, c := &labels{within: box{0, 0, 300, 300}}, &canvas{}
	l.avoid(points, 4)
	for _, p := range points {
		if !l.try(c, p, ink, "Aldermoss", 400) {
			t.Errorf("no room at %v", p)
		}
	}
	for i, b := range l.taken {
		if slices.ContainsFunc(l.taken[:i], b.overlaps) {
			t.Errorf("%v covers one of %v", b, l.taken[:i])
		}
	}
	if !strings.Contains(c.String(), `x="288" y="104" font-size="11" font-weight="400" text-anchor="end"`) {
		t.Errorf("the label at the edge does not end beside its dot:\n%s", c)
	}
}
