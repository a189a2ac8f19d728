package floor

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

type byID map[string][]string

// news holds the sentences of a re-plan by the id of what they concern.
type news struct {
	ofOrigin, ofDestination, ofDoor byID
	// These are by route: for its driver, for the crew of its door, and for those who bring its freight there.
	ofRoute, ofLoading, ofFreight byID
	// These are only about a truck's door.
	movedOrigin, movedRoute byID
	// reloaded is by route, and only about its load. resupplied has the origins that bring more or less.
	reloaded   byID
	resupplied map[string]bool
	// cancelled lists the routes that no longer run, whose drivers hold a page of the earlier plan.
	cancelled []string
}

func newsOf(o *outcome.Outcome) news {
	n := news{byID{}, byID{}, byID{}, byID{}, byID{}, byID{}, byID{}, byID{}, byID{}, map[string]bool{}, nil}
	for _, c := range slices.Concat(o.Changes, o.Adjustments) {
		tell := func(whom byID, ids ...string) {
			for _, id := range ids {
				whom[id] = append(whom[id], c.GetMessage())
			}
		}
		if c.GetKind() == pb.ChangeKind_CHANGE_KIND_ROUTE_REMOVED {
			n.cancelled = append(n.cancelled, c.Subject)
		}
		switch c.GetKind() {
		case pb.ChangeKind_CHANGE_KIND_DESTINATION_ROUTE, pb.ChangeKind_CHANGE_KIND_DESTINATION_ADDED, pb.ChangeKind_CHANGE_KIND_DESTINATION_REMOVED:
			tell(n.ofDestination, c.Subject)
			tell(n.ofRoute, c.Before, c.After)
			tell(n.ofLoading, c.Before, c.After)
		case pb.ChangeKind_CHANGE_KIND_ORIGIN_DOOR, pb.ChangeKind_CHANGE_KIND_ORIGIN_ADDED, pb.ChangeKind_CHANGE_KIND_ORIGIN_REMOVED:
			tell(n.ofOrigin, c.Subject)
			tell(n.movedOrigin, c.Subject)
			tell(n.ofDoor, c.Before, c.After)
		case pb.ChangeKind_CHANGE_KIND_ORIGIN_UNLOADING:
			tell(n.ofOrigin, c.Subject)
		case pb.ChangeKind_CHANGE_KIND_ORIGIN_LOAD:
			tell(n.ofOrigin, c.Subject)
			n.resupplied[c.Subject] = true
		case pb.ChangeKind_CHANGE_KIND_ROUTE_LOAD:
			tell(n.reloaded, c.Subject)
			tell(n.ofRoute, c.Subject)
			tell(n.ofLoading, c.Subject)
		case pb.ChangeKind_CHANGE_KIND_ROUTE_DOOR, pb.ChangeKind_CHANGE_KIND_ROUTE_ADDED, pb.ChangeKind_CHANGE_KIND_ROUTE_REMOVED:
			tell(n.ofDoor, c.Before, c.After)
			tell(n.ofRoute, c.Subject)
			tell(n.movedRoute, c.Subject)
			tell(n.ofFreight, c.Subject)
		case pb.ChangeKind_CHANGE_KIND_ROUTE_LOADING, pb.ChangeKind_CHANGE_KIND_ROUTE_ORDER:
			tell(n.ofFreight, c.Subject)
			fallthrough
		default:
			tell(n.ofRoute, c.GetSubject())
			tell(n.ofLoading, c.GetSubject())
		}
	}
	return n
}
