// Package violation writes the rules that a plan breaks, for the evaluator and the proofs alike.
package violation

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// WholeDay is the subject of a violation that no one thing causes.
const WholeDay = "dock"

// List collects violations.
type List []*pb.Violation

// Last is the one that was added last.
func (v *List) Last() *pb.Violation { return (*v)[len(*v)-1] }

// Add writes each float64 among args with the digits that tell the amount from the limit.
func (v *List) Add(kind pb.ViolationKind, subject string, amount, limit float64, format string, args ...any) {
	for i, arg := range args {
		if x, isNumber := arg.(float64); isNumber {
			args[i] = clock.Numbers(amount, limit)(x)
		}
	}
	*v = append(*v, &pb.Violation{
		Kind: kind, Subject: subject, Amount: amount, Limit: limit, Message: fmt.Sprintf(format, args...),
	})
}
