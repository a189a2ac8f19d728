package evaluate

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// wholeDay is the subject of a violation that no one thing causes.
const wholeDay = "dock"

type violations []*pb.Violation

func (v *violations) last() *pb.Violation { return (*v)[len(*v)-1] }

// add writes each float64 among args with the digits that tell the amount from the limit.
func (v *violations) add(kind pb.ViolationKind, subject string, amount, limit float64, format string, args ...any) {
	for i, arg := range args {
		if x, isNumber := arg.(float64); isNumber {
			args[i] = clock.Numbers(amount, limit)(x)
		}
	}
	*v = append(*v, &pb.Violation{
		Kind: kind, Subject: subject, Amount: amount, Limit: limit, Message: fmt.Sprintf(format, args...),
	})
}
