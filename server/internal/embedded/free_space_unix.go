//go:build linux || darwin || freebsd

package embedded

import (
	"math"

	"golang.org/x/sys/unix"
)

// FreeSpace is the bytes that can still be written to a folder's disk.
func FreeSpace(folder string) int64 {
	var disk unix.Statfs_t
	if unix.Statfs(folder, &disk) != nil || disk.Blocks == 0 {
		return math.MaxInt64
	}
	return int64(min(float64(disk.Bavail)*float64(disk.Bsize), 1<<62))
}
