package solver_test

import "flag"

var moreSeeds = flag.Uint64("seeds", 1, "try so many times as many random days")

func seeds(usual uint64) uint64 { return usual * *moreSeeds }
