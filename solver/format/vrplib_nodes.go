package format

import (
	"slices"
	"strings"
)

// index turns a node's number into its place in number order.
func (v *vrplibReader) index(line int, word string) (int, bool) {
	number, ok := v.whole(line, "the node number", word, v.first, v.first+len(v.nodes)-1)
	return number - v.first, ok
}

func (v *vrplibReader) readDepot() {
	p := v.parts["DEPOT_SECTION"]
	if p == nil {
		v.warn("the file has no DEPOT_SECTION, so node %d is taken to be the depot", v.first)
		return
	}
	depots := 0
	for l := range p.rows() {
		for word := range strings.FieldsSeq(l.text) {
			if word == "-1" {
				continue
			}
			if depots++; depots > 1 {
				v.addLine(l.number, "DEPOT_SECTION names a second depot; only one is supported")
				return
			}
			if i, ok := v.index(l.number, word); ok {
				v.depot = i
			}
		}
	}
	if depots == 0 {
		v.addLine(p.line, "DEPOT_SECTION names no depot")
	}
}

func (v *vrplibReader) readNodes() {
	depot := &v.nodes[v.depot]
	v.eachNode("NODE_COORD_SECTION", []string{"x", "y"}, func(n *node, line int, words []string) {
		n.location = v.location(line, words[0], words[1])
		v.decimals = v.decimals || strings.Contains(words[0]+words[1], ".")
	})
	v.eachNode("DEMAND_SECTION", []string{"demand"}, func(n *node, line int, words []string) {
		if n.demand = v.amount(line, "the demand", words[0]); n == depot {
			v.depotLacks(line, "demand", n.demand)
		}
	})
	v.eachNode("TIME_WINDOW_SECTION", []string{"ready time", "due date"}, func(n *node, line int, words []string) {
		n.window = v.window(line, words[0], words[1])
	})
	v.eachNode("SERVICE_TIME_SECTION", []string{"service time"}, func(n *node, line int, words []string) {
		if n.service = v.amount(line, "the service time", words[0]); n == depot {
			v.depotLacks(line, "service time", n.service)
		}
	})
	if service := v.figure("SERVICE_TIME"); service != nil {
		if p := v.parts["SERVICE_TIME_SECTION"]; p != nil {
			v.addLine(p.line, "%s is given together with SERVICE_TIME; give one of them", p.name)
		}
		for i := range v.nodes {
			v.nodes[i].service = *service
		}
	}
}

// eachNode reads a section, if it is given, that must have one line for each node.
func (v *vrplibReader) eachNode(name string, columns []string, read func(n *node, line int, words []string)) {
	p := v.parts[name]
	if p == nil {
		return
	}
	columns = append([]string{"node number"}, columns...)
	lineOf, rows := make([]int, len(v.nodes)), 0
	for l := range p.rows() {
		if rows++; rows > len(v.nodes) {
			continue
		}
		words := v.columns(l, columns...)
		if words == nil {
			continue
		}
		if i, ok := v.index(l.number, words[0]); ok && lineOf[i] != 0 {
			v.addLine(l.number, "node %d is already on line %d", v.first+i, lineOf[i])
		} else if ok {
			lineOf[i] = l.number
			read(&v.nodes[i], l.number, words[1:])
		}
	}
	if rows < len(v.nodes) {
		v.addLine(p.line, "%s has %s, and DIMENSION is %d; the first node that it lacks is %d",
			name, plural(rows, "line"), len(v.nodes), v.first+slices.Index(lineOf, 0))
	} else if rows > len(v.nodes) {
		v.addLine(p.line, "%s has %s, and DIMENSION is %d", name, plural(rows, "line"), len(v.nodes))
	}
}
