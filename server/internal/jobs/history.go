package jobs

import (
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// MaxHistory is how many reports a history keeps.
const MaxHistory = 256

// History holds reports that are spread over the whole search, and the latest.
type History []*pb.Progress

// Add takes a report, without its plan.
func (h History) Add(p *pb.Progress) History {
	at := func(i int) time.Duration { return h[i].Elapsed.AsDuration() }
	// After a crash, the job goes on from a little earlier.
	for len(h) > 0 && at(len(h)-1) >= p.Elapsed.AsDuration() {
		h = h[:len(h)-1]
	}
	if h = append(h, WithoutPlan(p)); len(h) <= MaxHistory {
		return h
	}
	crowded := 1
	for i := 2; i < len(h)-1; i++ {
		if at(i+1)-at(i-1) < at(crowded+1)-at(crowded-1) {
			crowded = i
		}
	}
	return slices.Delete(h, crowded, crowded+1)
}

// WithoutPlan copies a report's figures.
func WithoutPlan(p *pb.Progress) *pb.Progress { return withPlan(p, nil) }

// withPlan makes a report that shares all else with another.
func withPlan(p *pb.Progress, plan *pb.Plan) *pb.Progress {
	out := shallowCopy(p)
	out.Plan = plan
	return out
}

func shallowCopy[M proto.Message](m M) M {
	from := m.ProtoReflect()
	to := from.New()
	for field, v := range from.Range {
		to.Set(field, v)
	}
	to.SetUnknown(from.GetUnknown())
	return to.Interface().(M)
}
