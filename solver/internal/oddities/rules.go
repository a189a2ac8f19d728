package oddities

import (
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// warnOfIdleRules names the rules of fleets and stops that cannot do what they were written for.
func (f *finder) warnOfIdleRules() {
	var neverLate, singleTrip, offHours []mention.Text
	for i, d := range f.in.Destinations {
		if place := &f.Places[i+1]; d.LateCost != nil && !closes(place) {
			neverLate = append(neverLate, place.Label())
		}
	}
	dock := &f.Places[problem.Dock]
	for _, v := range f.Fleet {
		if v.ReloadTime > 0 && v.MaxTrips == 1 {
			singleTrip = append(singleTrip, v.Label())
		}
		if v.Shift.Earliest > dock.Latest || v.Shift.Latest < dock.Earliest {
			offHours = append(offHours, v.Label())
		}
	}
	if neverLate != nil {
		f.warn("%s a \"late cost\" but no last window that closes, so service is never late", these("destination", neverLate, "has", "have"))
	}
	if singleTrip != nil {
		f.warn("%s a \"reload time\" but only one trip; raise \"max trips\" to allow more", these("vehicle", singleTrip, "has", "have"))
	}
	if offHours != nil {
		f.warn("%s a shift outside the dock's hours, and can never go out", these("vehicle", offHours, "has", "have"))
	}
}

func closes(place *problem.Place) bool {
	return place.Windows != nil && place.Windows[len(place.Windows)-1].Latest <= problem.MaxMagnitude
}
