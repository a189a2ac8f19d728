package vrplib

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/routing"
)

// maxOrderedNodes bounds the matrix that keeps deliveries before backhauls, which a small file can ask for.
const maxOrderedNodes = 5000

// deliversFirst reports whether a route must make its deliveries, and at least one, before any backhaul.
// The sections are the same where the order is free, so only TYPE, or a customer of both kinds, can say that it is.
func (v *reader) deliversFirst(kind string) bool {
	both := slices.IndexFunc(v.Nodes, func(n routing.Node) bool { return n.Demand > 0 && n.Pickup > 0 })
	if p := v.parts["BACKHAUL_SECTION"]; both >= 0 && (kind == "VRPB" || kind == "VRPBTW") {
		v.AddLine(p.line, "node %d has both a demand and a backhaul, which needs TYPE VRPSPD, not %s", v.Nodes[both].Number, kind)
	}
	return both < 0 && kind != "VRPSPD" && kind != "VRPMB" && slices.ContainsFunc(v.Nodes, routing.Node.OnlyReturns)
}

// closeRoads leaves no road from the depot to a backhaul, or from a backhaul to a delivery. The depot must be first.
func (v *reader) closeRoads() {
	size := len(v.Nodes)
	if v.Travel.DistanceMatrix == nil {
		if size > maxOrderedNodes {
			v.AddLine(v.parts["DIMENSION"].line, "DIMENSION is %d; with backhauls the limit is %d", size, maxOrderedNodes)
			return
		}
		if !v.Afford(16 * size * size) { // the cells, and their copy when they are sent
			return
		}
		v.Travel.DistanceMatrix = straightLines(v.Nodes)
	}
	for from, row := range v.Travel.DistanceMatrix.Rows {
		for to := 1; to < size; to++ {
			returns := v.Nodes[to].OnlyReturns()
			if from == 0 && returns || v.Nodes[from].OnlyReturns() && !returns {
				row.Values[to] = math.Inf(1)
			}
		}
	}
}

// straightLines leaves rounding to the day, so that it can still be overridden.
func straightLines(nodes []routing.Node) *pb.Matrix {
	m := &pb.Matrix{}
	for _, from := range nodes {
		row := make([]float64, len(nodes))
		for i, to := range nodes {
			dx, dy := from.Location.GetX()-to.Location.GetX(), from.Location.GetY()-to.Location.GetY()
			row[i] = math.Sqrt(dx*dx + dy*dy)
		}
		m.Rows = append(m.Rows, &pb.Row{Values: row})
	}
	return m
}
