//go:build unix

package main

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestJobCommands(t *testing.T) {
	t.Parallel()
	server, day := "--server="+startNode(t, "--data="+t.TempDir()).address, save(t, "day.json", smallDay())
	job := func(want int, args ...string) string {
		t.Helper()
		stdout, stderr := invoke(t, want, "", append([]string{"job", server}, args...)...)
		return strings.TrimSpace(stdout + stderr)
	}
	id := job(exitOK, "submit", day, "--iterations=5000", "--chains=1")
	mentions(t, job(exitOK, "watch", id), "completed", "Feasible plan", "Route 1")
	got := decode(t, job(exitOK, "get", id, "--format=json"), &pb.Job{})
	if want := solved(t, day, "--iterations=5000", "--chains=1"); got.Id != id || !proto.Equal(got.Result.Plan, want.Plan) {
		t.Errorf("got %v, want the plan %v", got, want.Plan)
	}
	mentions(t, job(exitOK, "get", id, "--format=csv"), "loading order")

	long := job(exitOK, "submit", day, "--time-limit=1h", "--idempotency-key=monday")
	if again := job(exitOK, "submit", day, "--time-limit=1h", "--idempotency-key=monday"); again != long {
		t.Errorf("a retry made %s beside %s", again, long)
	}
	mentions(t, job(exitBadInput, "submit", day, "--time-limit=2h", "--idempotency-key=monday"), "other options")
	mentions(t, job(exitFailure, "get", long, "--format=svg"), "no result yet")
	mentions(t, job(exitFailure, "delete", long), "cancel it first")
	if list := job(exitOK, "list", "--state=queued,running"); !strings.Contains(list, long) || strings.Contains(list, id) {
		t.Errorf("got the list:\n%s", list)
	}
	queued := job(exitOK, "submit", day)
	job(exitOK, "cancel", queued)
	mentions(t, job(exitNoPlan, "get", queued, "-o", filepath.Join(t.TempDir(), "plan.xlsx")), "cancelled before it had a plan")
	mentions(t, job(exitOK, "cancel", long), "cancelled")
	job(exitOK, "delete", long)
	mentions(t, job(exitBadInput, "get", long), "no such job")
	mentions(t, job(exitBadInput, "submit", save(t, "day.json", faultyDay())), "day.json: shipments[1].origin")
	mentions(t, job(exitNoPlan, "watch", job(exitOK, "submit", save(t, "day.json", impossibleDay()), "--iterations=10")), "INFEASIBLE")
}

// certificate writes one that signs itself, and so serves as its own authority.
func certificate(t *testing.T) (cert, key string) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	public, err := x509.CreateCertificate(rand.Reader, template, template, &private.PublicKey, private)
	must(t, err)
	secret, err := x509.MarshalPKCS8PrivateKey(private)
	must(t, err)
	return write(t, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: public}))),
		write(t, string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: secret})))
}

func write(t *testing.T, text string) (path string) {
	path = filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestMutualTLSAndTokens(t *testing.T) {
	t.Parallel()
	cert, key := certificate(t)
	ours, ourKey := certificate(t)
	strangers, strangersKey := certificate(t)
	n := startNode(t, "--data="+t.TempDir(), "--tls-cert="+cert, "--tls-key="+key, "--tls-client-ca="+ours, "--token-file="+write(t, "old\r\nnew\r\n"))
	token := "--token-file=" + write(t, "new\n")
	list := func(want int, flags ...string) string {
		t.Helper()
		_, stderr := invoke(t, want, "", append([]string{"job", "list", "--server=" + n.address}, flags...)...)
		return stderr
	}
	trusted := []string{"--tls-ca=" + cert, "--tls-cert=" + ours, "--tls-key=" + ourKey}
	list(exitOK, append(trusted, token)...)
	mentions(t, list(exitFailure, trusted...), "needs a bearer token", tokenVariable)
	mentions(t, list(exitFailure, append(trusted, "--token-file="+write(t, "ne"))...), "does not accept this token")
	list(exitFailure, token)
	list(exitFailure, token, "--tls-ca="+cert)
	list(exitFailure, token, "--tls-ca="+cert, "--tls-cert="+strangers, "--tls-key="+strangersKey)
	mentions(t, list(exitFailure, token, "--tls"), "certificate")
	mentions(t, list(exitFailure, token), "give --tls")
}

func TestServeTakesFlagsFromTheEnvironment(t *testing.T) {
	t.Setenv("DOCKROUTE_LEASE", "soon")
	_, stderr := invoke(t, exitBadInput, "", "serve")
	mentions(t, stderr, `DOCKROUTE_LEASE is "soon"`)
	t.Setenv(tokenVariable, "")
	_, stderr = invoke(t, exitBadInput, "", "serve", "--lease=5s")
	mentions(t, stderr, "DOCKROUTE_TOKEN holds no token")

	t.Setenv(tokenVariable, "secret")
	t.Setenv("DOCKROUTE_DATA", t.TempDir())
	t.Setenv("DOCKROUTE_MAX_SOLVE_TIME", "1m")
	t.Setenv("DOCKROUTE_SERVER", startNode(t).address)
	_, stderr = invoke(t, exitBadInput, "", "job", "submit", save(t, "day.json", smallDay()), "--time-limit=2m")
	mentions(t, stderr, "--time-limit: is 2m0s; this server allows at most 1m0s")
}
