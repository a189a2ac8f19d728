package advice

import (
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

type violationKey struct {
	kind          pb.ViolationKind
	subject       string
	amount, limit float64
}

func keyOf(v *pb.Violation) violationKey { return violationKey{v.Kind, v.Subject, v.Amount, v.Limit} }

// begunAdvice says so if work that has begun breaks a rule all by itself, as no search mends that. Otherwise it is "".
func begunAdvice(p *problem.Problem, plan *problem.Plan, broken []*pb.Violation) string {
	if plan.Now == 0 {
		return ""
	}
	_, own := evaluate.Plan(p, &problem.Plan{
		Unloads: slices.DeleteFunc(slices.Clone(plan.Unloads), func(u problem.Unload) bool { return u.Stage == problem.Planned }),
		Routes:  slices.DeleteFunc(slices.Clone(plan.Routes), func(r problem.Route) bool { return r.Stage == problem.Planned }),
		Now:     plan.Now,
	})
	fixed, count := map[violationKey]bool{}, 0
	for _, v := range own {
		fixed[keyOf(v)] = true
	}
	for _, v := range broken {
		// The rest of the plan is left out here, so what it should do is missed.
		missed := v.Kind == pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS || v.Kind == pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT
		if !missed && fixed[keyOf(v)] {
			count++
		}
	}
	if count == 0 {
		return ""
	}
	which := fmt.Sprint(count, " of the violations")
	if count == len(broken) {
		which = "every violation"
	}
	return fmt.Sprintf("Work that began before %s causes %s. It stays as it is, so a longer search cannot mend that.", p.Clock.Moment(plan.Now), which)
}
