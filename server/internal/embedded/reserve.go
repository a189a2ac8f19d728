package embedded

import (
	"crypto/rand"
	"io"
	"os"
	"sync"
)

const (
	// CompactionRoom is the most that NATS needs to rewrite a file without what has been deleted from it.
	CompactionRoom = 4 << 20
	// reserveStep is enough to start NATS, or to cancel and delete many jobs.
	reserveStep = 128 << 10
)

// reserveFile is a file that holds disk space for the day that something else takes all the rest, since even
// a deletion must write. Most of it is given up as soon as space is short. The last is given up in steps,
// as whatever filled the disk may take that too.
type reserveFile struct {
	mu           sync.Mutex
	folder, path string
}

func (p *reserveFile) size() int64 {
	info, err := os.Stat(p.path)
	if err != nil {
		return 0
	}
	return info.Size()
}

// release gives up all but the last, if less than some space is free.
func (p *reserveFile) release(wanted int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if FreeSpace(p.folder) < wanted && p.size() > Margin {
		_ = os.Truncate(p.path, Margin) // the write that needs the room will report
	}
}

// makeWay frees what a small write needs.
func (p *reserveFile) makeWay() {
	p.release(CompactionRoom)
	p.mu.Lock()
	defer p.mu.Unlock()
	if FreeSpace(p.folder) < reserveStep/2 {
		_ = os.Truncate(p.path, max(0, p.size()-reserveStep)) // as above
	}
}

// adjust takes back the space that the disk can well do without, and yields what it cannot.
func (p *reserveFile) adjust() {
	p.release(CompactionRoom)
	p.mu.Lock()
	defer p.mu.Unlock()
	free, lack := FreeSpace(p.folder), Margin-p.size()
	if free > 8*CompactionRoom {
		lack += CompactionRoom
	}
	if lack <= 0 || free < lack+2*Margin {
		return
	}
	if file, err := os.OpenFile(p.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		_, _ = io.CopyN(file, rand.Reader, lack) // zeros take no space where files are compressed
		_ = file.Close()                         // there is a next time
	}
}
