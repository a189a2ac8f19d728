package server_test

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"net"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/server"
)

func Example() {
	s, err := server.New(server.Config{Cores: 2, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		log.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	// A program would get this context from signal.NotifyContext.
	ctx, shutDown := context.WithCancel(context.Background())
	served := make(chan error)
	go func() { served <- s.Serve(ctx, server.Listeners{GRPC: listener}) }()

	c, err := client.New(listener.Addr().String())
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	_, err = c.Validate(ctx, nil)
	fmt.Println(err)

	shutDown()
	fmt.Println(<-served)
	// Output:
	// instance: is missing
	// <nil>
}
