package ids

import (
	"fmt"
	"maps"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

type kind int

const (
	door kind = iota
	origin
	destination
	vehicle
	shipment
	kinds
)

var kindNames = [kinds]string{"door", "origin", "destination", "vehicle type", "shipment"}

// Respell gives a plan with the day's spelling of its ids, which is the plan itself if it has that already.
// The day's are never changed, since they are keys in the user's other systems.
// Each doubt is a sentence about an id that was left as it is, as it may stand for several.
func Respell(plan *pb.Plan, day *pb.Instance) (respelled *pb.Plan, doubts []string) {
	var named [kinds]Set
	visit(plan, func(k kind, id *string) { named[k].Add(*id) })
	known := [kinds]*Set{Of(day.GetDock().GetDoors()), Of(day.GetOrigins()), Of(day.GetDestinations()), Of(day.GetFleet()), {}}
	if len(named[shipment].List) > 0 {
		known[shipment] = Of(day.GetShipments())
	}
	var spellings [kinds]map[string]string
	changes := 0
	for k := range kinds {
		var doubtful []string
		spellings[k], doubtful = known[k].Spellings(&named[k])
		changes += len(spellings[k])
		for _, id := range doubtful {
			doubts = append(doubts, fmt.Sprintf("%s %q cannot be matched: it has %q and the day has %q, which differ only by zeros; spell them as the day does",
				kindNames[k], id, few(named[k].Alike(id)), few(known[k].Alike(id))))
		}
	}
	if changes == 0 {
		return plan, doubts
	}
	plan = proto.CloneOf(plan)
	respell := func(k kind, id *string) {
		if own, differs := spellings[k][*id]; differs {
			*id = own
		}
	}
	visit(plan, respell)
	for _, in := range plan.Inbound {
		for id, load := range maps.Clone(in.OriginLoads) {
			delete(in.OriginLoads, id)
			respell(origin, &id)
			in.OriginLoads[id] = load
		}
	}
	return plan, doubts
}

func few(ids []string) []string { return ids[:min(len(ids), 3)] }

// visit calls at for each id in a plan.
func visit(plan *pb.Plan, at func(kind, *string)) {
	each(plan.GetInbound(), func(in *pb.Inbound) {
		at(door, &in.Door)
		for i := range in.Origins {
			at(origin, &in.Origins[i])
		}
	})
	each(plan.GetUnloadings(), func(u *pb.Unloading) {
		at(door, &u.Door)
		at(origin, &u.Origin)
	})
	each(plan.GetTransfers(), func(t *pb.Transfer) {
		at(door, &t.FromDoor)
		at(door, &t.ToDoor)
	})
	each(plan.GetRoutes(), func(route *pb.Route) {
		at(door, &route.Door)
		at(vehicle, &route.Vehicle)
		each(route.Stops, func(stop *pb.Stop) {
			at(destination, &stop.Destination)
			each(stop.Parts, func(part *pb.Part) {
				at(origin, &part.Origin)
				at(shipment, &part.Id)
			})
		})
	})
	each(plan.GetUnserved(), func(u *pb.Unserved) { at(destination, &u.Destination) })
}

// each passes over nil, which a caller in Go may have put in a list.
func each[T any](list []*T, do func(*T)) {
	for _, item := range list {
		if item != nil {
			do(item)
		}
	}
}
