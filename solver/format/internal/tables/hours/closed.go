package hours

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// moveClosedWindows is for a day that works by day and by night. A window that has closed before any
// truck can leave for it is that of the next morning, if a truck is out then, or else perhaps of the afternoon.
func (n *night) moveClosedWindows(overnight, twelveHours bool) {
	ready, freight := map[string]float64{}, map[string]float64{}
	for _, o := range n.Day.Origins {
		ready[o.Id] = o.ReadyTime
	}
	for _, s := range n.Day.Shipments {
		freight[s.Destination] = max(freight[s.Destination], ready[s.Origin])
	}
	runsLate, day := overnight || len(n.moved) > 0, fullDay*n.hour
	for _, d := range n.Day.Destinations {
		shifts, moved := n.shiftsFor(d), false
		first := math.Inf(1)
		for _, shift := range shifts {
			first = min(first, max(shift.Earliest, freight[d.Id]))
		}
		for _, w := range WindowsOf(d) {
			p, _ := PeriodOf(w.ProtoReflect())
			reading, closes := n.reading(p, p.End)
			if !closes || reading.Dated || w.GetLatest() > first || n.hours(p, p.End) > noon {
				continue
			}
			isOut := func(shift *pb.TimeWindow) bool {
				if shift.Latest == nil {
					return runsLate && (overnight || n.hours(p, p.End) <= dawn)
				}
				return shift.GetLatest() > w.Earliest+day && (runsLate || !reading.At.Ours)
			}
			switch {
			case slices.ContainsFunc(shifts, isOut):
				n.move(p, p.Start, p.End)
				moved = true
			case twelveHours && n.mayBeAfternoon(p, p.Start, len(n.afternoons) > 0) && w.GetLatest()+noon*n.hour > first:
				n.windowToAfternoon(p)
				moved = true
			}
		}
		if moved {
			sortWindows(d)
		}
	}
}

// shiftsFor gives the hours of each truck that may serve a store, within those of the dock.
func (n *night) shiftsFor(d *pb.Destination) (shifts []*pb.TimeWindow) {
	dock := n.Day.Dock.TimeWindow
	if dock == nil {
		dock = &pb.TimeWindow{}
	}
	if len(n.Day.Fleet) == 0 {
		return []*pb.TimeWindow{dock}
	}
	for _, v := range n.Day.Fleet {
		switch {
		case v.Count != nil && *v.Count == 0, len(d.AllowedVehicles) > 0 && !slices.Contains(d.AllowedVehicles, v.Id):
		case v.Shift == nil:
			shifts = append(shifts, dock)
		default:
			shifts = append(shifts, overlap([]*pb.TimeWindow{dock}, []*pb.TimeWindow{v.Shift}, 0)...)
		}
	}
	return shifts
}
