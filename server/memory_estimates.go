package server

import (
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/receive"
)

// These estimates of memory err on the high side. A test holds them against what is allocated.

// workMemory is the part of a process's memory that calls and jobs may hold. The
// rest is for the program, the job store, and garbage that is yet to be collected.
func workMemory(total int64) int64 { return max(total-64<<20, total/4) / 4 * 3 }

// searchMemory is what a search takes beside its request.
func searchMemory(day *pb.Instance, options *pb.Options) int64 {
	divided := divide(day, options.GetStart())
	doors, stops := int64(len(day.GetDock().GetDoors())+1), int64(len(day.GetDestinations())+1)+divided.spares
	items, shipments := stops+int64(len(day.GetOrigins())), int64(len(day.GetShipments()))
	tables := 16*doors*doors + 8*min(stops*stops, 1250*1250) + 400*items + 96*shipments
	if stops > 300 { // the first plan ranks pairs of stops
		tables += 2500 * stops
	}
	plans := 4 * (300*items + 120*min(shipments, doors*doors))
	chain := 16<<10 + 300*items + 600*stops + 200*doors
	if shipments >= 3*items { // handling is then tabled for each item and door
		chain += 8 * min(items*doors, 1<<20)
	}
	if timed(day) { // every truck has its turn at a door, in each chain and in each plan
		plans += 4 * 200 * items
		chain += 300*items + 200*doors
	}
	if schedulesTrucks(day) { // each chain has room to work out a truck's day
		chain += 256<<10 + 200*stops
	}
	tables += 150 * divided.orders
	plans += 4 * 120 * divided.parts
	chain += 120*divided.orders + 500*divided.spares
	if divided.spares > 0 { // each chain has its own flows
		chain += 16 * shipments
	}
	if options.GetEngine() == pb.Engine_ENGINE_EXACT {
		tables += 400 << min(stops-1, 18)
	}
	return tables + plans + chain*int64(min(max(options.GetChains(), 1), maxChains))
}

// jobMemory is what a job takes from the reading of its request on.
func jobMemory(request *pb.SolveRequest, chains int32) int64 {
	day := request.Instance
	entries := len(day.GetShipments()) + 3*len(day.GetDestinations()) + len(day.GetOrigins()) + 2*len(day.GetDock().GetDoors())
	options := &pb.Options{Engine: request.Options.GetEngine(), Chains: chains, Start: request.Options.GetStart()}
	return receive.Memory(proto.Size(request), entries) + searchMemory(day, options)
}

func schedulesTrucks(day *pb.Instance) bool {
	return slices.ContainsFunc(day.GetFleet(), func(v *pb.Vehicle) bool {
		return v.GetMaxTrips() > 1 || v.GetBreakRule() != nil || v.GetShift() != nil || v.GetCostPerTime() > 0 || v.GetOvertime() != nil || v.GetOpen()
	}) || slices.ContainsFunc(day.GetDestinations(), func(d *pb.Destination) bool {
		return d != nil && (len(d.TimeWindows) > 1 || d.LateCost != nil)
	})
}

func timed(day *pb.Instance) bool { return day.GetDock().GetTimetable() != nil }
