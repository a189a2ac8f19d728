//go:build unix

package integration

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

	"github.com/dockroute/dockroute/cmd/dockroute/internal/auth"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestJobCommands(t *testing.T) {
	t.Parallel()
	server, day := "--server="+startNode(t, "--data="+t.TempDir()).address, clitest.Save(t, "day.json", clitest.SmallDay())
	job := func(want int, args ...string) string {
		t.Helper()
		stdout, stderr := clitest.Invoke(t, want, "", append([]string{"job", server}, args...)...)
		return strings.TrimSpace(stdout + stderr)
	}
	id := job(exit.OK, "submit", day, "--iterations=5000", "--chains=1")
	clitest.Mentions(t, job(exit.OK, "watch", id), "completed", "Feasible plan", "Route 1")
	got := clitest.Decode(t, job(exit.OK, "get", id, "--format=json"), &pb.Job{})
	if want := clitest.Solved(t, day, "--iterations=5000", "--chains=1"); got.Id != id || !proto.Equal(got.Result.Plan, want.Plan) {
		t.Errorf("got %v, want the plan %v", got, want.Plan)
	}
	clitest.Mentions(t, job(exit.OK, "get", id, "--format=csv"), "loading order")

	long := job(exit.OK, "submit", day, "--time-limit=1h", "--idempotency-key=monday")
	if again := job(exit.OK, "submit", day, "--time-limit=1h", "--idempotency-key=monday"); again != long {
		t.Errorf("a retry made %s beside %s", again, long)
	}
	clitest.Mentions(t, job(exit.BadInput, "submit", day, "--time-limit=2h", "--idempotency-key=monday"), "other options")
	clitest.Mentions(t, job(exit.Failure, "get", long, "--format=svg"), "no result yet")
	clitest.Mentions(t, job(exit.Failure, "delete", long), "cancel it first")
	if list := job(exit.OK, "list", "--state=queued,running"); !strings.Contains(list, long) || strings.Contains(list, id) {
		t.Errorf("got the list:\n%s", list)
	}
	queued := job(exit.OK, "submit", day)
	job(exit.OK, "cancel", queued)
	clitest.Mentions(t, job(exit.NoPlan, "get", queued, "-o", filepath.Join(t.TempDir(), "plan.xlsx")), "cancelled before it had a plan")
	clitest.Mentions(t, job(exit.OK, "cancel", long), "cancelled")
	job(exit.OK, "delete", long)
	clitest.Mentions(t, job(exit.BadInput, "get", long), "no such job")
	clitest.Mentions(t, job(exit.BadInput, "submit", clitest.Save(t, "day.json", clitest.FaultyDay())), "day.json: shipments[1].origin")
	clitest.Mentions(t, job(exit.NoPlan, "watch", job(exit.OK, "submit", clitest.Save(t, "day.json", clitest.ImpossibleDay()), "--iterations=10")), "INFEASIBLE")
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
		_, stderr := clitest.Invoke(t, want, "", append([]string{"job", "list", "--server=" + n.address}, flags...)...)
		return stderr
	}
	trusted := []string{"--tls-ca=" + cert, "--tls-cert=" + ours, "--tls-key=" + ourKey}
	list(exit.OK, append(trusted, token)...)
	clitest.Mentions(t, list(exit.Failure, trusted...), "needs a bearer token", auth.TokenVariable)
	clitest.Mentions(t, list(exit.Failure, append(trusted, "--token-file="+write(t, "ne"))...), "does not accept this token")
	list(exit.Failure, token)
	list(exit.Failure, token, "--tls-ca="+cert)
	list(exit.Failure, token, "--tls-ca="+cert, "--tls-cert="+strangers, "--tls-key="+strangersKey)
	clitest.Mentions(t, list(exit.Failure, token, "--tls"), "certificate")
	clitest.Mentions(t, list(exit.Failure, token), "give --tls")
}

func TestServeTakesFlagsFromTheEnvironment(t *testing.T) {
	t.Setenv("DOCKROUTE_LEASE", "soon")
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "serve")
	clitest.Mentions(t, stderr, `DOCKROUTE_LEASE is "soon"`)
	t.Setenv(auth.TokenVariable, "")
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "serve", "--lease=5s")
	clitest.Mentions(t, stderr, "DOCKROUTE_TOKEN holds no token")

	t.Setenv(auth.TokenVariable, "secret")
	t.Setenv("DOCKROUTE_DATA", t.TempDir())
	t.Setenv("DOCKROUTE_MAX_SOLVE_TIME", "1m")
	t.Setenv("DOCKROUTE_SERVER", startNode(t).address)
	_, stderr = clitest.Invoke(t, exit.BadInput, "", "job", "submit", clitest.Save(t, "day.json", clitest.SmallDay()), "--time-limit=2m")
	clitest.Mentions(t, stderr, "--time-limit: is 2m0s; this server allows at most 1m0s")
}

func TestAJobKeepsTheWarningsOfItsFiles(t *testing.T) {
	t.Parallel()
	server := "--server=" + startNode(t, "--data="+t.TempDir()).address
	id, _ := clitest.Invoke(t, exit.OK, "", "job", server, "submit", clitest.OddDay(t), "--iterations=100")
	report, _ := clitest.Invoke(t, exit.OK, "", "job", server, "watch", strings.TrimSpace(id))
	clitest.Mentions(t, report, "Warnings (2)", "look alike", "latitude 0")
}
