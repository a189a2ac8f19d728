package evaluate

import (
	"fmt"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// wholeDay is the subject of a violation that no one thing causes.
const wholeDay = "dock"

type violations []*pb.Violation

func (v *violations) add(kind pb.ViolationKind, subject string, amount, limit float64, format string, args ...any) {
	for i, arg := range args {
		if x, isNumber := arg.(float64); isNumber {
			args[i] = strconv.FormatFloat(x, 'g', 12, 64) // hides the noise of sums such as 0.1 + 0.2
		}
	}
	*v = append(*v, &pb.Violation{
		Kind: kind, Subject: subject, Amount: amount, Limit: limit, Message: fmt.Sprintf(format, args...),
	})
}
