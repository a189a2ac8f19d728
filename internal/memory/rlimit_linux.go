package memory

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// resourceLimit is what ulimit -d and -v leave. Go reserves much address space that it never uses.
func resourceLimit() uint64 {
	var data, space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_DATA, &data) != nil || unix.Getrlimit(unix.RLIMIT_AS, &space) != nil {
		return math.MaxUint64
	}
	var pages uint64
	if status, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(status), &pages) // if it fails, none are counted
	}
	return min(data.Cur, space.Cur-min(space.Cur, pages*uint64(os.Getpagesize())))
}
