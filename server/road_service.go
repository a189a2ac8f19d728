package server

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// roadService has the handler of dockroute.v1.RoadService.
type roadService struct {
	pb.UnimplementedRoadServiceServer
	*runner
}

func (s *roadService) GetRouter(_ context.Context, request *pb.GetRouterRequest) (*pb.GetRouterResponse, error) {
	response := &pb.GetRouterResponse{}
	if s.router != nil {
		response.Available, response.Name, response.MaxPlaces = true, s.router.Name(), int32(s.maxPlaces())
	}
	return response, checkEnvelope(request, nil)
}
