package proof

import (
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// These keep the proofs of the largest days to a few sweeps over their work. Each can only lose a proof.
const (
	// dayEffort is the pieces of work that the sampled sweeps see in all. Each resource gets leastEffort or more.
	dayEffort, leastEffort = 40_000, 256
	// nestingEffort bounds the search for the smaller groups of doors within each group, and for their work.
	nestingEffort = 200_000
	maxOverloads  = 100
)

// needTime proves that the doors or crews of a timed day cannot do their work in time. It relies on each
// origin and destination being possible by itself. The direct roads are tried first, as detours take long to find.
func (pr *prover) needTime() violation.List {
	proofs := pr.overloads(pr.listWork(pr.direct))
	if proofs == nil || pr.Metric() {
		return proofs
	}
	return pr.overloads(pr.listWork(pr.byDetours))
}

func (pr *prover) overloads(all []*work) (proofs violation.List) {
	t, groups := pr.Timetable, pr.workByDoors(all)
	effort := max(leastEffort, dayEffort/(len(groups)+1))
	prove := func(kind pb.ViolationKind, units int, changeover float64, work []*work, name func() mention.Text) bool {
		if len(work) <= units || pr.Abandoned() {
			return false
		}
		r := &resource{units, changeover, t.Loading.Fixed + changeover, work}
		o, found := r.worst(effort/len(work), pr.Abandoned)
		if found {
			proofs.Add(kind, violation.WholeDay, o.need, o.have, "%s", pr.describe(r, o, name()))
		}
		return found
	}
	var overloaded []*doorGroup
	for _, g := range groups {
		// What holds an overloaded group says nothing new.
		holds := func(smaller *doorGroup) bool { return smaller.within(g.doorGroup) }
		if len(overloaded) < maxOverloads && !slices.ContainsFunc(overloaded, holds) &&
			prove(pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH, len(g.doors), t.Changeover, g.work, func() mention.Text { return pr.nameDoors(g.doorGroup) }) {
			overloaded = append(overloaded, g.doorGroup)
		}
	}
	if t.Crews < len(pr.groups.open.doors) {
		prove(pb.ViolationKind_VIOLATION_KIND_CREWS, t.Crews, 0, all, func() mention.Text { return mention.Plain(counted(t.Crews, "crew")) })
	}
	return proofs
}

// groupWork is some doors, and work that no other door can do.
type groupWork struct {
	*doorGroup
	work []*work
}

// workByDoors lists the smallest groups first.
func (pr *prover) workByDoors(all []*work) []groupWork {
	wide := []*doorGroup{pr.groups.whole[inbound], pr.groups.whole[outbound], pr.groups.open}
	own, groups := map[*doorGroup][]*work{}, []*doorGroup{}
	for _, w := range all {
		if own[w.doors] == nil {
			groups = append(groups, w.doors)
		}
		own[w.doors] = append(own[w.doors], w)
	}
	for _, group := range wide {
		if len(group.doors) > 0 && !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	slices.SortStableFunc(groups, func(a, b *doorGroup) int { return len(a.doors) - len(b.doors) })
	listed := make([]groupWork, len(groups))
	for k, group := range groups {
		if listed[k] = (groupWork{group, own[group]}); k*len(all) < nestingEffort || slices.Contains(wide, group) {
			listed[k].work = slices.DeleteFunc(slices.Clone(all), func(w *work) bool { return !w.doors.within(group) })
		}
	}
	return listed
}

func (pr *prover) nameDoors(group *doorGroup) mention.Text {
	doors := counted(len(group.doors), "door")
	switch {
	case len(group.doors) == 1:
		return mention.Sprintf("door %s", pr.Doors[group.doors[0]].Label())
	case group == pr.groups.open:
		return mention.Plain(doors + " of the dock")
	case group == pr.groups.whole[inbound]:
		return mention.Plain(doors + " that may receive")
	case group == pr.groups.whole[outbound]:
		return mention.Plain(doors + " that may ship")
	}
	ids := make([]string, len(group.doors))
	for k, d := range group.doors {
		ids[k] = pr.Doors[d].ID
	}
	return mention.Sprintf("doors %s", mention.Some(mention.Door, ids))
}

func counted(count int, thing string) string {
	if count == 1 {
		return "the one " + thing
	}
	return fmt.Sprintf("the %d %ss", count, thing)
}

func (pr *prover) describe(r *resource, o overload, name mention.Text) mention.Text {
	var origins, places, tasks []mention.Text
	var hurried mention.Text
	changeovers, at, lasting := "", pr.Clock.Apart(o.from, o.to), pr.Clock.Lengths(o.need, o.have)
	for _, w := range r.within(o) {
		if !w.unloads() {
			places = append(places, pr.Places[w.place].Label())
		} else if origins = append(origins, pr.Origins[w.origin].Label()); hurried.String() == "" && w.place != problem.None {
			hurried = mention.Sprintf("; origin %s must be unloaded by %s for the sake of destination %s", pr.Origins[w.origin].Label(), at(w.deadline), pr.Places[w.place].Label())
		}
	}
	if origins != nil {
		tasks = append(tasks, mention.Sprintf("unloading %s", mention.Few(origins)))
	}
	if places != nil {
		tasks = append(tasks, mention.Sprintf("loading for %s", mention.Few(places)))
	}
	if r.changeover > 0 {
		changeovers = " with changeovers"
	}
	return mention.Sprintf("between %s and %s, %s must take at least %s%s, and %s can give %s%s",
		at(o.from), at(o.to), mention.Join(tasks, " and "), lasting(o.need), changeovers, name, lasting(o.have), hurried)
}
