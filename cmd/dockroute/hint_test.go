//go:build unix

package main

import (
	"crypto/tls"
	"strings"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/client"
)

func TestEachFailureToConnectGetsItsOwnHint(t *testing.T) {
	t.Parallel()
	cert, key := certificate(t)
	plain := startNode(t, "--data="+t.TempDir())
	secure := startNode(t, "--data="+t.TempDir(), "--tls-cert="+cert, "--tls-key="+key, "--tls-client-ca="+cert)
	gone := listenOnLoopback(t)
	gone.Close()
	day := save(t, "day.json", smallDay())
	for _, c := range []struct{ address, flag, want, wrong string }{
		{gone.Addr().String(), "", "dockroute serve is running", "--tls"},
		{strings.TrimPrefix(plain.web, "http://"), "", "the gRPC port", "--tls"},
		{plain.address, "--tls", "leave out the --tls flags", "give --tls"},
		{secure.address, "", "give --tls if", "frozen"},
		{secure.address, "--tls", "with --tls-ca", "gRPC port"},
		{secure.address, "--tls-ca=" + cert, "--tls-cert", "give --tls if"},
	} {
		args := append([]string{"validate", day, "--server=" + c.address}, strings.Fields(c.flag)...)
		if _, stderr := invoke(t, exitFailure, "", args...); !strings.Contains(stderr, c.want) || strings.Contains(stderr, c.wrong) {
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
		_, err = c.Validate(t.Context(), smallDay())
		if got := (&serverFlags{useTLS: useTLS}).explain(err).Error(); !strings.HasSuffix(got, frozenHint) {
			t.Errorf("got %q", got)
		}
	}
}

func TestAServersOwnRefusalGetsNoHintAboutTheConnection(t *testing.T) {
	err := status.Error(codes.Unavailable, "the job store does not answer: dial tcp: connection refused")
	if got := (&serverFlags{}).explain(err).Error(); !strings.HasSuffix(got, "(Unavailable)") {
		t.Errorf("got %q", got)
	}
}
