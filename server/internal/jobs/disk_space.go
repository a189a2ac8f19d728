package jobs

import (
	"crypto/rand"
	"io"
	"os"
	"sync"
)

const (
	// compactionRoom is the most that NATS needs to rewrite a file without what has been deleted from it.
	compactionRoom = 4 << 20
	// heldStep is enough to start NATS, or to cancel and delete many jobs.
	heldStep = 128 << 10
)

// heldSpace is a file that holds disk space for the day that something else takes all the rest, since even
// a deletion must write. Most of it is given up as soon as space is short. The last is given up in steps,
// as whatever filled the disk may take that too.
type heldSpace struct {
	mu           sync.Mutex
	folder, path string
}

func (p *heldSpace) size() int64 {
	info, err := os.Stat(p.path)
	if err != nil {
		return 0
	}
	return info.Size()
}

// yield gives up all but the last, if less than some space is free.
func (p *heldSpace) yield(wanted int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if freeSpace(p.folder) < wanted && p.size() > reserve {
		_ = os.Truncate(p.path, reserve) // the write that needs the room will report
	}
}

// makeWay frees what a small write needs.
func (p *heldSpace) makeWay() {
	p.yield(compactionRoom)
	p.mu.Lock()
	defer p.mu.Unlock()
	if freeSpace(p.folder) < heldStep/2 {
		_ = os.Truncate(p.path, max(0, p.size()-heldStep)) // as above
	}
}

// adjust takes back the space that the disk can well do without, and yields what it cannot.
func (p *heldSpace) adjust() {
	p.yield(compactionRoom)
	p.mu.Lock()
	defer p.mu.Unlock()
	free, lack := freeSpace(p.folder), reserve-p.size()
	if free > 8*compactionRoom {
		lack += compactionRoom
	}
	if lack <= 0 || free < lack+2*reserve {
		return
	}
	if file, err := os.OpenFile(p.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		_, _ = io.CopyN(file, rand.Reader, lack) // zeros take no space where files are compressed
		_ = file.Close()                         // there is a next time
	}
}

// makeWay comes before a write that must go through on a full disk.
func (s *Store) makeWay() {
	if s.embedded != nil {
		s.embedded.held.makeWay()
	}
}
