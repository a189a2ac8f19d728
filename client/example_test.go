package client_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func ExampleClient_Solve() {
	address, stop := serve()
	defer stop()

	c, err := client.New(address)
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	result, err := c.Solve(context.Background(), day(), nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Plan.TotalCost)
	// Output: STATUS_FEASIBLE 26
}

// Cancelling is no error, and keeps the best plan so far.
func ExampleClient_Solve_cancel() {
	address, stop := serve()
	defer stop()

	c, err := client.New(address)
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	result, err := c.Solve(ctx, day(), &pb.Options{TimeLimit: durationpb.New(time.Hour)}, func(p *pb.Progress) {
		if p.Plan != nil {
			cancel()
		}
	})
	fmt.Println(result.Status, result.StopReason, err)
	// Output: STATUS_FEASIBLE STOP_REASON_CANCELLED <nil>
}

func ExampleClient_Validate() {
	address, stop := serve()
	defer stop()

	c, err := client.New(address)
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	instance := day()
	instance.Shipments[1].Origin = "mill"
	_, err = c.Validate(context.Background(), instance)
	if input, ok := errors.AsType[*solver.InputError](err); ok {
		fmt.Println(status.Code(err), input.Problems[0].Field)
	}
	// Output: InvalidArgument shipments[1].origin
}
