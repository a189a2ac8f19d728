package exact

import pb "github.com/dockroute/dockroute/gen/dockroute/v1"

// Memory is at least the bytes that the tables take, which have an entry for each set of destinations.
func Memory(instance *pb.Instance) int64 {
	return 400 << min(len(instance.GetDestinations()), maxDestinations)
}
