// Package lp writes a day, in CPLEX's LP format, as the mixed-integer program of the paper's
// section 3. Variables have its letters, and each row's name begins with its equation's number.
// A variable that the day forbids is left out, which is how door modes, allowed doors,
// the exclusive mode and missing roads are said.
package lp

import (
	"bufio"
	"io"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/unsupported"
)

// maxVariables keeps the file to some hundreds of megabytes. It admits the paper's largest instances.
const maxVariables = 1_000_000

// Write writes the model of a day. If the day is not valid, or says what the model cannot,
// it writes nothing and returns a *solver.InputError.
func Write(w io.Writer, in *pb.Instance) error {
	var faults problem.Faults
	p := problem.Build(in, &faults)
	if check(in, &faults); faults.List() == nil {
		return writeModel(w, in.Name, p)
	}
	err := &solver.InputError{}
	for _, f := range faults.List() {
		err.Problems = append(err.Problems, solver.FieldProblem(f))
	}
	return err
}

// check adds a fault for all that the model cannot express. The instance need not be valid.
func check(in *pb.Instance, faults *problem.Faults) {
	unsupported.Refuser{Faults: faults, Format: "the LP model cannot express %s; remove %s"}.Day(in)
	doors, places := float64(len(in.GetDock().GetDoors())), float64(len(in.GetDestinations())+1)
	if size := doors * (2*places*places + doors*float64(len(in.GetShipments())) + float64(len(in.GetOrigins()))); size > maxVariables {
		faults.Add(problem.At(""), "", "the LP model of this day would have about %.0f variables; the limit is %d", size, maxVariables)
	}
}

type model struct {
	*problem.Problem
	file
	doors, origins, places []string
}

// writeModel needs a day that has passed check.
func writeModel(w io.Writer, title string, p *problem.Problem) error {
	m := &model{Problem: p, file: file{Writer: bufio.NewWriter(w)}}
	m.line(`\ The cross-dock day %s, in the model of Yu, Gunawan, Junaidi and Widjaja,`, quoted(title))
	m.line(`\ "Integrated Assignment and Routing with a Mixed Service Mode Cross-Dock".`)
	m.line(`\ P(door), R(door): the door receives, or ships.  X(origin,door): the origin unloads there.`)
	m.line(`\ Y(from,to,destination,origin): their freight crosses between these doors.`)
	m.line(`\ Z(a,b,door): the door's truck drives from a to b, with Q(a,b,door) on board.`)
	m.line(`\ q(destination,door): what that truck delivers there.`)
	m.chooseLabels()
	m.filler = m.p(0)

	m.line("Minimize")
	m.sum("c1_cost", m.cost())
	m.line("Subject To")
	m.roles()
	m.unloading()
	m.crossing()
	m.driving()
	m.delivering()
	m.line("Binary")
	m.binaries()
	m.line("End")
	return m.Flush()
}

func (m *model) p(d int) string       { return name("P", m.doors[d]) }
func (m *model) r(d int) string       { return name("R", m.doors[d]) }
func (m *model) x(o, d int) string    { return name("X", m.origins[o], m.doors[d]) }
func (m *model) z(a, b, d int) string { return m.onLeg("Z", a, b, d) }

func (m *model) y(i, j, n, o int) string {
	return name("Y", m.doors[i], m.doors[j], m.places[n], m.origins[o])
}

func (m *model) onLeg(symbol string, a, b, d int) string {
	return name(symbol, m.places[a], m.places[b], m.doors[d])
}

// unloads, serves, crosses and drives say which variables exist.

func (m *model) unloads(o, d int) bool {
	return m.Doors[d].CanReceive && m.Origins[o].Allowed.Has(d) && problem.Fits(m.Origins[o].Supply, m.Doors[d].Capacity)
}

func (m *model) serves(n, d int) bool {
	return m.Doors[d].CanShip && m.Places[n].Allowed.Has(d) && problem.Fits(m.Places[n].Demand, m.Doors[d].Capacity)
}

func (m *model) crosses(i, j, n, o int) bool { return i != j && m.unloads(o, i) && m.serves(n, j) }

func (m *model) drives(a, b, d int) bool {
	return a != b && m.serves(a, d) && m.serves(b, d) && !math.IsInf(m.Distance(a, b), 1)
}

// eachCrossing visits every Y, with its quantity.
func (m *model) eachCrossing(visit func(i, j, n, o int, quantity float64)) {
	for n := range m.Places {
		for _, f := range m.Places[n].Flows {
			for i := range m.Doors {
				for j := range m.Doors {
					if m.crosses(i, j, n, f.To) {
						visit(i, j, n, f.To, f.Quantity)
					}
				}
			}
		}
	}
}

// eachLeg visits every Z.
func (m *model) eachLeg(visit func(a, b, d int)) {
	for d := range m.Doors {
		for a := range m.Places {
			for b := range m.Places {
				if m.drives(a, b, d) {
					visit(a, b, d)
				}
			}
		}
	}
}

// cost is equation 1.
func (m *model) cost() (s sum) {
	m.eachCrossing(func(i, j, n, o int, quantity float64) { s.add(m.Handling(i, j)*quantity, m.y(i, j, n, o)) })
	m.eachLeg(func(a, b, d int) { s.add(m.Distance(a, b)*m.Fleet[0].CostPerDistance, m.z(a, b, d)) })
	return s
}

// binaries is equations 18 to 20. Equation 21 is the format's default bound.
func (m *model) binaries() {
	for d := range m.Doors {
		m.word(m.p(d))
		m.word(m.r(d))
		for o := range m.Origins {
			if m.unloads(o, d) {
				m.word(m.x(o, d))
			}
		}
	}
	m.eachCrossing(func(i, j, n, o int, _ float64) { m.word(m.y(i, j, n, o)) })
	m.eachLeg(func(a, b, d int) { m.word(m.z(a, b, d)) })
}
