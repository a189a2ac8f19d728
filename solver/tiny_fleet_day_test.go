package solver_test

import (
	"fmt"
	"math/rand/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// tiny draws a day small enough for enumerateFleet. All its times are whole numbers, and the dock closes early.
// No plan is hidden in it, so many such days are impossible, and many others fit to the minute.
type tiny struct {
	*rand.Rand
	day *pb.Instance
}

func tinyFleetDay(seed uint64, timed bool) *pb.Instance {
	m := tiny{rand.New(rand.NewPCG(seed, 15)), &pb.Instance{Travel: &pb.Travel{}}}
	m.addDock(timed)
	for v := range 1 + m.IntN(2) {
		m.addVehicle(fmt.Sprint("T", v+1), timed)
	}
	stops, units := 2+m.IntN(3), 6
	if timed {
		stops, units = 2+m.IntN(2), 5
	}
	spare := units - stops
	for n := range stops {
		spare -= m.addFreight(m.addDestination(fmt.Sprint("C", n+1)), spare)
	}
	if m.oneIn(2) {
		m.day.Travel.DistanceMatrix = m.square(stops+1, 1, 7)
		if from, to := m.IntN(stops+1), m.IntN(stops+1); from != to && m.oneIn(3) {
			m.day.Travel.DistanceMatrix.Rows[from].Values[to] = noRoad
		}
	}
	return m.day
}

func (m tiny) oneIn(n int) bool { return m.IntN(n) == 0 }

func (m tiny) whole(low, high int) float64 { return float64(low + m.IntN(high-low+1)) }

// maybe gives a whole number one time in n.
func (m tiny) maybe(n, low, high int) *float64 {
	if m.oneIn(n) {
		return new(m.whole(low, high))
	}
	return nil
}

func (m tiny) orZero(n, high int) float64 {
	if v := m.maybe(n, 1, high); v != nil {
		return *v
	}
	return 0
}

func (m tiny) square(size, low, high int) *pb.Matrix {
	rows := make([][]float64, size)
	for i := range rows {
		rows[i] = make([]float64, size)
		for j := range size {
			if i != j {
				rows[i][j] = m.whole(low, high)
			}
		}
	}
	return matrix(rows...)
}

func (m tiny) addDock(timed bool) {
	dock, doors := &pb.Dock{Location: at(0, 0), TimeWindow: window(m.orZero(3, 3), m.whole(22, 50))}, 2+m.IntN(2)
	if m.day.Dock = dock; timed {
		doors = 1 + m.IntN(3)
		dock.Timetable = &pb.Timetable{
			Unloading: &pb.WorkRate{Fixed: m.whole(0, 3)}, Loading: &pb.WorkRate{Fixed: m.whole(0, 2), PerUnit: m.orZero(2, 2)},
			Changeover: m.orZero(3, 2), Crossing: &pb.Timetable_CrossingMatrix{CrossingMatrix: m.square(doors, 0, 2)},
		}
		if m.oneIn(3) {
			dock.Timetable.Crews = new(int32(1))
		}
	}
	dock.Handling = &pb.Dock_Matrix{Matrix: m.square(doors, 0, 4)}
	for d := range doors {
		door := &pb.Door{Id: fmt.Sprint("D", d+1), Capacity: m.maybe(6, 3, 9)}
		if !timed || m.oneIn(5) {
			door.MaxTrucks = new(1 + m.Int32N(4))
		}
		dock.Doors = append(dock.Doors, door)
	}
	for o := range 1 + m.IntN(2) {
		origin := &pb.Origin{Id: fmt.Sprint("S", o+1), ReadyTime: m.orZero(2, 16), AllowedDoors: m.oneDoor()}
		if timed {
			if origin.WaitingCost = m.orZero(3, 2); m.oneIn(4) {
				origin.DueTime = new(origin.ReadyTime + m.whole(3, 8))
			}
		}
		m.day.Origins = append(m.day.Origins, origin)
	}
}

func (m tiny) oneDoor() []string {
	if doors := m.day.Dock.Doors; m.oneIn(8) {
		return []string{doors[m.IntN(len(doors))].Id}
	}
	return nil
}

func (m tiny) addVehicle(id string, timed bool) {
	v := &pb.Vehicle{
		Id: id, Capacity: new(m.whole(2, 4)), FixedCost: m.orZero(2, 25), CostPerDistance: m.maybe(3, 1, 3),
		CostPerTime: m.orZero(3, 2), MaxDistance: m.maybe(6, 8, 25), MaxDuration: m.maybe(5, 10, 30),
	}
	if !m.oneIn(3) {
		v.Count = new(1 + m.Int32N(2))
	}
	if v.Open = m.oneIn(5); !v.Open && !m.oneIn(3) {
		if v.MaxTrips = new(2 + m.Int32N(2)); !timed {
			v.ReloadTime = m.whole(0, 3)
		}
	}
	if m.oneIn(4) {
		v.Shift = window(m.whole(0, 10), m.whole(20, 45))
	}
	if m.oneIn(4) {
		v.Overtime = &pb.Overtime{After: m.whole(5, 20), CostPerTime: m.whole(1, 3)}
	}
	if m.oneIn(3) {
		v.BreakRule = &pb.BreakRule{After: m.whole(3, 10), Duration: m.whole(1, 4)}
	}
	if m.oneIn(4) {
		v.ExtraCapacities = map[string]float64{"kg": m.whole(4, 12)}
	}
	m.day.Fleet = append(m.day.Fleet, v)
}

func (m tiny) addDestination(id string) *pb.Destination {
	d := &pb.Destination{
		Id: id, Location: at(m.whole(-6, 6), 0), ServiceTime: m.orZero(2, 2), Pickup: m.orZero(4, 3),
		DropCost: m.maybe(5, 5, 60), AllowedDoors: m.oneDoor(),
	}
	if opens := m.whole(0, 22); m.oneIn(2) {
		d.TimeWindows, d.LateCost = []*pb.TimeWindow{window(opens, opens+m.whole(0, 10))}, m.maybe(3, 0, 3)
		if again := opens + m.whole(11, 18); m.oneIn(2) {
			d.TimeWindows = append(d.TimeWindows, window(again, again+m.whole(0, 8)))
		}
	}
	if fleet := m.day.Fleet; m.oneIn(5) {
		d.AllowedVehicles = []string{fleet[m.IntN(len(fleet))].Id}
	}
	m.day.Destinations = append(m.day.Destinations, d)
	return d
}

// addFreight gives a destination one unit and up to spare more, and returns how many more.
func (m tiny) addFreight(d *pb.Destination, spare int) int {
	more := m.IntN(min(spare, 3) + 1)
	if more > 0 && !m.oneIn(3) {
		d.MaxVisits = new(2 + m.Int32N(2))
	} else if more == 0 && d.Pickup > 0 && m.oneIn(2) {
		return 0
	}
	for left := 1 + more; left > 0; {
		units := 1 + m.IntN(left)
		s := &pb.Shipment{Origin: m.day.Origins[m.IntN(len(m.day.Origins))].Id, Destination: d.Id, Quantity: float64(units)}
		if m.day.Dock.GetTimetable().GetLoading().GetPerUnit() != 1 && m.oneIn(6) {
			s.Quantity -= 0.5
		}
		s.ExtraLoads = map[string]float64{"kg": s.Quantity * m.whole(1, 4)}
		m.day.Shipments, left = append(m.day.Shipments, s), left-units
	}
	return more
}
