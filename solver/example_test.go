package solver_test

import (
	"context"
	"fmt"
	"log"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func exampleDay() *pb.Instance {
	return &pb.Instance{
		ServiceMode: pb.ServiceMode_SERVICE_MODE_EXCLUSIVE,
		Dock: &pb.Dock{
			Location: &pb.Location{},
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}},
			Doors: []*pb.Door{
				{Id: "west", Side: pb.Side_SIDE_LEFT, Slot: 1},
				{Id: "east-1", Side: pb.Side_SIDE_RIGHT, Slot: 1, Capacity: new(8.0)},
				{Id: "east-2", Side: pb.Side_SIDE_RIGHT, Slot: 2, Capacity: new(8.0)},
			},
		},
		Origins: []*pb.Origin{{Id: "dairy"}},
		Destinations: []*pb.Destination{
			{Id: "market", Location: &pb.Location{X: new(3.0), Y: new(4.0)}},
			{Id: "school", Location: &pb.Location{X: new(3.0), Y: new(-4.0)}},
		},
		Shipments: []*pb.Shipment{
			{Origin: "dairy", Destination: "market", Quantity: 7},
			{Origin: "dairy", Destination: "school", Quantity: 2},
		},
	}
}

func ExampleSolve() {
	result, err := solver.Solve(context.Background(), exampleDay(), nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Plan.GetTotalCost())
	for _, route := range result.Plan.GetRoutes() {
		fmt.Println(route.Door, "ships", route.Load, "to", route.Stops[0].Destination)
	}
	// Output:
	// STATUS_FEASIBLE 64
	// east-1 ships 7 to market
	// east-2 ships 2 to school
}

// Cancelling is no error: the result holds the best plan so far.
func ExampleSolve_cancel() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	options := &pb.Options{Iterations: new(int64(1e9))}
	result, err := solver.Solve(ctx, exampleDay(), options, func(p *pb.Progress) {
		if p.Plan != nil {
			cancel()
		}
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.StopReason)
	// Output: STATUS_FEASIBLE STOP_REASON_CANCELLED
}

func ExampleValidate() {
	day := exampleDay()
	day.Shipments[0].Quantity, day.Shipments[1].Origin = -7, "bakery"
	_, err := solver.Validate(day)
	fmt.Println(err)
	// Output:
	// shipments[0].quantity: is -7; it must not be negative
	// shipments[1].origin: no origin has the id "bakery"
}

func ExampleEvaluate() {
	response, err := solver.Evaluate(exampleDay(), &pb.Plan{
		Inbound: []*pb.Inbound{{Door: "west", Origins: []string{"dairy"}}},
		Routes:  []*pb.Route{{Door: "east-1", Stops: []*pb.Stop{{Destination: "market"}, {Destination: "school"}}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(response.Feasible, response.Plan.TotalCost)
	fmt.Println(response.Violations[0].Message)
	// Output:
	// false 54
	// door "east-1" handles 9, over its capacity of 8
}
