package problem

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// TimeCost is the price of a truck's day of some length.
func (v *Vehicle) TimeCost(duration float64) float64 {
	return v.CostPerTime*duration + v.OvertimeCost*max(0, duration-v.OvertimeAfter)
}

// MindsDuration reports whether the length of a truck's day has a price or a limit.
func (v *Vehicle) MindsDuration() bool {
	return v.CostPerTime > 0 || v.OvertimeCost > 0 || !math.IsInf(v.MaxDuration, 1)
}

// duty reads what a vehicle type says of a truck's day.
func (b *builder) duty(at Path, m *pb.Vehicle, v *Vehicle) {
	b.trips(at, m, v)
	v.Shift = b.window(at, "shift", m.Shift)
	v.CostPerTime = b.Amount(at, "costPerTime", m.CostPerTime)
	overtime := at.in("overtime")
	b.Known(overtime, m.Overtime)
	v.OvertimeAfter, v.OvertimeCost = b.Amount(overtime, "after", m.Overtime.GetAfter()), b.Amount(overtime, "costPerTime", m.Overtime.GetCostPerTime())
	if v.BreakAfter = math.Inf(1); m.BreakRule != nil {
		rule := at.in("breakRule")
		b.Known(rule, m.BreakRule)
		v.BreakAfter, v.BreakLength = b.positive(rule, "after", m.BreakRule.After), b.positive(rule, "duration", m.BreakRule.Duration)
	}
	u := &b.Uses
	u.Trips, u.Open, u.Shifts, u.Breaks = u.Trips || v.MaxTrips > 1, u.Open || v.Open, u.Shifts || m.Shift != nil, u.Breaks || m.BreakRule != nil
	u.TimeCosts = u.TimeCosts || v.CostPerTime > 0 || v.OvertimeCost > 0
	b.Clocked = b.Clocked || u.Trips || u.Breaks || u.TimeCosts
}

func (b *builder) trips(at Path, m *pb.Vehicle, v *Vehicle) {
	v.MaxTrips, v.ReloadTime, v.Open = b.atLeastOne(at, "maxTrips", m.MaxTrips), b.Amount(at, "reloadTime", m.ReloadTime), m.Open
	if v.Open && v.MaxTrips > 1 {
		b.Add(at, "maxTrips", "is %d, but an open truck does not come back for another trip; remove one of the two", v.MaxTrips)
	}
	if v.ReloadTime > 0 && b.Timetable != nil {
		b.Add(at, "reloadTime", "is for a day without dock.timetable, whose loading rate says how long a truck stays; remove the field")
	}
}

func (f *Faults) positive(at Path, field string, v float64) float64 {
	if v == 0 {
		f.Add(at, field, "is 0 or missing; it must be above 0")
	}
	return f.Amount(at, field, v)
}
