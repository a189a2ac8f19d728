package testday

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// addTimetable leaves each time at 0 now and then, as stays that take no time have rules of their own.
func (m *maker) addTimetable() {
	some := func(most float64) float64 { return max(0, m.between(-most/2, most)) }
	t := &pb.Timetable{
		Unloading: &pb.WorkRate{Fixed: some(15), PerUnit: some(1.5)}, Loading: &pb.WorkRate{Fixed: some(15), PerUnit: some(1.5)},
		Changeover: some(6), Crossing: &pb.Timetable_CrossingTime{CrossingTime: some(12)},
	}
	if m.oneIn(3) {
		t.Crossing = &pb.Timetable_CrossingMatrix{CrossingMatrix: m.doorMatrix(20)}
	}
	if m.oneIn(3) {
		t.Crews = new(int32(1 + m.IntN(max(1, m.Doors*2/3))))
	}
	m.day.Dock.Timetable = t
	paid := !m.oneIn(5)
	for _, o := range m.day.Origins {
		if m.oneIn(4) {
			o.UnloadTime = new(some(30))
		}
		if paid {
			o.WaitingCost = some(3)
		}
	}
}

// queueHiddenPlan works the hidden plan's trucks in a random order, sets due times around
// the origins' ends, and returns when each route is loaded.
func (m *maker) queueHiddenPlan(p *problem.Problem, opens float64) []float64 {
	loaded, t := make([]float64, len(m.routes)), p.Timetable
	if t == nil {
		return loaded
	}
	doorFree, crewFree := slices.Repeat([]float64{opens}, m.Doors), make([]float64, min(t.Crews, m.Doors))
	work := func(door int, ready, length float64) float64 {
		crew := slices.Index(crewFree, slices.Min(crewFree))
		end := max(ready, doorFree[door], crewFree[crew]) + length
		doorFree[door], crewFree[crew] = end+t.Changeover, end
		return end
	}
	unloaded, due := slices.Repeat([]float64{-1}, m.Origins), m.oneIn(2)
	unload := func(o int) {
		if origin := &p.Origins[o]; unloaded[o] < 0 {
			if unloaded[o] = work(m.originDoor[o], origin.Ready, origin.UnloadTime); due && m.oneIn(2) {
				m.day.Origins[o].DueTime = new(origin.Ready + *m.limit(unloaded[o] - origin.Ready))
			}
		}
	}
	for _, i := range m.Perm(len(m.routes)) {
		r, ready := &m.routes[i], 0.0
		for _, n := range r.stops {
			for _, f := range p.Places[n+1].Flows {
				unload(f.To)
				ready = max(ready, unloaded[f.To]+t.Crossing(m.originDoor[f.To], r.door))
			}
		}
		loaded[i] = work(r.door, ready, t.Loading.Of(r.load))
	}
	for o := range m.Origins {
		unload(o)
	}
	return loaded
}
