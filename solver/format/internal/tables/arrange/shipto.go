package arrange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// An export may name both the customer who pays and the place that gets the freight. These patterns are for folded headings.
var (
	payerHeading      = regexp.MustCompile(`^(cust|account|client|kunde|billto|soldto)`)
	placeHeading      = regexp.MustCompile(`^(shipto|deliver(to|ypoint|yaddress)|droppoint|consignee|store|shop|branch|outlet|site|filial|warenempfanger)`)
	loosePlaceHeading = regexp.MustCompile(`^((ship(ping)?|del|delivery?|drop(off)?)(to)?(site|location|loc|place|point|address|store|branch|customer|account|party)|shipto|dest|location|recipient|receiver|empfanger|liefer(adresse|anschrift|ort|stelle))(id|no|nr|number|nummer|code|ref|name)?$`)
	// sellerHeading may as well be the branch that took the order.
	sellerHeading = regexp.MustCompile(`^(branch|site|filial|location)`)
	codeHeading   = regexp.MustCompile(`(id|no|nr|number|nummer|code|ref)$`)
)

// preferShipTo binds the destination to the place, unless the two columns only say the same in two ways.
// It is given all the headings that may name the destination.
func (a *Arranger) preferShipTo(t *grid.Table, named []candidate) {
	payer := slices.IndexFunc(t.Bound, func(b grid.Binding) bool { return b.Name == "destination" })
	if payer < 0 || !payerHeading.MatchString(spell.Fold(t.Bound[payer].Heading)) || a.mappingOf(t, t.Bound[payer].Heading) != nil {
		return
	}
	var places []candidate
	for _, c := range named {
		if placeHeading.MatchString(spell.Fold(c.Heading)) && t.Owner(c.Index) == nil && t.HasValue(c.Binding) && !holdsClocks(t, c.Index) {
			places = append(places, c)
		}
	}
	if places == nil {
		places = a.placesByValue(t)
	}
	if places == nil {
		return
	}
	place := slices.MinFunc(places, func(a, b candidate) int {
		if coded := codeHeading.MatchString(spell.Fold(a.Heading)); coded != codeHeading.MatchString(spell.Fold(b.Heading)) {
			return map[bool]int{true: -1, false: 1}[coded]
		}
		return a.rank - b.rank
	})
	pairs := a.pairUp(t, t.Bound[payer], place.Binding)
	switch {
	case pairs.listed && pairs.agree, !pairs.listed && !pairs.flat && !pairs.several:
		return
	case !pairs.listed && pairs.flat && !pairs.apart && (pairs.local || !codeHeading.MatchString(spell.Fold(place.Heading))):
		return
	case !pairs.listed && !pairs.flat:
		a.Warn("%s in %s names several places for one %s, but no table has them, so all its freight goes to one; add them to the destinations",
			grid.Quote(place.Heading), t.Label, grid.Quote(t.Bound[payer].Heading))
		return
	case pairs.listed && pairs.payersListed && (pairs.shared || sellerHeading.MatchString(spell.Fold(place.Heading))):
		a.Warn("%s and %s in %s both name destinations, and the freight goes to the second; if that is wrong, set %s to ignore in the settings",
			grid.Quote(t.Bound[payer].Heading), grid.Quote(place.Heading), t.Label, grid.Quote("column: "+place.Heading))
	}
	for i, row := range t.Body {
		who, where := row.At(t.Bound[payer].Index), row.At(place.Index)
		if where.Text == "" { // the customer's own address
			t.Body[i].Set(place.Index, who)
		} else if pairs.local && !pairs.listed {
			t.Body[i].Set(place.Index, sheet.Cell{Text: who.Text + "/" + where.Text})
		}
	}
	t.Bound[payer].Column = t.Named("payer")
	t.Bound = append(t.Bound, place.Binding)
}

// placesByValue finds a column such as "Delivery site", whose heading is not among the usual words, by its naming listed stores.
func (a *Arranger) placesByValue(t *grid.Table) []candidate {
	listed := a.Mentions(schema.Destinations)
	for i, cell := range t.Header.Cells[:min(t.Width, maxHeadings)] {
		if !loosePlaceHeading.MatchString(spell.Fold(cell.Text)) || t.Owner(i) != nil || a.mappingOf(t, cell.Text) != nil {
			continue
		}
		if slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return listed[ids.Key(row.At(i).Text)] != nil }) {
			return []candidate{{Binding: grid.Binding{Column: t.Named("destination"), Index: i, Heading: cell.Text}}}
		}
	}
	return nil
}

func holdsClocks(t *grid.Table, column int) bool {
	return slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
		cell := row.At(column)
		return cell.Kind == sheet.Time || cell.Kind == sheet.Date || notation.ShowsClock(cell.Text)
	})
}

// pairing is how the customers of an export go with its places.
type pairing struct {
	// flat is set if the orders say where the stores are, and listed if another table has any of the places.
	flat, listed bool
	// payersListed is set if that table has all the customers too.
	payersListed bool
	// apart is set if the orders put one customer in two places.
	apart bool
	// agree is set if that table has each customer once, and in the same row as its place.
	agree bool
	// several is set if a customer has several places, and shared if most customers have the same one.
	several, shared bool
	// local is set if one code lies in different places for different customers, and so only numbers their addresses.
	local bool
}

func (a *Arranger) pairUp(t *grid.Table, payer, place grid.Binding) pairing {
	var located []int
	for i, cell := range t.Header.Cells[:min(t.Width, maxHeadings)] {
		found, _ := a.matchesIn(&grid.Table{Schema: schema.Destinations, Orders: t}, cell.Text)
		if slices.ContainsFunc(found, func(m schema.Match) bool { return m.IsPlace() && mayHold(t, i, m.Column) }) {
			located = append(located, i)
		}
	}
	type sighting struct{ payer, location string }
	p, rows := pairing{flat: located != nil, agree: true, payersListed: true}, a.Mentions(schema.Destinations)
	placeOf, payerAt, firstAt, payers := map[string]string{}, map[string]string{}, map[string]sighting{}, map[string]int{}
	for _, row := range t.Body {
		who, where := ids.Key(row.At(payer.Index).Text), ids.Key(row.At(place.Index).Text)
		if who == "" {
			continue
		}
		first, seen := placeOf[who]
		if !seen {
			placeOf[who], payers[where] = where, payers[where]+1
		}
		p.several = p.several || seen && first != where
		p.payersListed = p.payersListed && rows[who] != nil
		var location strings.Builder
		for _, column := range located {
			location.WriteString(row.At(column).Text + " ")
		}
		here := strings.TrimSpace(location.String())
		p.apart = p.apart || here != "" && cmp.Or(payerAt[who], here) != here
		payerAt[who] = cmp.Or(payerAt[who], here)
		if where == "" {
			continue
		}
		p.listed = p.listed || rows[where] != nil
		p.agree = p.agree && len(rows[who]) == 1 && (slices.Contains(rows[where], rows[who][0]) || rows[where] == nil && !p.several)
		if at, seen := firstAt[where]; !seen || at.location == "" {
			firstAt[where] = sighting{who, here}
		} else if here != "" && at.payer != who && at.location != here {
			p.local = true
		}
	}
	for where, n := range payers {
		p.shared = p.shared || where != "" && n > 2 && 2*n > len(placeOf)
	}
	return p
}

// aboutPayer is true of a heading such as "Customer name", where the freight does not go to the customer.
func aboutPayer(t *grid.Table, heading string) bool {
	if t.Orders == nil || t.Schema != schema.Destinations || t.Orders.Index("payer") < 0 {
		return false
	}
	destination, _ := t.Orders.Binding("destination")
	return payerHeading.MatchString(spell.Fold(heading)) && !payerHeading.MatchString(spell.Fold(destination.Heading))
}
