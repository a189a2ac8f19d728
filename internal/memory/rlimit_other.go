//go:build !linux

package memory

import "math"

func resourceLimit() uint64 { return math.MaxUint64 }
