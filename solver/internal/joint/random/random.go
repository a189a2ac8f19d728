// Package random gives the joint engine its random numbers.
package random

import (
	"math"
	"math/bits"
)

// Source is SplitMix64. The cheapest moves take tens of nanoseconds and draw
// several numbers each, so the generator has to inline, which math/rand's does not.
type Source struct{ state uint64 }

// New gives each stream of a seed numbers of its own.
func New(seed uint64, stream int) *Source {
	r := Source{seed}
	for range stream {
		r.next()
	}
	return &Source{r.next()}
}

func (r *Source) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below is uniform from 0 to n-1.
func (r *Source) Below(n int) int {
	hi, _ := bits.Mul64(r.next(), uint64(n))
	return int(hi)
}

// OneIn is true once in n times.
func (r *Source) OneIn(n int) bool { return r.Below(n) == 0 }

// Unit is uniform in [0, 1).
func (r *Source) Unit() float64 { return float64(int64(r.next()>>11)) / (1 << 53) }

// Pick draws evenly from a list.
func (r *Source) Pick(from []int32) int32 { return from[r.Below(len(from))] }

// Shuffle puts a list in a random order.
func Shuffle[T any](r *Source, items []T) {
	for i := 1; i < len(items); i++ {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// Early picks from a list, strongly favouring its front.
func (r *Source) Early(from []int32) int32 {
	u := r.Unit()
	return from[int(u*u*u*float64(len(from)))]
}

// Exponential has mean 1. A move that raises the cost by less than the temperature
// times this is accepted, which is the Metropolis rule with the dice rolled first.
func (r *Source) Exponential() float64 { return exponentials[r.next()%uint64(len(exponentials))] }

var exponentials = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// Gumbel is noise such that, with the temperature times it taken from each of several
// costs, the least is drawn with the Boltzmann probability. It is below MaxGumbel.
func (r *Source) Gumbel() float64 { return gumbels[r.next()%uint64(len(gumbels))] }

// MaxGumbel bounds Gumbel.
const MaxGumbel = 6.3

var gumbels = func() (quantiles [256]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log(-math.Log((float64(i) + 0.5) / float64(len(quantiles))))
	}
	return quantiles
}()
