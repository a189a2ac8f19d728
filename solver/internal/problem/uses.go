package problem

// Uses says which of the rules of fleets and stops a day has, anywhere.
type Uses struct {
	// TimeCosts is for a cost of time or of overtime.
	Trips, Shifts, TimeCosts, Breaks, Open bool
	// Windows is for several at one destination.
	Windows, LateCosts, AllowedVehicles, Pickups, Splits bool
}

// Any reports whether there is one. The plans of such a day number their trucks and trips.
func (u Uses) Any() bool { return u != Uses{} }

// DecidesTimes reports whether the departures and breaks that a plan states are decisions.
func (p *Problem) DecidesTimes() bool {
	return p.Timetable != nil || p.Uses.Trips || p.Uses.Breaks || p.Uses.TimeCosts || p.Uses.LateCosts
}
