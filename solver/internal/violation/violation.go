// Package violation writes the rules that a plan breaks, for the evaluator and the proofs alike.
package violation

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

// Site is where a rule is broken, in the fields of a Violation.
type Site struct{ Subject, Route, Door, Origin, Destination string }

// WholeDay is the site of a violation that no one thing causes.
var WholeDay = Site{Subject: "dock"}

// AtDoor is the site of a door's own violation.
func AtDoor(id string) Site { return Site{Subject: id, Door: id} }

// AtOrigin is the site of an origin's violation, whatever its door.
func AtOrigin(id string) Site { return Site{Subject: id, Origin: id} }

// AtDestination is the site of a destination's violation, whatever its route.
func AtDestination(id string) Site { return Site{Subject: id, Destination: id} }

// Under is the same site with another subject.
func (s Site) Under(subject string) Site {
	s.Subject = subject
	return s
}

// Entry is a violation whose message can still grow.
type Entry struct {
	Kind          pb.ViolationKind
	Site          Site
	Amount, Limit float64
	Message       mention.Text
}

// Explain adds a cause to the end of the message.
func (e *Entry) Explain(cause mention.Text) { e.Message = mention.Sprintf("%s%s", e.Message, cause) }

// List collects violations.
type List []*Entry

// Last is the one that was added last.
func (l List) Last() *Entry { return l[len(l)-1] }

// Add writes each float64 among args with the digits that tell the amount from the limit.
func (l *List) Add(kind pb.ViolationKind, site Site, amount, limit float64, format string, args ...any) {
	for i, arg := range args {
		if x, isNumber := arg.(float64); isNumber {
			args[i] = clock.Numbers(amount, limit)(x)
		}
	}
	*l = append(*l, &Entry{kind, site, amount, limit, mention.Sprintf(format, args...)})
}

// Finish gives the violations as they leave the solver.
func (l List) Finish() (all []*pb.Violation) {
	for _, e := range l {
		all = append(all, &pb.Violation{
			Kind: e.Kind, Amount: e.Amount, Limit: e.Limit, Message: e.Message.String(), Mentions: e.Message.Mentions(),
			Subject: e.Site.Subject, Route: e.Site.Route, Door: e.Site.Door, Origin: e.Site.Origin, Destination: e.Site.Destination,
		})
	}
	return all
}
