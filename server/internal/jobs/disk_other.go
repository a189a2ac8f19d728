//go:build !(linux || darwin || freebsd)

package jobs

import "math"

// freeSpace is not known here, so a full disk shows only when a write fails.
func freeSpace(string) int64 { return math.MaxInt64 }
