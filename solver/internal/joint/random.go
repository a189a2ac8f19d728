package joint

import (
	"math"
	"math/bits"
)

// random is SplitMix64. The cheapest moves take tens of nanoseconds and draw
// several numbers each, so the generator has to inline, which math/rand's does not.
type random struct{ state uint64 }

func newRandom(seed uint64, chain int) random {
	r := random{seed}
	for range chain {
		r.next()
	}
	return random{r.next()}
}

func (r *random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below is uniform from 0 to n-1.
func (r *random) below(n int) int {
	hi, _ := bits.Mul64(r.next(), uint64(n))
	return int(hi)
}

func (r *random) oneIn(n int) bool { return r.below(n) == 0 }

// unit is uniform in [0, 1).
func (r *random) unit() float64 { return float64(int64(r.next()>>11)) / (1 << 53) }

func (r *random) pick(from []int32) int32 { return from[r.below(len(from))] }

// early picks from a list, strongly favouring its front.
func (r *random) early(from []int32) int32 {
	u := r.unit()
	return from[int(u*u*u*float64(len(from)))]
}

// exponential has mean 1. A move that raises the cost by less than the temperature
// times this is accepted, which is the Metropolis rule with the dice rolled first.
func (r *random) exponential() float64 { return exponentials[r.next()%uint64(len(exponentials))] }

var exponentials = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// gumbel is noise such that, with the temperature times it taken from each of several
// costs, the least is drawn with the Boltzmann probability. It is below maxGumbel.
func (r *random) gumbel() float64 { return gumbels[r.next()%uint64(len(gumbels))] }

const maxGumbel = 6.3

var gumbels = func() (quantiles [256]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log(-math.Log((float64(i) + 0.5) / float64(len(quantiles))))
	}
	return quantiles
}()
