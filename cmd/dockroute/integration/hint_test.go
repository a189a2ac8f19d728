//go:build unix

package integration

import (
	"crypto/tls"
	"strings"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
)

func TestEachFailureToConnectGetsItsOwnHint(t *testing.T) {
	t.Parallel()
	cert, key := certificate(t)
	plain := startNode(t, "--data="+t.TempDir())
	secure := startNode(t, "--data="+t.TempDir(), "--tls-cert="+cert, "--tls-key="+key, "--tls-client-ca="+cert)
	gone := clitest.ListenOnLoopback(t)
	gone.Close()
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	for _, c := range []struct{ address, flag, want, wrong string }{
		{gone.Addr().String(), "", "dockroute serve is running", "--tls"},
		{strings.TrimPrefix(plain.web, "http://"), "", "the gRPC port", "--tls"},
		{plain.address, "--tls", "leave out the --tls flags", "give --tls"},
		{secure.address, "", "give --tls if", "frozen"},
		{secure.address, "--tls", "with --tls-ca", "gRPC port"},
		{secure.address, "--tls-ca=" + cert, "--tls-cert", "give --tls if"},
	} {
		args := append([]string{"validate", day, "--server=" + c.address}, strings.Fields(c.flag)...)
		if _, stderr := clitest.Invoke(t, exit.Failure, "", args...); !strings.Contains(stderr, c.want) || strings.Contains(stderr, c.wrong) {
			t.Errorf("%v: want %q and not %q in %q", args, c.want, c.wrong, stderr)
		}
	}
}

func TestAFrozenServerIsNotTakenForAWrongPort(t *testing.T) {
	t.Parallel()
	n := startNode(t, "--data="+t.TempDir())
	n.signal(t, syscall.SIGSTOP)
	_, err := syscall.Wait4(n.Process.Pid, nil, syscall.WUNTRACED, nil)
	must(t, err)
	// The command's own client would wait for 20 s.
	impatient := client.WithDialOptions(grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: time.Second}))
	for useTLS, options := range map[bool][]client.Option{false: {impatient}, true: {impatient, client.WithTLS(&tls.Config{})}} {
		c, err := client.New(n.address, options...)
		must(t, err)
		defer c.Close()
		_, err = c.Validate(t.Context(), clitest.SmallDay())
		if got := (&backend.Server{UseTLS: useTLS}).Explain(err).Error(); !strings.HasSuffix(got, "the server does not answer: it may be stopped, frozen or overloaded, or the network may have failed") {
			t.Errorf("got %q", got)
		}
	}
}
