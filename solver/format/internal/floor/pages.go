package floor

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// PageSheets names the stacks of Pages, in order.
var PageSheets = []string{"Driver pages", "Door pages", "Supplier pages"}

// printer makes the pages of a plan.
type printer struct {
	day                   *pb.Instance
	plan                  *pb.Plan
	clock                 clock.Day
	tours                 []outcome.Tour
	origins, destinations outcome.Places
	stays                 map[string][]outcome.Stay
	news
}

// Pages are what is printed and handed out: one for each driver, each door in use and each supplier's truck.
// A stack without pages is left out.
func Pages(day *pb.Instance, o *outcome.Outcome) (stacks []*sheet.Stack) {
	if o.Plan == nil {
		return nil
	}
	p := &printer{
		day: day, plan: o.Plan, clock: clock.Of(day), tours: outcome.Tours(day, o.Plan), stays: outcome.Stays(day, o.Plan),
		origins: outcome.Origins(day), destinations: outcome.Destinations(day),
	}
	p.news = newsOf(o)
	banner := words.Dated(day)
	if !o.Feasible {
		banner = "THIS PLAN BREAKS RULES: see its summary. " + banner
	}
	for i, s := range []*sheet.Stack{p.drivers(), p.doors(), p.suppliers()} {
		if s.Name, s.Banner = PageSheets[i], legible(banner); len(s.Pages) > 0 {
			s.DropEmptyColumns()
			stacks = append(stacks, s)
		}
	}
	return stacks
}

// legible keeps a user's text to one line of a bounded length, with nothing in it that could reorder the page.
func legible(text string) string {
	const most = 2000
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return words.Printable(strings.TrimFunc(text, unicode.IsSpace))
}

func printed(text string) sheet.Cell { return textCell(legible(text)) }

func newPage(title string, changes []string, facts ...string) sheet.Page {
	const mostChanges = 12
	page, seen := sheet.Page{Title: legible(title)}, map[string]bool{}
	for _, change := range changes {
		if !seen[change] && len(seen) < mostChanges {
			page.Changes = append(page.Changes, legible(change))
		}
		seen[change] = true
	}
	if more := len(seen) - mostChanges; more > 0 {
		page.Changes = append(page.Changes, fmt.Sprintf("And %d more.", more))
	}
	for _, fact := range facts {
		if fact != "" {
			page.Facts = append(page.Facts, legible(fact))
		}
	}
	return page
}

func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

// at is a phrase with a time, or "" without one.
func (p *printer) at(phrase string, time *float64) string {
	if cell := timeCell(p.clock, time); cell.Text != "" {
		return phrase + cell.String()
	}
	return ""
}

func (p *printer) span(from, to *float64) string {
	return joined(" ", p.at("", from), p.at("to ", to))
}

func measures(loads map[string]float64, share float64) string {
	var all []string
	for _, name := range slices.Sorted(maps.Keys(loads)) {
		all = append(all, name+" "+words.Figure(loads[name]*share))
	}
	return strings.Join(all, ", ")
}

func (p *printer) drivers() *sheet.Stack {
	s := &sheet.Stack{Columns: pageColumns([]string{"Stop", "Name", "Address", "Window", "Arrive", "Leave", "Load", "Note"}, 7, 23, 24, 18, 9, 9, 8, 19)}
	for _, truck := range outcome.Trucks(p.day, p.plan) {
		var changes []string
		var tables []sheet.Table
		for _, number := range truck.Numbers {
			t := p.tours[number-1]
			changes, tables = append(changes, p.ofRoute[t.ID]...), append(tables, p.trip(t))
		}
		title := "Route " + truck.Routes()
		if len(tables) > 1 {
			title = "Routes " + truck.Routes()
		}
		distance, _, _ := truck.Totals()
		page := newPage(joined(": ", title, cmp.Or(truck.Name(), truck.Vehicle.Id)), changes, joined(", ", words.Plural(len(tables), "trip"),
			"distance "+words.Figure(distance), p.at("on the road from ", truck.Trips[0].Departure), p.at("done at ", truck.Trips[len(tables)-1].ReturnTime)))
		page.Tables = tables
		s.Pages = append(s.Pages, page)
	}
	for _, id := range p.cancelled {
		s.Pages = append(s.Pages, newPage("Route "+id+" is cancelled", p.ofRoute[id]))
	}
	return s
}

func pageColumns(headings []string, shares ...int) (all []sheet.Column) {
	for i, heading := range headings {
		all = append(all, sheet.Column{Heading: heading, Share: shares[i]})
	}
	return all
}

func (p *printer) trip(t outcome.Tour) sheet.Table {
	caption := "Door " + t.Door
	if len(t.Of.Trips) > 1 {
		caption = fmt.Sprintf("Trip %d, route %s: door %s", t.Index+1, t.ID, t.Door)
	}
	table := sheet.Table{Caption: legible(joined(", ", caption, joined(" ", p.at("loading ", t.LoadStart), p.at("to ", t.LoadEnd)),
		p.at("leaves ", t.Departure), "load "+words.Figure(t.Load), measures(t.ExtraLoads, 1)))}
	for _, h := range halts(t, "Dock") {
		name, address, window := h.place, "", ""
		if h.number.Text != "" {
			name, address = p.destinations.Of(h.place).Label(), p.destinations.Of(h.place).AddressLine()
		}
		if h.window != nil {
			if window = p.span(&h.window.Earliest, h.window.Latest); p.at("", h.window.Latest) == "" {
				window = "from " + window
			}
		}
		notes := h.notes
		if h.wait != nil {
			notes = append(notes, "wait "+p.clock.Length(*h.wait))
		}
		if h.pickup > 0 {
			notes = append(notes, "pick up "+words.Figure(h.pickup))
		}
		if late := h.lateBy(); late > 0 {
			notes = append(notes, "LATE by "+p.clock.Length(late))
		}
		if h.number.Text != "" || h.arrive != nil || h.leave != nil {
			table.Rows = append(table.Rows, []sheet.Cell{
				h.number, printed(name), printed(address), printed(window), timeCell(p.clock, h.arrive), timeCell(p.clock, h.leave), h.quantity, printed(joined("; ", notes...)),
			})
		}
	}
	return table
}
