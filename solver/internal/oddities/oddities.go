// Package oddities finds what a checked day allows, but its author is unlikely to have meant.
package oddities

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

type finder struct {
	*problem.Problem
	in    *pb.Instance
	found []mention.Text
}

// Find gives the warnings about an instance and the problem that was built from it.
func Find(p *problem.Problem, in *pb.Instance) []mention.Text {
	f := &finder{Problem: p, in: in}
	f.warnOfLoads()
	f.warnOfPlaces()
	f.warnOfIdleRules()
	return f.found
}

func (f *finder) warn(format string, args ...any) {
	f.found = append(f.found, mention.Sprintf(format, args...))
}

// these begins a message about one or more things of a kind, with the verb that suits their number.
func these(thing string, labels []mention.Text, one, several string) mention.Text {
	if len(labels) == 1 {
		return mention.Sprintf("%s %s %s", thing, labels[0], one)
	}
	return mention.Sprintf("%ss %s %s", thing, mention.Few(labels), several)
}
