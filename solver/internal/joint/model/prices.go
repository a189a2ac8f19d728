package model

import "slices"

// dearestPrice is the most that any one thing may cost on the day. No price may outweigh a rule, so
// every price that a day can state must be here. TestNoPriceOutweighsARule finds one that is not.
func (d *Day) dearestPrice() float64 {
	time, far := d.MeanTime, 0.0
	most := d.dearestDrop()
	for n := int32(1); n <= d.LastDestination; n++ {
		most, far = max(most, d.Places[n].LateCost*time), max(far, d.Items[n].FromDock)
	}
	for _, o := range d.Origins {
		most = max(most, o.WaitingCost*time)
	}
	most = max(most, slices.Max(d.toStop)*d.MeanLoad)
	for _, v := range d.Vehicles {
		most = max(most, v.FixedCost+2*far*v.CostPerDistance+(v.CostPerTime+v.OvertimeCost)*time)
	}
	if d.Anchor != nil {
		most = max(most, d.Anchor.ChangeCost)
	}
	return most
}

func (d *Day) dearestDrop() (most float64) {
	for n := range d.Places {
		if !d.Places[n].Required() {
			most = max(most, d.Places[n].DropCost)
		}
	}
	return most
}
