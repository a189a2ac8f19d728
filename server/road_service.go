package server

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// roadService has the handler of dockroute.v1.RoadService.
type roadService struct {
	pb.UnimplementedRoadServiceServer
}

func (s *roadService) GetRouter(_ context.Context, request *pb.GetRouterRequest) (*pb.GetRouterResponse, error) {
	return &pb.GetRouterResponse{}, checkEnvelope(request, nil)
}
