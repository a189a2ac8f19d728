package spell

import (
	"golang.org/x/text/unicode/norm"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// MatchAccents gives a plan's ids the day's spelling where they differ only in how
// accents are encoded: some systems save é as one character and some as two.
// The day's ids are never changed, since they are keys in the user's other systems.
func MatchAccents(plan *pb.Plan, instance *pb.Instance) {
	door, origin := speller(instance.GetDock().GetDoors()), speller(instance.GetOrigins())
	destination, vehicle := speller(instance.GetDestinations()), speller(instance.GetFleet())
	for _, in := range plan.Inbound {
		door(&in.Door)
		for i := range in.Origins {
			origin(&in.Origins[i])
		}
	}
	for _, u := range plan.Unloadings {
		door(&u.Door)
		origin(&u.Origin)
	}
	for _, route := range plan.Routes {
		door(&route.Door)
		vehicle(&route.Vehicle)
		for _, stop := range route.Stops {
			destination(&stop.Destination)
		}
	}
	for _, u := range plan.Unserved {
		destination(&u.Destination)
	}
}

// speller returns a function that respells an id if exactly one of the things matches it.
func speller[T interface{ GetId() string }](things []T) func(id *string) {
	spellings := make(map[string][]string, len(things))
	for _, thing := range things {
		key := norm.NFC.String(thing.GetId())
		spellings[key] = append(spellings[key], thing.GetId())
	}
	return func(id *string) {
		if matches := spellings[norm.NFC.String(*id)]; len(matches) == 1 {
			*id = matches[0]
		}
	}
}
