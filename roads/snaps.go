package roads

import (
	"cmp"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const (
	// farSnap is in metres. A large yard may put a place some hundreds from the public road.
	farSnap = 500
	// mostSnapWarnings keeps a day on the wrong map from drowning all other warnings.
	mostSnapWarnings = 20
)

// snapWarnings names the places that are far from a road, the farthest first.
func snapWarnings(day *pb.Instance, places []point, all *table) (warnings []string) {
	snap := func(n int) uint32 { return all.snaps[all.index[places[n]]] }
	far := slices.DeleteFunc(upTo(len(places)), func(n int) bool { return snap(n) <= farSnap })
	slices.SortStableFunc(far, func(a, b int) int { return cmp.Compare(snap(b), snap(a)) })
	const advice = "check its location, and that the router's map covers it"
	for _, n := range far[:min(len(far), mostSnapWarnings)] {
		if snap(n) == offMap {
			warnings = append(warnings, fmt.Sprintf("%s is near no road that the router knows, so no truck can reach it; %s", placeName(day, n), advice))
		} else {
			warnings = append(warnings, fmt.Sprintf("%s is %.1f km from the nearest road that the router can use, and is planned as if it were there; %s",
				placeName(day, n), float64(snap(n))/1000, advice))
		}
	}
	if len(far) > mostSnapWarnings {
		warnings = append(warnings, fmt.Sprintf("in all, %d places are over %d m from a road; check that lat and lng are not swapped", len(far), farSnap))
	}
	return warnings
}

func placeName(day *pb.Instance, n int) string {
	if n == 0 {
		return "the dock"
	}
	d := day.Destinations[n-1]
	if d.Name == "" || d.Name == d.Id {
		return fmt.Sprintf("destination %q", d.Id)
	}
	name := fmt.Sprintf("%.80q", d.Name) // which spells out control characters
	return fmt.Sprintf("destination %q (%s)", d.Id, name[1:len(name)-1])
}
