package outline

import (
	"maps"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// Total is a row that is, or may be, no order but a sum of others.
type Total struct {
	// Row counts from 0 in the orders.
	Row int
	Verdict
	// Stated is its quantity, and Sum that of the rows since the last total.
	Stated, Sum float64
	// Leads is set if it has no label and comes before its rows, so that it may name their store or supplier.
	Leads bool
}

// Verdict says how sure it is that a row is a total.
type Verdict int

// The verdicts.
const (
	// Certain is a total.
	Certain Verdict = iota
	// Likely adds up, which may be chance.
	Likely
	// Wrong is a total by its label, but the rows do not add up to it.
	Wrong
	// Unlikely has a sign of a total, but is better taken for an order.
	Unlikely
)

// Totals finds them by their labels, as in "Ashby Total", or else by their blank cells. The sums must bear out
// a row that may as well be an order: there are suppliers called Total.
func (o Orders) Totals() []Total {
	f := finder{Orders: o, labels: map[int]label{}, found: map[int]Total{}, marks: map[string]bool{}}
	blanks := 0
	for i, row := range o.Rows {
		if l, ok := f.labelOf(row); ok {
			f.labels[i] = l
		} else if !o.complete(i) {
			blanks++
		}
	}
	if len(o.Rows) < 2 {
		return nil
	}
	if len(f.labels)+blanks > 0 {
		for _, row := range o.Rows {
			f.quantities = append(f.quantities, o.Quantity(row))
		}
		f.findLabelled()
	}
	if blanks > 0 {
		f.findClosing(blanks)
		f.findUnlabelled()
	}
	f.findUnknownLabels(o.Origin, o.Destination)
	f.findUnknownLabels(o.Destination, o.Origin)
	return slices.SortedFunc(maps.Values(f.found), func(a, b Total) int { return a.Row - b.Row })
}

type finder struct {
	Orders
	quantities []float64
	labels     map[int]label
	found      map[int]Total
	marks      map[string]bool
}

func (f *finder) isTotal(row int) bool {
	t, found := f.found[row]
	return found && t.Verdict != Unlikely
}

// hasOwnID is true of a row with an order number that neither of its neighbours has.
func (f *finder) hasOwnID(row int) bool {
	id := f.text(row, f.ID)
	l, labelled := f.labels[row]
	return id != "" && (!labelled || l.column != f.ID) && id != f.text(row-1, f.ID) && id != f.text(row+1, f.ID)
}

func (f *finder) findLabelled() {
	names := map[string]bool{"": true}
	for i := 0; len(f.labels) > 0 && i < len(f.Rows); i++ {
		for _, key := range f.keys() {
			names[f.text(i, key)] = true
		}
	}
	maps.DeleteFunc(f.labels, func(i int, l label) bool {
		isProduct := !names[l.of] && !slices.Contains(f.keys(), l.column) && f.text(i, f.Origin)+f.text(i, f.Destination) != ""
		return isProduct || f.complete(i) && (!names[l.of] || f.hasOwnID(i)) || f.Listed(l.column, f.text(i, l.column)) && !SaysTotal(f.text(i, l.column))
	})
	sums := f.addUp(func(i int) bool { _, labelled := f.labels[i]; return labelled })
	// The rows with one label stand or fall together.
	type tally struct{ right, wrong, lines int }
	tallies, group := map[string]tally{}, func(i int) string {
		if l := f.labels[i]; l.of == "" || !names[l.of] {
			return spell.Fold(f.text(i, l.column))
		}
		return ""
	}
	for i := range f.labels {
		t := tallies[group(i)]
		if sums[i].lines > 0 {
			t.right, t.lines = t.right+1, t.lines+sums[i].lines
		} else {
			t.wrong++
		}
		tallies[group(i)] = t
	}
	for i, l := range f.labels {
		t, name := tallies[group(i)], f.text(i, l.column)
		total := Total{Row: i, Stated: f.quantities[i], Sum: sums[i].above}
		plain := !f.complete(i) && names[l.of] // it can be nothing else
		switch listed := f.Listed(l.column, name); {
		case !plain && (t.right <= t.wrong || listed && t.wrong > 0):
			if listed || l.of != "" || l.column != f.Origin && l.column != f.Destination {
				continue
			}
			total.Verdict = Unlikely
		case sums[i].lines == 0 && math.Abs(total.Stated-total.Sum) > 1e-3*math.Abs(total.Sum):
			total.Verdict = Wrong
		case !plain && (t.lines < 2 || listed || !names[l.of]):
			total.Verdict = Likely
		}
		f.found[i] = total
	}
}

// findClosing looks for the sum of all in a last row that names no supplier and no store.
func (f *finder) findClosing(blanks int) {
	last := len(f.Rows) - 1
	if _, seen := f.found[last]; seen || f.text(last, f.Origin)+f.text(last, f.Destination) != "" {
		return
	}
	sum, lines := 0.0, 0
	for i, quantity := range f.quantities[:last] {
		if !f.isTotal(i) && !math.IsNaN(quantity) {
			sum, lines = sum+quantity, lines+1
		}
	}
	if lines > 1 && (blanks == 1 || lines > 3) && rounded(sum) == rounded(f.quantities[last]) {
		f.found[last] = Total{Row: last, Stated: sum, Sum: sum}
	}
}

// findUnlabelled tries each layout of totals that have only blank cells to show for it. A layout holds if all such rows add up.
func (f *finder) findUnlabelled() {
	noOrigin := func(i int) bool { return f.text(i, f.Origin) == "" }
	noDestination := func(i int) bool { return f.text(i, f.Destination) == "" }
	neither := func(i int) bool { return noOrigin(i) && noDestination(i) }
	endsGroup := func(i int) bool { return neither(i) && (i+1 == len(f.Rows) || !neither(i+1) || f.isTotal(i+1)) }
	for _, layout := range []func(int) bool{func(i int) bool { return !f.complete(i) }, noOrigin, noDestination, neither, endsGroup} {
		rows := map[int]bool{}
		for i := range f.Rows {
			if layout(i) && !f.isTotal(i) && f.isBare(i) {
				rows[i] = true
			}
		}
		sums, fewest, most := f.addUp(func(i int) bool { return rows[i] || f.isTotal(i) }), math.MaxInt, 0
		for i := range rows {
			fewest, most = min(fewest, sums[i].lines), max(most, sums[i].lines)
		}
		if fewest == 0 || most < 2 {
			continue
		}
		verdict := map[int]Verdict{1: Unlikely, 2: Likely}[len(rows)]
		for i := range rows {
			f.found[i] = Total{Row: i, Verdict: verdict, Stated: f.quantities[i], Sum: f.quantities[i], Leads: !neither(i) && sums[i].leads}
		}
		return
	}
}

// isBare is true of a row with a quantity, and with no order number or product of its own.
func (f *finder) isBare(row int) bool {
	for i, cell := range f.Rows[row].Cells {
		if !slices.Contains(f.keys(), i) && spell.Fold(cell.Text) != "" && !f.IsNumber(cell) && cell.Text != f.text(row-1, i) {
			return false
		}
	}
	return !f.hasOwnID(row) && !math.IsNaN(f.quantities[row])
}
