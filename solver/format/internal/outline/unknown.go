package outline

import "slices"

// findUnknownLabels looks for a word for a total that is not among those known: a supplier that only ever ends a
// store's rows, with their sum, or a store that so ends a supplier's. As that may be chance, the rows stay orders.
func (f *finder) findUnknownLabels(named, grouped int) {
	type run struct{ first, last int }
	runs, ordinary, first := map[string][]run{}, map[string]bool{"": true}, 0
	for i := range f.Rows {
		ends := f.text(i+1, grouped) != f.text(i, grouped)
		if name := f.text(i, named); ends && i > first && !f.hasOwnID(i) && !f.isTotal(i) {
			runs[name] = append(runs[name], run{first, i})
		} else {
			ordinary[name] = true
		}
		if ends {
			first = i + 1
		}
	}
	isSum := func(r run) bool {
		sum := 0.0
		for _, row := range f.Rows[r.first:r.last] {
			sum += f.Quantity(row)
		}
		return sum > 0 && rounded(sum) == rounded(f.Quantity(f.Rows[r.last]))
	}
	for name, own := range runs {
		long := 0
		for _, r := range own {
			if r.last-r.first > 1 {
				long++
			}
		}
		if long < 2 || ordinary[name] || f.Listed(named, name) || slices.ContainsFunc(own, func(r run) bool { return !isSum(r) }) {
			continue
		}
		for _, r := range own {
			f.found[r.last] = Total{Row: r.last, Verdict: Unlikely}
		}
	}
}
