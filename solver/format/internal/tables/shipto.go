package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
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
func (r *reader) preferShipTo(t *table, named []candidate) {
	payer := slices.IndexFunc(t.bound, func(b binding) bool { return b.name == "destination" })
	if payer < 0 || !payerHeading.MatchString(fold(t.bound[payer].heading)) || r.mappingOf(t, t.bound[payer].heading) != nil {
		return
	}
	var places []candidate
	for _, c := range named {
		if placeHeading.MatchString(fold(c.heading)) && t.owner(c.index) == nil && t.hasValue(c.binding) && !t.holdsClocks(c.index) {
			places = append(places, c)
		}
	}
	if places == nil {
		places = r.placesByValue(t)
	}
	if places == nil {
		return
	}
	place := slices.MinFunc(places, func(a, b candidate) int {
		if coded := codeHeading.MatchString(fold(a.heading)); coded != codeHeading.MatchString(fold(b.heading)) {
			return map[bool]int{true: -1, false: 1}[coded]
		}
		return a.rank - b.rank
	})
	pairs := r.pairUp(t, t.bound[payer], place.binding)
	switch {
	case pairs.listed && pairs.agree, !pairs.listed && !pairs.flat && !pairs.several:
		return
	case !pairs.listed && pairs.flat && !pairs.apart && (pairs.local || !codeHeading.MatchString(fold(place.heading))):
		return
	case !pairs.listed && !pairs.flat:
		r.Warn("%s in %s names several places for one %s, but no table has them, so all its freight goes to one; add them to the destinations",
			quote(place.heading), t.Label, quote(t.bound[payer].heading))
		return
	case pairs.listed && pairs.payersListed && (pairs.shared || sellerHeading.MatchString(fold(place.heading))):
		r.Warn("%s and %s in %s both name destinations, and the freight goes to the second; if that is wrong, set %s to ignore in the settings",
			quote(t.bound[payer].heading), quote(place.heading), t.Label, quote("column: "+place.heading))
	}
	for i, row := range t.body {
		who, where := row.At(t.bound[payer].index), row.At(place.index)
		if where.Text == "" { // the customer's own address
			t.body[i].Set(place.index, who)
		} else if pairs.local && !pairs.listed {
			t.body[i].Set(place.index, sheet.Cell{Text: who.Text + "/" + where.Text})
		}
	}
	t.bound[payer].column = t.named("payer")
	t.bound = append(t.bound, place.binding)
}

// placesByValue finds a column such as "Delivery site", whose heading is not among the usual words, by its naming listed stores.
func (r *reader) placesByValue(t *table) []candidate {
	listed := r.mentions(destinations)
	for i, cell := range t.header.Cells[:min(t.width, maxHeadings)] {
		if !loosePlaceHeading.MatchString(fold(cell.Text)) || t.owner(i) != nil || r.mappingOf(t, cell.Text) != nil {
			continue
		}
		if slices.ContainsFunc(t.body, func(row sheet.Row) bool { return listed[ids.Key(row.At(i).Text)] != nil }) {
			return []candidate{{binding: binding{column: t.named("destination"), index: i, heading: cell.Text}}}
		}
	}
	return nil
}

func (t *table) holdsClocks(column int) bool {
	return slices.ContainsFunc(t.body, func(row sheet.Row) bool {
		cell := row.At(column)
		return cell.Kind == sheet.Time || cell.Kind == sheet.Date || hasClock.MatchString(cell.Text)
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

func (r *reader) pairUp(t *table, payer, place binding) pairing {
	var located []int
	for i, cell := range t.header.Cells[:min(t.width, maxHeadings)] {
		found, _ := r.matchesIn(&table{schema: destinations, orders: t}, cell.Text)
		if slices.ContainsFunc(found, func(m match) bool { return m.isPlace() && t.mayHold(i, m.column) }) {
			located = append(located, i)
		}
	}
	type sighting struct{ payer, location string }
	p, rows := pairing{flat: located != nil, agree: true, payersListed: true}, r.mentions(destinations)
	placeOf, payerAt, firstAt, payers := map[string]string{}, map[string]string{}, map[string]sighting{}, map[string]int{}
	for _, row := range t.body {
		who, where := ids.Key(row.At(payer.index).Text), ids.Key(row.At(place.index).Text)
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
func (t *table) aboutPayer(heading string) bool {
	if t.orders == nil || t.schema != destinations || t.orders.index("payer") < 0 {
		return false
	}
	destination, _ := t.orders.binding("destination")
	return payerHeading.MatchString(fold(heading)) && !payerHeading.MatchString(fold(destination.heading))
}
