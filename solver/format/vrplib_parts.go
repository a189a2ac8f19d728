package format

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/internal/spell"
)

// vrplibKeywords lists all that is honoured or cannot change the problem.
var vrplibKeywords = []string{
	"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME",
	"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
	"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION",
	"SERVICE_TIME_SECTION", "DEPOT_SECTION", "DISPLAY_DATA_SECTION",
}

// part is a keyword of a VRPLIB file with its value, or a section with its lines.
type part struct {
	name string
	line int
	body string
}

func (p *part) rows() iter.Seq[line] { return lines(p.body, p.line) }

// splitVRPLIB finds the parts by name, so that their order in the file does not matter.
func splitVRPLIB(text string, r *report) map[string]*part {
	parts := map[string]*part{}
	var section *part
	bodyStart, ended := 0, false
	for l := range lines(text, 1) {
		if r.full() {
			break
		}
		if ended {
			r.warn("line %d and all after it were not read, as they follow EOF", l.number)
			break
		}
		if !l.startsWithLetter() {
			if section == nil {
				r.addLine(l.number, "%s is in no section", quote(l.text))
				section = &part{} // one problem is enough for a run of such lines
			}
			section.body = text[bodyStart:l.end]
			continue
		}
		p := splitKeyword(l)
		if ended = p.name == "EOF"; ended {
			continue
		}
		if section = nil; strings.HasSuffix(p.name, "_SECTION") {
			section, bodyStart = p, l.start+strings.Index(text[l.start:], l.text)+len(l.text)-len(p.body)
		}
		switch first := parts[p.name]; {
		case !slices.Contains(vrplibKeywords, p.name):
			refuseKeyword(p, r)
			section = p
		case first != nil && p.name != "COMMENT":
			r.addLine(l.number, "%s is already on line %d", p.name, first.line)
		default:
			parts[p.name] = p
		}
	}
	return parts
}

func splitKeyword(l line) *part {
	end := strings.IndexFunc(l.text, func(c rune) bool { return c == ':' || unicode.IsSpace(c) })
	if end < 0 {
		end = len(l.text)
	}
	body := strings.TrimPrefix(strings.TrimSpace(l.text[end:]), ":")
	return &part{name: strings.ToUpper(l.text[:end]), line: l.number, body: strings.TrimSpace(body)}
}

func refuseKeyword(p *part, r *report) {
	// A looser match would offer DEMAND_SECTION for some other variant's section.
	if meant := nearest(p.name, vrplibKeywords); meant != "" && spell.Edits(shorten(p.name), meant) <= 2 {
		r.addLine(p.line, "%s is not supported; did you mean %s?", quote(p.name), meant)
		return
	}
	r.addLine(p.line, "%s is not supported, and leaving it out could change the problem", quote(p.name))
}
