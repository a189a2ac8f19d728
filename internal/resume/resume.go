// Package resume has a solve go on from a plan that an earlier solve of the same request has found.
// The request's own start is still the one that routes take their ids from, and that changes are counted from.
package resume

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

type key struct{}

// From returns a context whose solves go on from the plan, unless that is nil.
func From(ctx context.Context, plan *pb.Plan) context.Context {
	return context.WithValue(ctx, key{}, plan)
}

// Plan is the one to go on from, or nil.
func Plan(ctx context.Context) *pb.Plan {
	plan, _ := ctx.Value(key{}).(*pb.Plan)
	return plan
}
