package grid

import (
	"regexp"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// Setting finds the cell with a setting's value.
func (set *Set) Setting(name string) (at Spot, given bool) {
	t := set.Tables[schema.Settings]
	if t == nil {
		return Spot{}, false
	}
	b, given := t.Binding(name)
	return t.At(b.Row, b.Index), given
}

// Flag reads a setting that is yes or no.
func (set *Set) Flag(name string) (on, given bool) {
	at, given := set.Setting(name)
	return given && set.Yes(at), given
}

// namesGlobe is for a folded heading, whose remark counts.
var namesGlobe = regexp.MustCompile(`lat|gps|geo`)

// OnPlane reports whether a pair of coordinates is x and y. If its heading does not say, it is what the dock's place is.
func (set *Set) OnPlane(b Binding) bool {
	if heading := spell.Fold(b.Heading); namesGlobe.MatchString(heading) || strings.HasSuffix(heading, "xy") {
		return strings.HasSuffix(heading, "xy")
	}
	_, dockX := set.Setting("dock x")
	if at, given := set.Setting("dock location"); given {
		dock, _ := at.Binding("dock location")
		dockX = strings.HasSuffix(spell.Fold(dock.Heading), "xy")
	}
	return dockX || set.Day.Dock.Location != nil && set.Day.Dock.Location.X != nil
}
