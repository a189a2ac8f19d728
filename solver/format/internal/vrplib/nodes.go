package vrplib

import (
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/routing"
)

// index turns a node's number into its place in number order.
func (v *reader) index(line int, word string) (int, bool) {
	number, ok := v.Whole(line, "the node number", word, v.first, v.first+len(v.Nodes)-1)
	return number - v.first, ok
}

func (v *reader) readDepot() {
	p := v.parts["DEPOT_SECTION"]
	if p == nil {
		v.Warn("the file has no DEPOT_SECTION, so node %d is taken to be the depot", v.first)
		return
	}
	depots := 0
	for l := range p.rows() {
		for word := range strings.FieldsSeq(l.Text) {
			if word == "-1" {
				continue
			}
			if depots++; depots > 1 {
				v.AddLine(l.Number, "DEPOT_SECTION names a second depot; only one is supported")
				return
			}
			if i, ok := v.index(l.Number, word); ok {
				v.depot = i
			}
		}
	}
	if depots == 0 {
		v.AddLine(p.line, "DEPOT_SECTION names no depot")
	}
}

func (v *reader) readNodes() {
	v.eachNode("NODE_COORD_SECTION", []string{"x", "y"}, func(n *routing.Node, line int, values []string) {
		n.Location = v.Location(line, values[0], values[1])
		v.decimals = v.decimals || strings.Contains(values[0]+values[1], ".")
	})
	v.amounts("DEMAND_SECTION", "demand", func(n *routing.Node) *float64 { return &n.Demand })
	v.amounts("BACKHAUL_SECTION", "backhaul", func(n *routing.Node) *float64 { return &n.Pickup })
	v.amounts("PRIZE_SECTION", "prize", func(n *routing.Node) *float64 { return &n.Prize })
	v.amounts("RELEASE_TIME_SECTION", "release time", func(n *routing.Node) *float64 { return &n.Release })
	v.eachNode("TIME_WINDOW_SECTION", []string{"ready time", "due date"}, func(n *routing.Node, line int, values []string) {
		n.Window = v.Window(line, values[0], values[1])
	})
	v.amounts("SERVICE_TIME_SECTION", "service time", func(n *routing.Node) *float64 { return &n.Service })
	if service := v.figure("SERVICE_TIME"); service != nil {
		v.refuseBoth("SERVICE_TIME")
		for i := range v.Nodes {
			v.Nodes[i].Service = *service
		}
	}
}

// amounts reads a section that gives each customer one number.
func (v *reader) amounts(name, what string, field func(*routing.Node) *float64) {
	v.eachNode(name, []string{what}, func(n *routing.Node, line int, values []string) {
		if *field(n) = v.Amount(line, "the "+what, values[0]); n == &v.Nodes[v.depot] {
			v.DepotLacks(line, what, *field(n))
		}
	})
}

// eachNode reads a section, if it is given, that must have one line for each node.
func (v *reader) eachNode(name string, columns []string, read func(n *routing.Node, line int, values []string)) {
	v.eachRow(name, numbering{"node", "DIMENSION", v.first, len(v.Nodes)}, columns, func(i, line int, values []string) {
		read(&v.Nodes[i], line, values)
	})
}
