package paper

import (
	"math/rand/v2"
	"slices"
)

// moves are those of Figure 4. Each acts on two different points of a string.
var moves = [...]struct {
	name  string
	apply func(s []int, first, second int)
}{{"swap", swap}, {"insert", insert}, {"inverse", inverse}}

func swap(s []int, first, second int) { s[first], s[second] = s[second], s[first] }

// insert moves the second point to just before the first.
func insert(s []int, first, second int) {
	moved := s[second]
	if second > first {
		copy(s[first+1:], s[first:second])
		s[first] = moved
	} else {
		copy(s[second:], s[second+1:first])
		s[first-1] = moved
	}
}

func inverse(s []int, first, second int) {
	slices.Reverse(s[min(first, second) : max(first, second)+1])
}

// shake applies a move to one of the strings, drawn in proportion to their lengths.
// The main string must have at least two numbers.
func (s *solution) shake(move int, rng *rand.Rand) {
	target := s.main
	if len(s.door) > 1 && rng.IntN(len(s.door)+len(s.main)) < len(s.door) {
		target = s.door
	}
	first, second := rng.IntN(len(target)), rng.IntN(len(target)-1)
	if second >= first {
		second++
	}
	moves[move].apply(target, first, second)
}

// wheel draws moves, with the probabilities of equations 22 and 23.
type wheel struct {
	probability [len(moves)]float64
	// Since the last update: the sum of 1/cost over each move's neighbours, and their number.
	fitness, used [len(moves)]float64
}

func newWheel() wheel { return wheel{probability: [...]float64{1.0 / 3, 1.0 / 3, 1.0 / 3}} }

func (w *wheel) draw(rng *rand.Rand) int {
	r := rng.Float64()
	for move, p := range w.probability {
		if r -= p; r < 0 {
			return move
		}
	}
	return len(moves) - 1
}

// record leaves out a neighbour that costs nothing, or so little that 1/cost could overflow a sum.
func (w *wheel) record(move int, cost float64) {
	if cost > 1e-200 {
		w.fitness[move] += 1 / cost
		w.used[move]++
	}
}

// update waits until every move has a mean. One without would get the
// probability 0, and never be drawn again.
func (w *wheel) update() {
	if slices.Contains(w.used[:], 0) {
		return
	}
	total := 0.0
	for move := range moves {
		total += w.fitness[move] / w.used[move]
	}
	for move := range moves {
		w.probability[move] = w.fitness[move] / w.used[move] / total
	}
	clear(w.fitness[:])
	clear(w.used[:])
}
