package stated

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// piece is a visit's share of one order.
type piece struct {
	visit    *startVisit
	quantity float64
}

// mendPieces returns pieces that deliver an order in full with lawful cuts. The first keep theirs as far as they can,
// and the last takes the rest. The last of the visits, which is unlocked if any is, takes what only locked ones could.
func mendPieces(order *problem.Order, stated []piece, visits []*startVisit) []piece {
	if lawful(order, stated) {
		return stated
	}
	if spare := visits[len(visits)-1]; len(stated) == 0 || stated[len(stated)-1].visit.locked && !spare.locked {
		stated = append(slices.Clip(stated), piece{visit: spare})
	}
	if order.Quantity == 0 {
		return []piece{{visit: stated[0].visit}}
	}
	var mended []piece
	left := order.Quantity
	for i, p := range stated {
		switch rest := left - p.quantity; {
		case i == len(stated)-1 || rest <= problem.Tolerance:
			return append(mended, piece{p.visit, left})
		case problem.Whole(rest):
			p.quantity, left = left-math.Round(rest), math.Round(rest)
		default:
			p.quantity = math.Floor(p.quantity + problem.Tolerance)
			left -= p.quantity
		}
		if p.quantity > 0 {
			mended = append(mended, p)
		}
	}
	return mended
}

func lawful(order *problem.Order, pieces []piece) bool {
	sum, broken := 0.0, 0
	for _, p := range pieces {
		if p.quantity == 0 {
			return len(pieces) == 1 && order.Quantity == 0
		}
		if sum += p.quantity; !problem.Whole(p.quantity) {
			broken++
		}
	}
	return len(pieces) > 0 && broken <= 1 && order.Delivers(sum)
}
