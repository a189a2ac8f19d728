// Package vrplib reads a routing day from a VRPLIB file.
package vrplib

import (
	"regexp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/routing"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

type reader struct {
	routing.Reader
	parts map[string]*part
	// first is the lowest node number, and depot the depot's index in number order.
	first, depot int
	// decimals is whether any coordinate is written with a decimal point.
	decimals bool
}

// Read makes a day of the file, or returns nil after reporting its problems.
func Read(text string, r *report.Report) *pb.Instance {
	v := &reader{Reader: routing.NewReader(r), parts: findParts(text, r)}
	if p := v.parts["NAME"]; p != nil {
		v.Name = p.body
	}
	kind := v.choice("TYPE", types...)
	timed := strings.Contains(kind, "TW")
	weights := v.choice("EDGE_WEIGHT_TYPE", "EUC_2D", "EXACT_2D", "EXPLICIT")
	v.choice("NODE_COORD_TYPE", "TWOD_COORDS", "NO_COORDS")
	v.require("DIMENSION")
	if !v.has("CAPACITY_SECTION") {
		v.require("CAPACITY")
	}
	v.require("EDGE_WEIGHT_TYPE", "DEMAND_SECTION")
	if kind == "SDVRPTW" { // which is also a name for split deliveries
		v.require(allowedClients)
	}
	if kind == "VRPB" || kind == "VRPBTW" {
		v.require("BACKHAUL_SECTION")
	}
	if timed {
		v.require("TIME_WINDOW_SECTION")
	}
	if !v.makeNodes() {
		return nil
	}
	v.readDepot()
	v.readNodes()
	v.readFleet()
	v.readTravel(weights, timed)
	ordered := v.deliversFirst(kind)
	if r.Failed() {
		return nil
	}
	depot := v.Nodes[v.depot]
	v.Nodes = slices.Insert(slices.Delete(v.Nodes, v.depot, v.depot+1), 0, depot)
	if ordered {
		if v.closeRoads(); r.Failed() {
			return nil
		}
	}
	return v.Instance()
}

// types lists the names of the dialects. It is the sections that say what a day has.
var types = []string{
	"CVRP", "ACVRP", "DCVRP", "VRP", "VRPTW", "CVRPTW", "HFVRP", "HVRP", "HFVRPTW", "PCVRP", "PCVRPTW",
	"MTVRP", "MTVRPTW", "MTVRPTWR", "SDVRPTW", "VRPB", "VRPBTW", "VRPMB", "VRPSPD",
}

// has reports whether any of the parts is given.
func (v *reader) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return v.parts[name] != nil })
}

// refuseBoth is for a keyword that is given, and whose section would say the same.
func (v *reader) refuseBoth(keyword string) {
	if p := v.parts[keyword+"_SECTION"]; p != nil {
		v.AddLine(p.line, "%s is given together with %s; give one of them", p.name, keyword)
	}
}

func (v *reader) require(names ...string) {
	for _, name := range names {
		if v.parts[name] == nil {
			v.Add(name, "is missing")
		}
	}
}

// choice returns a keyword's value if it is given and supported, or else "".
func (v *reader) choice(name string, supported ...string) string {
	p := v.parts[name]
	if p == nil {
		return ""
	}
	if word := strings.ToUpper(p.body); slices.Contains(supported, word) {
		return word
	}
	v.AddLine(p.line, "%s %s is not supported; it must be one of %s", name, words.Quote(p.body), strings.Join(supported, ", "))
	return ""
}

// figure returns nil if the keyword is not given.
func (v *reader) figure(name string) *float64 {
	if p := v.parts[name]; p != nil {
		return new(v.Amount(p.line, name, p.body))
	}
	return nil
}

// makeNodes allocates only for a DIMENSION within the limit. The nodes are numbered
// from 1, or from 0 if one has that number.
func (v *reader) makeNodes() bool {
	p := v.parts["DIMENSION"]
	if p == nil {
		return false
	}
	size, ok := v.Whole(p.line, p.name, p.body, 1, problem.MaxDestinations+1)
	if !ok {
		return false
	}
	v.first = 1
	if demands := v.parts["DEMAND_SECTION"]; demands != nil {
		for l := range demands.rows() {
			if number, _ := l.Keyword(); number == "0" {
				v.first = 0
			}
		}
	}
	v.Nodes = make([]routing.Node, size)
	for i := range v.Nodes {
		v.Nodes[i].Number = v.first + i
	}
	return true
}

func (v *reader) readTravel(weights string, timed bool) {
	v.Travel = &pb.Travel{Rounding: pb.Rounding_ROUNDING_NONE}
	switch weights {
	case "":
		return
	case "EXPLICIT":
		v.Travel.DistanceMatrix = v.readMatrix()
		return
	}
	v.require("NODE_COORD_SECTION")
	if p := v.parts["EDGE_WEIGHT_SECTION"]; p != nil {
		v.AddLine(p.line, "%s needs EDGE_WEIGHT_TYPE EXPLICIT, not %s", p.name, weights)
	} else {
		v.choice("EDGE_WEIGHT_FORMAT", "FUNCTION")
	}
	v.Travel.Rounding = v.rounding(weights, timed)
}

// CVRPLIB says EUC_2D for all its sets, whatever their rounding, and their coordinates do not tell:
// Taillard's are whole but his legs exact, and some of Fisher's are not but his legs are rounded.
var (
	exactSets   = regexp.MustCompile(`(?i)^(tai\d+[a-d]?|CMT\d+|Golden_\d+|Li_\d+)(\.vrp)?$`)
	roundedSets = regexp.MustCompile(`(?i)^[ABEFMPX]-n\d+-k\d+(\.vrp)?$`)
)

// rounding follows the conventions behind the published costs.
func (v *reader) rounding(weights string, timed bool) pb.Rounding {
	switch {
	case weights == "EXACT_2D", v.has("CAPACITY_SECTION", fixedCost+"_SECTION", distanceCost+"_SECTION", allowedClients):
		return pb.Rounding_ROUNDING_NONE
	case timed, v.has("TIME_WINDOW_SECTION") && v.has("PRIZE_SECTION", "RELEASE_TIME_SECTION", reloadDepots):
		return pb.Rounding_ROUNDING_TENTHS
	case exactSets.MatchString(v.Name), v.decimals && !roundedSets.MatchString(v.Name):
		return pb.Rounding_ROUNDING_NONE
	}
	return pb.Rounding_ROUNDING_NEAREST
}
