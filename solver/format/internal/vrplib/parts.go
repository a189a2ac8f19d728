package vrplib

import (
	"iter"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// keywords lists all that is honoured or cannot change the problem.
var keywords = []string{
	"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME",
	"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
	"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION",
	"SERVICE_TIME_SECTION", "DEPOT_SECTION", "DISPLAY_DATA_SECTION",
	"PRIZE_SECTION", "RELEASE_TIME_SECTION", "BACKHAUL_SECTION", "CAPACITY_SECTION",
	fixedCost, fixedCost + "_SECTION", distanceCost, distanceCost + "_SECTION",
	maxDistance, maxDistance + "_SECTION", maxDuration, maxDuration + "_SECTION", maxReloads, maxReloads + "_SECTION",
	homeDepots, reloadDepots, allowedClients,
}

// part is a keyword of a VRPLIB file with its value, or a section with its lines.
type part struct {
	name string
	line int
	body string
}

func (p *part) rows() iter.Seq[lines.Line] { return lines.Of(p.body, p.line) }

// findParts finds the parts by name, so that their order in the file does not matter.
func findParts(text string, r *report.Report) map[string]*part {
	parts := map[string]*part{}
	var section *part
	bodyStart, ended := 0, false
	for l := range lines.Of(text, 1) {
		if r.Full() {
			break
		}
		if ended {
			r.Warn("line %d and all after it were not read, as they follow EOF", l.Number)
			break
		}
		if !l.StartsWithLetter() {
			if section == nil {
				r.AddLine(l.Number, "%s is in no section", words.Quote(l.Text))
				section = &part{} // one problem is enough for a run of such lines
			}
			section.body = text[bodyStart:l.End]
			continue
		}
		p := &part{line: l.Number}
		p.name, p.body = l.Keyword()
		if ended = p.name == "EOF"; ended {
			continue
		}
		if section = nil; strings.HasSuffix(p.name, "_SECTION") {
			section, bodyStart = p, l.Start+strings.Index(text[l.Start:], l.Text)+len(l.Text)-len(p.body)
		}
		switch first := parts[p.name]; {
		case !slices.Contains(keywords, p.name):
			refuseKeyword(p, r)
			section = p
		case first != nil && p.name != "COMMENT":
			r.AddLine(l.Number, "%s is already on line %d", p.name, first.line)
		default:
			parts[p.name] = p
		}
	}
	return parts
}

func refuseKeyword(p *part, r *report.Report) {
	// A looser match would offer DEMAND_SECTION for some other variant's section.
	if meant := spell.Nearest(p.name, keywords); meant != "" && spell.Edits(words.Shorten(p.name), meant) <= 2 {
		r.AddLine(p.line, "%s is not supported; did you mean %s?", words.Quote(p.name), meant)
		return
	}
	r.AddLine(p.line, "%s is not supported, and leaving it out could change the problem", words.Quote(p.name))
}
