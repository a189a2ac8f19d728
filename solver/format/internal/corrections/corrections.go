// Package corrections takes the negative lines of an export off the lines that they correct.
package corrections

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Outcome lists lines by their indexes.
type Outcome struct {
	// Applied have been taken off others in full. Borrowed are those of them whose order number no other line has.
	Applied, Borrowed []int
	// Unmatched take off more than there is.
	Unmatched []int
	// Gone is true of the corrections, and of the lines of which they leave nothing.
	Gone map[int]bool
}

// key is what a correction has in common with a line. Parts that do not count are left zero.
type key struct {
	origin, destination, order, line string
	quantity                         float64
}

// Apply changes the lines in place. Each is corrected by one for the same origin and destination: for choice of the
// same order and line number, or of the opposite quantity, and else the last one. A correction that gives no weight takes off its share.
func Apply(lines []*pb.Shipment, lineNumber func(i int) string) Outcome {
	l := ledger{lines: lines, owed: map[int]float64{}, rest: map[key]map[string]float64{}, Outcome: Outcome{Gone: map[int]bool{}}}
	var corrections []int
	for i, s := range lines {
		if corrects(s) {
			corrections, l.owed[i], l.Gone[i] = append(corrections, i), -s.Quantity, true
		}
	}
	if corrections == nil {
		return l.Outcome
	}
	orders := map[key]bool{}
	for i, s := range lines {
		if !l.Gone[i] {
			orders[key{order: s.Id}] = true
		}
	}
	isOwn := func(i int) bool { return lines[i].Id != "" && orders[key{order: lines[i].Id}] }
	for _, by := range []struct{ order, line, quantity bool }{{true, true, true}, {true, true, false}, {true, false, true}, {order: true}, {quantity: true}, {}} {
		keyOf := func(i int) key {
			k := route(lines[i])
			if by.order {
				k.order = lines[i].Id
			}
			if by.line {
				k.line = lineNumber(i)
			}
			if by.quantity {
				k.quantity = math.Abs(lines[i].Quantity)
			}
			return k
		}
		l.settle(slices.DeleteFunc(slices.Clone(corrections), func(i int) bool { return !by.order && isOwn(i) }), keyOf)
	}
	for _, i := range corrections {
		if _, open := l.owed[i]; open {
			l.Unmatched = append(l.Unmatched, i)
			continue
		}
		l.Applied = append(l.Applied, i)
		if lines[i].Id != "" && !isOwn(i) {
			l.Borrowed = append(l.Borrowed, i)
		}
	}
	l.spreadRest()
	return l.Outcome
}

func corrects(s *pb.Shipment) bool {
	for _, load := range s.ExtraLoads {
		if s.Quantity == 0 && load < 0 {
			return true
		}
	}
	return s.Quantity < 0
}

func route(s *pb.Shipment) key { return key{origin: s.Origin, destination: s.Destination} }

type ledger struct {
	Outcome
	lines []*pb.Shipment
	// owed is the quantity that each open correction has yet to take off.
	owed map[int]float64
	// rest is the weight and the like that a correction did not take from a line that is gone, or took too much.
	rest map[key]map[string]float64
}

// settle takes the open corrections off the lines that have their key, the last line first.
func (l *ledger) settle(corrections []int, keyOf func(int) key) {
	if len(l.owed) == 0 {
		return
	}
	stacks := map[key][]int{}
	for i := range l.lines {
		if !l.Gone[i] {
			stacks[keyOf(i)] = append(stacks[keyOf(i)], i)
		}
	}
	for _, c := range corrections {
		k := keyOf(c)
		for len(stacks[k]) > 0 {
			if _, open := l.owed[c]; !open {
				break
			}
			top := len(stacks[k]) - 1
			l.take(c, stacks[k][top])
			if l.Gone[stacks[k][top]] {
				stacks[k] = stacks[k][:top]
			}
		}
	}
}

func (l *ledger) take(c, i int) {
	correction, line := l.lines[c], l.lines[i]
	taken, share := min(l.owed[c], line.Quantity), 1.0
	if correction.Quantity != 0 {
		share = taken / -correction.Quantity
	}
	left := tidy(line.Quantity - taken)
	l.Gone[i] = left == 0 && correction.Quantity != 0
	for name, had := range line.ExtraLoads {
		load := had - share*math.Abs(correction.ExtraLoads[name])
		if correction.ExtraLoads[name] == 0 && taken > 0 {
			load = had * left / line.Quantity
		}
		line.ExtraLoads[name] = max(0, tidy(load))
		if l.Gone[i] || load < 0 {
			if l.rest[route(line)] == nil {
				l.rest[route(line)] = map[string]float64{}
			}
			l.rest[route(line)][name] += load
		}
	}
	line.Quantity, l.owed[c] = left, tidy(l.owed[c]-taken)
	if l.owed[c] == 0 {
		delete(l.owed, c)
	}
}

// spreadRest keeps a store's weight at the sum of its lines, whichever of them a correction was meant for.
func (l *ledger) spreadRest() {
	for i, line := range slices.Backward(l.lines) {
		rest := l.rest[route(line)]
		for name, had := range line.ExtraLoads {
			if !l.Gone[i] && rest[name] != 0 {
				line.ExtraLoads[name], rest[name] = max(0, tidy(had+rest[name])), min(0, had+rest[name])
			}
		}
	}
}

// tidy takes away the error of subtracting fractions.
func tidy(v float64) float64 { return math.Round(v*1e9) / 1e9 }
