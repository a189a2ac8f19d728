//go:build unix

package integration

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// asNATS makes the test binary a NATS server, with the nodeOptions in its value.
const asNATS = "DOCKROUTE_TEST_AS_NATS"

type nodeOptions struct {
	Folder            string
	Port, ClusterPort int
	Routes            string
	// ConfigFile, if there is one, says everything.
	ConfigFile string
}

func init() {
	var o nodeOptions
	if json.Unmarshal([]byte(os.Getenv(asNATS)), &o) != nil {
		return
	}
	options := &natsserver.Options{
		ServerName: fmt.Sprint("n", o.Port), Host: "127.0.0.1", Port: o.Port, JetStream: true, StoreDir: o.Folder, SyncAlways: true,
	}
	if o.Routes != "" {
		options.Cluster, options.Routes = natsserver.ClusterOpts{Name: "test", Host: "127.0.0.1", Port: o.ClusterPort}, natsserver.RoutesFromStr(o.Routes)
	}
	if o.ConfigFile != "" {
		options = &natsserver.Options{}
		if err := options.ProcessConfigFile(o.ConfigFile); err != nil {
			panic(err)
		}
	}
	s, err := natsserver.NewServer(options)
	if err != nil {
		panic(err)
	}
	s.Start()
	s.ReadyForConnections(time.Minute)
	fmt.Println("ready")
	select {}
}

// child is a process that the test has started, and kills at its end.
type child struct {
	*exec.Cmd
	lines *bufio.Scanner
	// log may be read once it has ended.
	log *strings.Builder
}

func spawn(t testing.TB, variable string, args ...string) child {
	t.Helper()
	return spawnProgram(t, os.Args[0], variable, args...)
}

func spawnProgram(t testing.TB, program, variable string, args ...string) child {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	var log strings.Builder
	cmd.Env, cmd.Stderr = append(os.Environ(), variable, "GORACE=atexit_sleep_ms=0 halt_on_error=1"), &log
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	c := child{cmd, bufio.NewScanner(stdout), &log}
	t.Cleanup(func() {
		if c.kill(); t.Failed() || strings.Contains(log.String(), "DATA RACE") {
			t.Errorf("the log of %q ends:\n%s", args, log.String()[max(0, log.Len()-3000):])
		}
	})
	return c
}

func (c child) kill() {
	_ = c.Process.Kill() // it may have ended
	_ = c.Wait()
}

func (c child) lastWord(t testing.TB) string {
	t.Helper()
	if !c.lines.Scan() {
		t.Fatal("the process did not start")
	}
	return c.lines.Text()[strings.LastIndexByte(c.lines.Text(), ' ')+1:]
}

func freePort(t testing.TB) int {
	listener := clitest.ListenOnLoopback(t)
	defer listener.Close()
	port, err := strconv.Atoi(strings.TrimPrefix(listener.Addr().String(), "127.0.0.1:"))
	must(t, err)
	return port
}

// startNATS starts one server, or a cluster.
func startNATS(t testing.TB, size int) (nodes []child, flag string) {
	var all []nodeOptions
	var urls, routes []string
	for range size {
		o := nodeOptions{Folder: t.TempDir(), Port: freePort(t), ClusterPort: freePort(t)}
		all, urls, routes = append(all, o), append(urls, fmt.Sprint("nats://127.0.0.1:", o.Port)), append(routes, fmt.Sprint("nats://127.0.0.1:", o.ClusterPort))
	}
	for _, o := range all {
		if size > 1 {
			o.Routes = strings.Join(routes, ",")
		}
		text, _ := json.Marshal(o)
		nodes = append(nodes, spawn(t, asNATS+"="+string(text)))
	}
	for _, node := range nodes {
		node.lastWord(t)
	}
	return nodes, "--nats=" + strings.Join(urls, ",")
}

// outsideNATS is one server that a test may restart with other settings.
type outsideNATS struct {
	child
	folder, address string
}

// configuredNATS starts a server with lines of its configuration file, in which STORE stands for its folder.
func configuredNATS(t testing.TB, settings string) *outsideNATS {
	n := &outsideNATS{folder: t.TempDir(), address: fmt.Sprint("127.0.0.1:", freePort(t))}
	n.start(t, settings)
	return n
}

func (n *outsideNATS) start(t testing.TB, settings string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "nats.conf")
	must(t, os.WriteFile(file, []byte("listen: "+n.address+"\n"+strings.ReplaceAll(settings, "STORE", "store_dir: "+strconv.Quote(n.folder))), 0o600))
	text, _ := json.Marshal(nodeOptions{ConfigFile: file})
	n.child = spawn(t, asNATS+"="+string(text))
	n.lastWord(t)
}

func (n *outsideNATS) restart(t testing.TB, settings string) {
	t.Helper()
	n.kill()
	n.start(t, settings)
}

// flag logs in as the user of withAccount. A server that has no users takes any.
func (n *outsideNATS) flag() string { return "--nats=nats://dock:secret@" + n.address }

const withJetStream = "jetstream { STORE }\n"

func withAccount(limits, user string) string {
	return withJetStream + "accounts { A { jetstream { " + limits + " }, users [{ user: dock, password: secret\n" + user + " }] } }\n"
}

// node is a running "dockroute serve", and a client of it.
type node struct {
	child
	*client.Client
	address, web string
}

func startNode(t testing.TB, flags ...string) *node {
	t.Helper()
	return startProgram(t, os.Args[0], flags...)
}

func startProgram(t testing.TB, program string, flags ...string) *node {
	t.Helper()
	n := &node{child: spawnProgram(t, program, asProgram+"=1", append([]string{"serve", "--listen=127.0.0.1:0", "--http=127.0.0.1:0", "--cores=1", "--lease=1s"}, flags...)...)}
	n.address, n.web = n.lastWord(t), n.lastWord(t)
	var err error
	n.Client, err = client.New(n.address)
	must(t, err)
	t.Cleanup(func() { n.Close() })
	return n
}

func (n *node) signal(t testing.TB, s syscall.Signal) { must(t, n.Process.Signal(s)) }

func (n *node) metric(t testing.TB, name string) float64 {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, n.web+"/metrics", nil)
	must(t, err)
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(t, err)
	m := regexp.MustCompile(`(?m)^` + name + ` (\S+)$`).FindSubmatch(text)
	if m == nil {
		t.Fatalf("there is no %s in:\n%s", name, text)
	}
	v, err := strconv.ParseFloat(string(m[1]), 64)
	must(t, err)
	return v
}

// eventually polls, as another process gives no signal.
func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > 2*time.Minute {
			t.Fatal("gave up waiting until", what)
		}
	}
}

// await waits for a job to be as wanted, through any spell in which the store does not answer.
func (n *node) await(t testing.TB, id, what string, wanted func(*pb.Job) bool) (job *pb.Job) {
	t.Helper()
	eventually(t, "the job "+what, func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		var err error
		if job, err = n.GetJob(ctx, id); status.Code(err) != codes.Unavailable {
			must(t, err)
		}
		return job != nil && wanted(job)
	})
	return job
}

func hasEnded(job *pb.Job) bool      { return job.Result != nil }
func hasCheckpoint(job *pb.Job) bool { return job.Checkpoint != nil }
