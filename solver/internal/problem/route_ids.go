package problem

import (
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// RouteIDs gives each of a plan's routes its id. Those that have none, or repeat one, are numbered as listed.
func RouteIDs(m *pb.Plan) []string {
	ids, taken := make([]string, len(m.GetRoutes())), map[string]bool{}
	for i, r := range m.GetRoutes() {
		if id := r.GetId(); !taken[id] {
			ids[i], taken[id] = id, true
		}
	}
	next := NewIDs(ids)
	for i := range ids {
		if ids[i] == "" {
			ids[i] = next()
		}
	}
	return ids
}

// NewIDs counts on from the highest number among the used ids, so that none of them is given again.
func NewIDs(used []string) (next func() string) {
	last, taken := int64(0), map[string]bool{}
	for _, id := range used {
		if number, err := strconv.ParseInt(id, 10, 32); err == nil {
			last = max(last, number)
		}
		taken[id] = true
	}
	return func() string {
		for {
			if last++; !taken[strconv.FormatInt(last, 10)] {
				return strconv.FormatInt(last, 10)
			}
		}
	}
}
