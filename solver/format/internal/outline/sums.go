package outline

import "math"

// sum says what a supposed total adds up.
type sum struct {
	// lines is how many orders it is the sum of, and 0 if there are none such.
	lines int
	// leads is set if they follow it.
	leads bool
	// above is the quantity since the last total.
	above float64
}

// rounded forgives the error of adding fractions.
func rounded(v float64) float64 { return math.Round(v * 1e4) }

// addUp checks the rows that are supposed to be totals. Each may be that of the orders since any earlier one,
// which allows for levels; of those up to the next one; or of all orders of the store or supplier that it names.
func (f *finder) addUp(supposed func(row int) bool) map[int]sum {
	type run struct {
		quantity float64
		lines    int
	}
	type group struct {
		column int
		name   string
	}
	var rows []int
	var all run
	upTo, groups := []run{{}}, map[group]run{}
	for i, quantity := range f.quantities {
		if supposed(i) {
			rows, upTo = append(rows, i), append(upTo, all)
		} else if !math.IsNaN(quantity) {
			all = run{all.quantity + quantity, all.lines + 1}
			for _, key := range f.keys() {
				g := group{key, f.text(i, key)}
				groups[g] = run{groups[g].quantity + quantity, groups[g].lines + 1}
			}
		}
	}
	upTo = append(upTo, all)

	sums, starts := map[int]sum{}, map[float64]int{0: 0}
	for k, i := range rows {
		before, here, next, stated := upTo[k], upTo[k+1], upTo[k+2], f.quantities[i]
		s := sum{above: here.quantity - before.quantity}
		if here.lines == before.lines {
			s.above = here.quantity
		}
		start, follows := starts[rounded(here.quantity-stated)]
		leads := rounded(next.quantity-here.quantity) == rounded(stated)
		switch {
		case leads && (!follows || rows[0] == 0):
			s.lines, s.leads = next.lines-here.lines, true
		case follows:
			s.lines = here.lines - start
		case rounded(all.quantity) == rounded(stated):
			s.lines = all.lines
		}
		if !f.isOfGroup(i, s.leads) {
			s.lines = 0
		}
		l, labelled := f.labels[i]
		for _, key := range f.keys() {
			for _, name := range []string{f.text(i, key), l.of} {
				if g := groups[group{key, name}]; labelled && s.lines == 0 && name != "" && rounded(g.quantity) == rounded(stated) {
					s.lines = g.lines
				}
			}
		}
		sums[i], starts[rounded(here.quantity)] = s, here.lines
	}
	return sums
}

// isOfGroup is false of a row that names another store or supplier than the rows that it would sum up.
func (f *finder) isOfGroup(row int, leads bool) bool {
	next := row - 1
	if leads {
		next = row + 1
	}
	l, labelled := f.labels[row]
	if _, nested := f.labels[next]; nested && labelled {
		return true
	}
	for _, key := range f.keys() {
		own, beside := f.text(row, key), f.text(next, key)
		if own != "" && own != beside && (!labelled || key != l.column) && (beside != "" || !leads && !labelled) {
			return false
		}
	}
	return true
}
