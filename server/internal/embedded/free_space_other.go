//go:build !(linux || darwin || freebsd)

package embedded

import "math"

// FreeSpace is not known here, so a full disk shows only when a write fails.
func FreeSpace(string) int64 { return math.MaxInt64 }
