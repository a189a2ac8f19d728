package server

import (
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/receive"
	"github.com/dockroute/dockroute/solver"
)

// workMemory is the part of a process's memory that calls and jobs may hold. The
// rest is for the program, the job store, and garbage that is yet to be collected.
func workMemory(total int64) int64 { return max(total-64<<20, total/4) / 4 * 3 }

// jobMemory is what a job takes from the reading of its request on.
func jobMemory(request *pb.SolveRequest, chains int32) int64 {
	day := request.Instance
	entries := len(day.GetShipments()) + 3*len(day.GetDestinations()) + len(day.GetOrigins()) + 2*len(day.GetDock().GetDoors())
	options := &pb.Options{Engine: request.Options.GetEngine(), Chains: chains, Start: request.Options.GetStart()}
	return receive.Memory(proto.Size(request), entries) + solver.EstimateMemory(day, options)
}
