package roads_test

import (
	"context"
	"fmt"
	"log"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/roads"
	"github.com/dockroute/dockroute/solver"
)

func Example() {
	var day *pb.Instance // with lat and lng for the dock and each destination
	ctx := context.Background()
	router, err := roads.OSRM("http://127.0.0.1:5000", roads.Config{CacheDir: "road-cache"})
	if err != nil {
		log.Fatal(err)
	}
	day, warnings, err := router.Fill(ctx, day, nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(ctx, day, &pb.Options{Warnings: warnings}, nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := router.Trace(ctx, day, result.Plan); err != nil {
		log.Print("maps will draw straight lines: ", err)
	}
	fmt.Println(result.Status, result.Plan.GetTotalCost())
}
