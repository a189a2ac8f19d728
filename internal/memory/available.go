package memory

import (
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Available is the memory that this process can have: the least that the machine, its
// cgroup and its resource limits allow. Where none is known, it is without bound.
func Available() int64 {
	least := min(uint64(math.MaxInt64), resourceLimit())
	for _, source := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if bytes, err := source(); err == nil && bytes > 0 {
			least = min(least, bytes)
		}
	}
	return int64(least)
}
