package evaluate

import (
	"fmt"
	"math"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// wholeDay is the subject of a violation that no one thing causes.
const wholeDay = "dock"

type violations []*pb.Violation

func (v *violations) last() *pb.Violation { return (*v)[len(*v)-1] }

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

// lasting writes a length of time so that it cannot be taken for a clock reading.
func lasting(c clock.Day, length float64) string {
	if c == 0 {
		return strconv.FormatFloat(length, 'g', 9, 64)
	}
	return strconv.FormatFloat(math.Round(length*float64(c)/0.6)/100, 'g', 12, 64) + " min"
}
