package client

import (
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// GetRouter says whether the server has a router, which a day asks for with Travel.Roads.
// A server too old to say has none.
func (c *Client) GetRouter(ctx context.Context) (*pb.GetRouterResponse, error) {
	response, err := pb.NewRoadServiceClient(c.conn).GetRouter(ctx, &pb.GetRouterRequest{})
	if status.Code(err) == codes.Unimplemented {
		return &pb.GetRouterResponse{}, nil
	}
	return response, fromStatus(err)
}
