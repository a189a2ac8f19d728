package vrplib

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/routing"
	"github.com/dockroute/dockroute/solver/format/internal/words"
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
	depot := &v.Nodes[v.depot]
	v.eachNode("NODE_COORD_SECTION", []string{"x", "y"}, func(n *routing.Node, line int, values []string) {
		n.Location = v.Location(line, values[0], values[1])
		v.decimals = v.decimals || strings.Contains(values[0]+values[1], ".")
	})
	v.eachNode("DEMAND_SECTION", []string{"demand"}, func(n *routing.Node, line int, values []string) {
		if n.Demand = v.Amount(line, "the demand", values[0]); n == depot {
			v.DepotLacks(line, "demand", n.Demand)
		}
	})
	v.eachNode("TIME_WINDOW_SECTION", []string{"ready time", "due date"}, func(n *routing.Node, line int, values []string) {
		n.Window = v.Window(line, values[0], values[1])
	})
	v.eachNode("SERVICE_TIME_SECTION", []string{"service time"}, func(n *routing.Node, line int, values []string) {
		if n.Service = v.Amount(line, "the service time", values[0]); n == depot {
			v.DepotLacks(line, "service time", n.Service)
		}
	})
	if service := v.figure("SERVICE_TIME"); service != nil {
		if p := v.parts["SERVICE_TIME_SECTION"]; p != nil {
			v.AddLine(p.line, "%s is given together with SERVICE_TIME; give one of them", p.name)
		}
		for i := range v.Nodes {
			v.Nodes[i].Service = *service
		}
	}
}

// eachNode reads a section, if it is given, that must have one line for each node.
func (v *reader) eachNode(name string, columns []string, read func(n *routing.Node, line int, values []string)) {
	p := v.parts[name]
	if p == nil {
		return
	}
	columns = append([]string{"node number"}, columns...)
	lineOf, rows := make([]int, len(v.Nodes)), 0
	for l := range p.rows() {
		if rows++; rows > len(v.Nodes) {
			continue
		}
		values := v.Columns(l, columns...)
		if values == nil {
			continue
		}
		if i, ok := v.index(l.Number, values[0]); ok && lineOf[i] != 0 {
			v.AddLine(l.Number, "node %d is already on line %d", v.first+i, lineOf[i])
		} else if ok {
			lineOf[i] = l.Number
			read(&v.Nodes[i], l.Number, values[1:])
		}
	}
	if rows < len(v.Nodes) {
		v.AddLine(p.line, "%s has %s, and DIMENSION is %d; the first node that it lacks is %d",
			name, words.Plural(rows, "line"), len(v.Nodes), v.first+slices.Index(lineOf, 0))
	} else if rows > len(v.Nodes) {
		v.AddLine(p.line, "%s has %s, and DIMENSION is %d", name, words.Plural(rows, "line"), len(v.Nodes))
	}
}
