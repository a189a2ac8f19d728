package problem

// warnOfIdleRules names the rules of fleets and stops that cannot do what they were written for.
func (b *builder) warnOfIdleRules() {
	var neverLate, singleTrip, offHours []string
	for i, d := range b.in.Destinations {
		if place := &b.Places[i+1]; d.LateCost != nil && !closes(place) {
			neverLate = append(neverLate, place.Label())
		}
	}
	dock := &b.Places[Dock]
	for _, v := range b.Fleet {
		if v.ReloadTime > 0 && v.MaxTrips == 1 {
			singleTrip = append(singleTrip, label(v.ID, ""))
		}
		if v.Shift.Earliest > dock.Latest || v.Shift.Latest < dock.Earliest {
			offHours = append(offHours, label(v.ID, ""))
		}
	}
	if neverLate != nil {
		b.warn("%s a \"late cost\" but no last window that closes, so service is never late", these("destination", neverLate, "has", "have"))
	}
	if singleTrip != nil {
		b.warn("%s a \"reload time\" but only one trip; raise \"max trips\" to allow more", these("vehicle", singleTrip, "has", "have"))
	}
	if offHours != nil {
		b.warn("%s a shift outside the dock's hours, and can never go out", these("vehicle", offHours, "has", "have"))
	}
}

func closes(place *Place) bool {
	return place.Windows != nil && place.Windows[len(place.Windows)-1].Latest <= maxMagnitude
}
