package arrange

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// An export may list what is taken back among what is delivered, with a column that tells the two apart.

const (
	deliveryWords = "delivery deliveries deliver del dlv drop dropoff lieferung auslieferung anlieferung zustellung"
	returnWords   = "return returns ret rtn rma backhaul uplift empties retoure retouren ruckgabe rucknahme ruckholung leergut"
	pickupWords   = returnWords + " pickup pickups pu pup collection collections collect col coll abholung"
	// besidePickup are the words that leave "collection" its meaning. "Spring" and "customer" do not.
	besidePickup = "order orders line job stop task note request only of from pallet pallets cage cages empty goods stock waste"
	unclearWords = "exchange swap both credit tausch austausch gutschrift"
	// kindHeadings may head such a column. Under letterHeadings it may have only initials.
	kindHeadings   = "type kind typ art direction ordertype linetype rowtype doctype documenttype transactiontype movement movementtype auftragsart belegart " + letterHeadings
	letterHeadings = "rowkind jobtype stoptype task tasktype activity action operation dc cd pd dp delcol deliverycollection pickupdelivery deliverypickup"
)

func kindIn(text string) grid.RowKind {
	whole, phrase := spell.Fold(text), schema.Tokens(strings.ReplaceAll(text, "-", ""))
	says := func(words string) bool {
		return spell.Among(whole, words) || slices.ContainsFunc(phrase, func(word string) bool { return spell.Among(spell.Fold(word), words) })
	}
	isOther := func(word string) bool {
		return len(word) > 1 && !notation.IsDigit(word[0]) && !spell.Among(spell.Fold(word), pickupWords+" "+besidePickup)
	}
	delivers, picks := says(deliveryWords) || whole == "d", says(pickupWords) || spell.Among(whole, "p c r")
	qualified := says("or no non not") || !says(returnWords) && !spell.Among(whole, pickupWords) && slices.ContainsFunc(phrase, isOther)
	switch {
	case picks && (delivers || qualified) || says(unclearWords):
		return grid.Unclear
	case picks:
		return grid.Pickup
	case delivers:
		return grid.Delivery
	}
	return grid.Unsaid
}

// kindsIn gives the kind of each value in a column, or nil if it has too many to be a column of kinds.
func kindsIn(t *grid.Table, column int) map[string]grid.RowKind {
	kinds := map[string]grid.RowKind{}
	for _, row := range t.Body {
		text := row.At(column).Text
		if _, seen := kinds[text]; !seen && text != "" {
			kinds[text] = kindIn(text)
		}
		if len(kinds) > grid.MaxListed {
			return nil
		}
	}
	return kinds
}

// findKinds looks among the unused columns, by their headings and their values.
func (a *Arranger) findKinds(t *grid.Table) {
	for i := 0; i < min(t.Width, maxHeadings) && t.Index("row kind") < 0; i++ {
		heading := t.Header.At(i).Text
		if t.Owner(i) != nil || a.mappingOf(t, heading) != nil {
			continue
		}
		has, says, initials, flagged := map[grid.RowKind]bool{}, map[string]bool{}, false, false
		spelt := false // a cell is a whole word for a pickup, and no more
		for text, kind := range kindsIn(t, i) {
			on, _ := notation.ParseFlag(text)
			has[kind], says[spell.Fold(text)], initials, flagged = true, true, initials || kind == grid.Pickup && len(text) == 1, flagged || on
			spelt = spelt || len(text) > len("coll") && spell.Among(spell.Fold(text), pickupWords)
		}
		bothWays := says["inbound"] && says["outbound"] || says["in"] && says["out"]
		headed, advice := spell.Among(spell.Fold(heading), kindHeadings), fmt.Sprintf("set %s to row kind or to ignore in the settings", grid.Quote("column: "+heading))
		switch {
		case flagged && len(heading) > 1 && kindIn(heading) == grid.Pickup, // the row may be a return, or only have one
			!headed && spelt && (has[grid.Unsaid] || !has[grid.Delivery]),
			headed && bothWays && !has[grid.Pickup],
			headed && initials && !spell.Among(spell.Fold(heading), letterHeadings) && has[grid.Delivery] && !has[grid.Unsaid]: // D and C may be dry and chilled
			a.Warn("%s in %s may tell deliveries from pickups, but every row was read as a delivery; %s", grid.Quote(heading), t.Label, advice)
			continue
		case !has[grid.Pickup] && !has[grid.Unclear], !headed && (has[grid.Unsaid] || !has[grid.Delivery] || initials):
			continue
		case initials && !spell.Among(spell.Fold(heading), letterHeadings):
			continue
		case !headed:
			a.Warn("%s in %s was taken to tell deliveries from what a truck picks up at a store; to be sure, %s", grid.Quote(heading), t.Label, advice)
		}
		t.Bound = append(t.Bound, grid.Binding{Column: t.Named("row kind"), Index: i, Heading: heading})
	}
	if column := t.Index("row kind"); column >= 0 {
		mapped := a.mappingOf(t, t.Header.At(column).Text) != nil
		t.Kinds = kindsIn(t, column)
		if t.Kinds == nil {
			a.Fail(t.At(t.Header, column).String(), "has more than %d different values; it must say delivery or pickup", grid.MaxListed)
		}
		for text := range t.Kinds {
			if on, _ := notation.ParseFlag(text); mapped && (on || spell.Among(spell.Fold(text), "inbound in")) {
				t.Kinds[text] = grid.Pickup
			}
		}
	}
}
