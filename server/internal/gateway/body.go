package gateway

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"os"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver/format"
)

// body is read within the server's limits. It keeps what was wrong with a
// request, of which the generated handlers keep only the text.
type body struct {
	io.ReadCloser
	request  *http.Request
	maxBytes int64
	err      error

	timePerMiB  time.Duration
	setDeadline func(time.Time) error
}

func (b *body) decode(m proto.Message) error {
	data, err := b.readAll()
	if err != nil || len(data) == 0 {
		return err
	}
	return format.ParseMessageContext(b.request.Context(), data, m)
}

// readAll charges for a body of known length at once, and for any other each time that it doubles.
func (b *body) readAll() ([]byte, error) {
	if b.request.ContentLength > b.maxBytes {
		return nil, &http.MaxBytesError{Limit: b.maxBytes}
	}
	var data bytes.Buffer
	for step := max(b.request.ContentLength+1, 4<<10); ; step = int64(data.Len()) {
		if err := memory.Charge(b.request.Context(), int64(data.Len())+step); err != nil {
			return nil, err
		}
		data.Grow(int(step) + bytes.MinRead)
		if ended, err := b.readInto(&data, step); err != nil || ended {
			return data.Bytes(), err
		}
	}
}

// readInto reads so many bytes, or to the end. After a failure the deadline stays, so that nothing waits for the rest.
func (b *body) readInto(data *bytes.Buffer, count int64) (ended bool, _ error) {
	for count > 0 && !ended {
		_ = b.setDeadline(time.Now().Add(b.timePerMiB)) // it fails only on a closed connection, and so does the read
		piece := min(count, 1<<20)
		n, err := data.ReadFrom(io.LimitReader(b, piece))
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return false, refusal.ErrUploadStalled
		} else if err != nil {
			return false, err
		}
		count, ended = count-n, n < piece
	}
	_ = b.setDeadline(time.Time{}) // as above
	return ended, nil
}
