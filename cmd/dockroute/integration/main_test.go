// Package integration tests the service with real processes of dockroute and NATS: crashes, load,
// full disks, NATS set-ups, sharing, signals and connections.
package integration

import (
	"context"
	"os"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/command"
)

// asProgram makes the test binary run the command, which spares the tests a second link.
const asProgram = "DOCKROUTE_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(command.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

var must = clitest.Must
