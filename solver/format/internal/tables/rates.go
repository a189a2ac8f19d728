package tables

import "slices"

// warnOfBlankRates finds the trucks whose rates are blank beside others that have them. A blank is
// a default, so a hired truck whose tariff is kept elsewhere would cost next to nothing and take all the work.
func (r *reader) warnOfBlankRates(t *table) {
	rates := slices.DeleteFunc(slices.Clone(t.bound), func(b binding) bool {
		return !slices.Contains([]string{"fixed cost", "cost per distance", "cost per time"}, b.name) || !t.hasValue(b)
	})
	if len(rates) == 0 || len(rates) == 1 && t.ours { // we write a cost of 0 as a blank
		return
	}
	_, hasDefault := r.setting("cost per distance")
	hasDefault = hasDefault || r.day.Travel != nil && r.day.Travel.CostPerDistance != nil
	perDistance := slices.IndexFunc(rates, func(b binding) bool { return b.name == "cost per distance" })
	var free, defaulted []string
	for i, v := range r.day.Fleet {
		row := t.body[i]
		blank := !slices.ContainsFunc(rates, func(b binding) bool { return row.At(b.index).Text != "" })
		switch {
		case v.Count != nil && *v.Count == 0, countFilled(row) == 1, blank && len(rates) == 1 && perDistance == 0 && hasDefault:
		case blank:
			free = append(free, quote(v.Id)+" in "+t.at(row, -1).String())
		case perDistance >= 0 && v.CostPerDistance == nil && !hasDefault && !t.ours:
			defaulted = append(defaulted, quote(v.Id)+" in "+t.at(row, rates[perDistance].index).String())
		}
	}
	if free != nil {
		r.Warn("these trucks have no rates, though others have, and so may take all the work; fill in their costs, with 0 for none: %s", some(free))
	}
	if defaulted != nil {
		r.Warn("these trucks have no cost per distance, though others have, and were given 1; fill it in, with 0 for none: %s", some(defaulted))
	}
}
