// Package clitest holds what the command's tests share: small days, checks, and ways to run a command line.
package clitest

import (
	"bytes"
	"context"
	"log/slog"
	"net"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/command"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server"
)

// Invoke runs a command line in this process and checks its exit status.
func Invoke(t *testing.T, want int, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if got := command.Run(t.Context(), args, strings.NewReader(stdin), &out, &errs); got != want {
		t.Fatalf("%q: exit status %d, want %d\n%s%s", args, got, want, &out, &errs)
	}
	return out.String(), errs.String()
}

// Solved runs a short solve that must succeed.
func Solved(t *testing.T, path string, flags ...string) *pb.Result {
	t.Helper()
	stdout, _ := Invoke(t, exit.OK, "", append([]string{"solve", path, "--iterations=2000", "--format=json"}, flags...)...)
	return Decode(t, stdout, &pb.Result{})
}

// ListenOnLoopback holds a free port until the test ends.
func ListenOnLoopback(t testing.TB) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Must(t, err)
	t.Cleanup(func() { listener.Close() })
	return listener
}

// StartServer runs a server without jobs in this process.
func StartServer(t *testing.T) (address string) {
	t.Helper()
	s, err := server.New(server.Config{Logger: slog.New(slog.DiscardHandler)})
	Must(t, err)
	listener, done := ListenOnLoopback(t), make(chan error)
	ctx, stop := context.WithCancel(context.Background())
	go func() { done <- s.Serve(ctx, server.Listeners{GRPC: listener}) }()
	t.Cleanup(func() {
		stop()
		Must(t, <-done)
	})
	return listener.Addr().String()
}

// BothWays runs a test embedded and through a server, given the flag for each.
func BothWays(t *testing.T, test func(t *testing.T, where string)) {
	t.Run("embedded", func(t *testing.T) { test(t, "--server=") })
	t.Run("remote", func(t *testing.T) { test(t, "--server="+StartServer(t)) })
}
