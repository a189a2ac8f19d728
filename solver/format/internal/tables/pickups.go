package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// An export may list what is taken back among what is delivered, with a column that tells the two apart.

// rowKind is what such a column says of a row.
type rowKind int

const (
	unsaid rowKind = iota
	delivery
	pickup
	// unclear may be either, both or neither.
	unclear
)

const (
	deliveryWords = "delivery deliveries deliver del dlv drop dropoff lieferung auslieferung anlieferung zustellung"
	pickupWords   = "pickup pickups pu pup collection collections collect col coll return returns ret rtn rma backhaul uplift empties " +
		"abholung retoure retouren ruckgabe rucknahme ruckholung leergut"
	unclearWords = "exchange swap both credit tausch austausch gutschrift"
	// kindHeadings may head such a column. Under letterHeadings it may have only initials.
	kindHeadings   = "type kind typ art direction ordertype linetype rowtype doctype documenttype transactiontype movement movementtype auftragsart belegart " + letterHeadings
	letterHeadings = "rowkind jobtype stoptype task tasktype activity action operation dc cd pd dp delcol deliverycollection pickupdelivery deliverypickup"
)

func kindIn(text string) rowKind {
	says := func(words string) bool {
		return among(fold(text), words) || slices.ContainsFunc(tokens(strings.ReplaceAll(text, "-", "")), func(word string) bool { return among(fold(word), words) })
	}
	switch delivers, picks := says(deliveryWords) || fold(text) == "d", says(pickupWords) || among(fold(text), "p c r"); {
	case delivers && picks || says(unclearWords):
		return unclear
	case picks:
		return pickup
	case delivers:
		return delivery
	}
	return unsaid
}

// kindsIn gives the kind of each value in a column, or nil if it has too many to be a column of kinds.
func (t *table) kindsIn(column int) map[string]rowKind {
	kinds := map[string]rowKind{}
	for _, row := range t.body {
		text := row.At(column).Text
		if _, seen := kinds[text]; !seen && text != "" {
			kinds[text] = kindIn(text)
		}
		if len(kinds) > maxListed {
			return nil
		}
	}
	return kinds
}

// findKinds looks among the unused columns, by their headings and their values.
func (r *reader) findKinds(t *table) {
	for i := 0; i < min(t.width, maxHeadings) && t.index("row kind") < 0; i++ {
		heading := t.header.At(i).Text
		if t.owner(i) != nil || r.mappingOf(t, heading) != nil {
			continue
		}
		has, says, initials, flagged := map[rowKind]bool{}, map[string]bool{}, false, false
		for text, kind := range t.kindsIn(i) {
			on, _ := parseFlag(text)
			has[kind], says[fold(text)], initials, flagged = true, true, initials || kind == pickup && len(text) == 1, flagged || on
		}
		bothWays := says["inbound"] && says["outbound"] || says["in"] && says["out"]
		headed, advice := among(fold(heading), kindHeadings), fmt.Sprintf("set %s to row kind or to ignore in the settings", quote("column: "+heading))
		switch {
		case flagged && len(heading) > 1 && kindIn(heading) == pickup, // the row may be a return, or only have one
			headed && bothWays && !has[pickup],
			headed && initials && !among(fold(heading), letterHeadings) && has[delivery] && !has[unsaid]: // D and C may be dry and chilled
			r.Warn("%s in %s may tell deliveries from pickups, but every row was read as a delivery; %s", quote(heading), t.Label, advice)
			continue
		case !has[pickup] && !has[unclear], !headed && (has[unsaid] || !has[delivery] || initials):
			continue
		case initials && !among(fold(heading), letterHeadings):
			continue
		case !headed:
			r.Warn("%s in %s was taken to tell deliveries from what a truck picks up at a store; to be sure, %s", quote(heading), t.Label, advice)
		}
		t.bound = append(t.bound, binding{column: t.named("row kind"), index: i, heading: heading})
	}
	if column := t.index("row kind"); column >= 0 {
		mapped := r.mappingOf(t, t.header.At(column).Text) != nil
		t.kinds = t.kindsIn(column)
		if t.kinds == nil {
			r.fail(t.at(t.header, column).String(), "has more than %d different values; it must say delivery or pickup", maxListed)
		}
		for text := range t.kinds {
			if on, _ := parseFlag(text); mapped && (on || among(fold(text), "inbound in")) {
				t.kinds[text] = pickup
			}
		}
	}
}

func (t *table) kindOf(row sheet.Row) rowKind {
	if t.kinds == nil {
		return unsaid
	}
	return t.kinds[t.find(row, "row kind").cell().Text]
}

func (t *table) isPickup(row sheet.Row) bool { return t.kindOf(row) == pickup }

// takePickups gives the stores what their rows take back, and returns those lines.
func (r *reader) takePickups(t *table) map[int]bool {
	lines, amounts, allNegative := map[int]bool{}, map[string]float64{}, map[string]bool{}
	var doubtful []int
	for i, s := range r.day.Shipments {
		switch row := r.entries[shipments][i].row; t.kindOf(row) {
		case pickup:
			_, seen := amounts[s.Destination]
			allNegative[s.Destination] = s.Quantity <= 0 && (!seen || allNegative[s.Destination])
			lines[i], amounts[s.Destination] = true, amounts[s.Destination]+s.Quantity
		case unclear:
			if s.Quantity > 0 {
				doubtful = append(doubtful, row.Number)
			}
		}
	}
	if doubtful != nil {
		r.Warn("these rows of %s may be more or less than a delivery, and were planned as one; give what is taken back a row of its own: %s", t.Label, someRows(doubtful))
	}
	var overruled []string
	r.pickedUp = map[*pb.Destination]bool{}
	for _, d := range r.day.Destinations {
		amount, has := amounts[d.Id]
		if !has {
			continue
		}
		if allNegative[d.Id] { // accounts write a return so
			amount = math.Abs(amount)
		}
		if d.Pickup != 0 && d.Pickup != amount {
			overruled = append(overruled, quote(d.Id))
		}
		d.Pickup, r.pickedUp[d] = amount, true
	}
	if overruled != nil {
		r.Warn("these stores have a pickup of their own, and another in the rows of %s, which was followed: %s", t.Label, some(overruled))
	}
	if len(lines) > 0 {
		r.Note("%s has pickups in %d of its rows; only their quantity counts", t.Label, len(lines))
	}
	return lines
}
