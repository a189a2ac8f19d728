package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// missingRoads sums the widths of the gaps of each route. There must be none.
type missingRoads struct {
	day  *model.Day
	gaps []float64
}

func newMissingRoads(d *model.Day) missingRoads { return missingRoads{d, make([]float64, d.Slots+1)} }

func (m *missingRoads) summarize(r int32, at *Route, nodes []Node) {
	if !m.day.MissingRoads {
		return
	}
	m.gaps[r] = m.day.Gap(problem.Dock, at.First)
	for n := at.First; n != 0; n = nodes[n].Next {
		m.gaps[r] += m.day.Gap(n, nodes[n].Next)
	}
}

func (m *missingRoads) excess(r int32, v *problem.Vehicle, last int32) float64 {
	if v.Open {
		return m.gaps[r] - m.day.Gap(last, problem.Dock) // exact, as widths have few digits
	}
	return m.gaps[r]
}

func (m *missingRoads) excessWith(r int32, v *problem.Vehicle, last int32, at *Position) float64 {
	gaps := m.excess(r, v, last) + m.day.Gap(at.Before, at.Stop)
	if v.Open && at.After == problem.Dock {
		return gaps
	}
	return gaps + m.day.Gap(at.Stop, at.After) - m.day.Gap(at.Before, at.After)
}
