// Package release_test guards what is released. It uses only public packages and the built
// command, so that it holds however they are arranged inside.
package release_test

import (
	"bufio"
	"bytes"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

var (
	released       = flag.String("released", "", "the released binary, to compare with")
	releasedCommit = flag.String("commit", "", "the commit from which it was built")
)

var binFolder string

func TestMain(m *testing.M) {
	var err error
	if binFolder, err = os.MkdirTemp("", "dockroute"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(binFolder)
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	// go test repeats a cached verdict unless a file that the test itself looked at has changed.
	for _, sources := range []string{"../go.mod", "../cmd", "../gen", "../internal", "../roads", "../server", "../solver"} {
		if err := filepath.Walk(sources, func(_ string, _ os.FileInfo, err error) error { return err }); err != nil {
			return "", err
		}
	}
	binary := filepath.Join(binFolder, "dockroute")
	if out, err := exec.Command("go", "build", "-o", binary, "../cmd/dockroute").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the command: %w\n%s", err, out)
	}
	return binary, nil
})

func todaysBinary(t *testing.T) string { return must(build())(t) }

func releasedBinary(t *testing.T) string {
	if *released == "" {
		t.Skip("it needs the released binary; run make release-check")
	}
	return *released
}

func must[T any](v T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// site is a running server: its HTTP address, and any token with which it is called.
type site struct{ address, token string }

func serve(t *testing.T, binary, data string, flags ...string) site {
	cmd := exec.Command(binary, append([]string{"serve", "--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", "--log-level", "warn", "--data", data}, flags...)...)
	cmd.Env, cmd.Stderr = []string{}, t.Output() // DOCKROUTE_ variables would set flags
	lines := bufio.NewScanner(must(cmd.StdoutPipe())(t))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	for lines.Scan() {
		if address, ok := strings.CutPrefix(lines.Text(), "web on "); ok {
			return site{address: address}
		}
	}
	t.Fatal("the server gave no HTTP address")
	return site{}
}

type reply struct {
	code      int
	mediaType string
	body      []byte
}

func (s site) call(t *testing.T, method, path string, body []byte) reply {
	t.Helper()
	request := must(http.NewRequestWithContext(t.Context(), method, s.address+path, bytes.NewReader(body)))(t)
	if s.token != "" {
		request.Header.Set("Authorization", "Bearer "+s.token)
	}
	response := must((&http.Client{Timeout: 2 * time.Minute}).Do(request))(t)
	defer response.Body.Close()
	mediaType, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	return reply{response.StatusCode, mediaType, must(io.ReadAll(response.Body))(t)}
}

// ok is the body of a call that must succeed.
func (s site) ok(t *testing.T, method, path string, body []byte) []byte {
	t.Helper()
	r := s.call(t, method, path, body)
	if r.code != http.StatusOK {
		t.Fatalf("%s %s: %d %s", method, path, r.code, r.body)
	}
	return r.body
}
