package server

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// stallingConn drops all that is written after its first bytes.
type stallingConn struct {
	net.Conn
	left int
}

func (c *stallingConn) Write(p []byte) (int, error) {
	n := min(len(p), c.left)
	c.left -= n
	_, err := c.Conn.Write(p[:n])
	return len(p), err
}

func TestAStalledUploadGivesItsMemoryBack(t *testing.T) {
	t.Parallel()
	var log logBuffer
	s := must[*Server](t)(New(Config{Logger: log.logger()}))
	s.receiver.TimePerMiB = 200 * time.Millisecond
	listeners, served := Listeners{GRPC: listen(t), HTTP: listen(t)}, make(chan error)
	go func() { served <- s.Serve(t.Context(), listeners) }()
	t.Cleanup(func() { must[bool](t)(true, <-served) })

	conn := must[*grpc.ClientConn](t)(grpc.NewClient(listeners.GRPC.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithContextDialer(func(_ context.Context, address string) (net.Conn, error) {
			c, err := net.Dial("tcp", address)
			return &stallingConn{c, 100 << 10}, err
		})))
	defer conn.Close()
	_, err := pb.NewSolverServiceClient(conn).Validate(t.Context(), &pb.ValidateRequest{Instance: withMatrix(day(500))})
	if err == nil || !strings.Contains(err.Error(), "stopped arriving") {
		t.Errorf("gRPC gives %v", err)
	}

	web := must[net.Conn](t)(net.Dial("tcp", listeners.HTTP.Addr().String()))
	defer web.Close()
	fmt.Fprint(web, "POST /v1/validate HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000000\r\n\r\n{")
	response := must[*http.Response](t)(http.ReadResponse(bufio.NewReader(web), nil))
	if body := must[[]byte](t)(io.ReadAll(response.Body)); !bytes.Contains(body, []byte("UPLOAD_STALLED")) {
		t.Errorf("HTTP gives %s", body)
	}
	waitUntil(t, "all memory is back", func() bool { return s.service.memory.Used() == 0 })

	// The limit is on the upload alone, and not on the call.
	request := endless(1)
	request.Options.TimeLimit.Seconds = 1
	client := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	response = must[*http.Response](t)(client.Post("http://"+listeners.HTTP.Addr().String()+"/v1/solve", "application/json", strings.NewReader(asJSON(request))))
	defer response.Body.Close()
	if body := must[[]byte](t)(io.ReadAll(response.Body)); !bytes.Contains(body, []byte("STOP_REASON_TIME_LIMIT")) {
		t.Errorf("a longer call gives %.300s", body)
	}
}
