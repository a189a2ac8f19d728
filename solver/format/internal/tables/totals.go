package tables

import (
	"math"
	"regexp"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

var totalWord = regexp.MustCompile(`^((grand|sub|overall|report)?totals?|sum|summe|gesamt(summe|ergebnis)?)$`)

func saysTotal(cell sheet.Cell) bool { return totalWord.MatchString(fold(cell.Text)) }

// dropClosingTotal takes a last row of sums off the orders. It names no supplier and no store, so it cannot be an order.
func (r *reader) dropClosingTotal() {
	t := r.tables[shipments]
	if t == nil || len(t.body) < 2 || r.incomplete[shipments] {
		return
	}
	orders, last := t.body[:len(t.body)-1], t.body[len(t.body)-1]
	from, to := t.find(last, "origin").cell(), t.find(last, "destination").cell()
	if (from.Text != "" || to.Text != "") && !saysTotal(sheet.Cell{Text: from.Text + to.Text}) {
		return
	}
	switch stated, sum := r.sumOf(t, []sheet.Row{last}), r.sumOf(t, orders); {
	case len(orders) > 1 && math.Abs(stated-sum) <= 1e-6*sum:
		r.Note("%s sums up the rows above it, and was left out", t.at(last, -1))
	case !slices.ContainsFunc(last.Cells, saysTotal):
		return
	case math.Abs(stated-sum) > 1e-3*sum:
		r.Warn("%s is a total of %.10g, and was left out, but the rows above it have %.10g; are some missing?", t.at(last, -1), stated, sum)
	default:
		r.Note("%s is a total, and was left out", t.at(last, -1))
	}
	for _, same := range append([]*table{t}, t.views...) {
		same.body = orders
	}
}

// sumOf adds up quantities. It is NaN if one cannot be read, which it leaves to be reported in its turn.
func (r *reader) sumOf(t *table, rows []sheet.Row) (sum float64) {
	quiet := *r
	quiet.Report, quiet.blamed = &report.Report{}, map[string]bool{}
	b, bound := t.binding("quantity")
	for _, row := range rows {
		if !bound || quiet.Failed() {
			break
		}
		sum += quiet.amount(t.at(row, b.index), b)
	}
	if !bound || quiet.Failed() {
		return math.NaN()
	}
	return sum
}

// refuseTotal keeps a row of sums from becoming a very large door or truck. In the other tables, one fails by itself.
func refuseTotal[T interface {
	GetId() string
	GetCapacity() float64
}](r *reader, t *table, things []T) {
	sum := 0.0
	for i, thing := range things {
		if i > 0 && saysTotal(sheet.Cell{Text: thing.GetId()}) {
			if at := t.at(t.body[i], -1).String(); sum > 0 && math.Abs(thing.GetCapacity()-sum) <= 1e-6*sum {
				r.fail(at, "sums up the rows above it; remove it")
			} else {
				r.Warn("%s looks like a total, and was read as any other row", at)
			}
		}
		sum += thing.GetCapacity()
	}
}
