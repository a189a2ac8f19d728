// Package floor lays a plan out as sheets for the floor: a summary, the door plan, the load list
// and the drivers' stops; and as pages to hand out.
package floor

import (
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Sheets are what is carried onto the floor. The summary comes first, as it says whether to trust the rest.
func Sheets(day *pb.Instance, o *outcome.Outcome) []*sheet.Sheet {
	tours := outcome.Tours(day, o.Plan)
	doors, loads, origins := doorSheet(day, o.Plan), loadSheet(day, o.Plan, tours), outcome.Origins(day)
	describe(doors, "origin", origins)
	describe(loads, "destination", outcome.Destinations(day))
	describe(loads, "origin", origins)
	sheets := []*sheet.Sheet{summarySheet(day, o), doors, loads, driverSheet(day, o.Plan, tours)}
	if outcome.HasDuties(day) {
		sheets = append(sheets, truckSheet(day, o.Plan))
	}
	return sheets
}

func summarySheet(day *pb.Instance, o *outcome.Outcome) *sheet.Sheet {
	s := &sheet.Sheet{Name: "Summary"}
	s.Add(sheet.Texts("item", "cost", "note")...)
	s.Add(sheet.Texts("day", "", day.GetName())...)
	if day.GetDate() != "" {
		s.Add(sheet.Texts("date", "", day.GetDate())...)
	}
	list := func(lists ...outcome.List) {
		for _, l := range lists {
			for _, item := range l.Items {
				s.Add(sheet.Texts(l.Item, "", item)...)
			}
		}
	}
	if headline := o.Headline(); headline != "" {
		s.Add(sheet.Texts("changes", "", headline)...)
	}
	list(o.News()...)
	cautions, mends := partWarnings(o)
	list(cautions)
	s.Add(sheet.Texts("verdict", "", o.Verdict)...)
	if o.Plan != nil {
		for _, cost := range outcome.Costs(day, o.Plan) {
			row := []sheet.Cell{textCell(strings.ToLower(cost.Name)), roundedCell(cost.Amount)}
			if cost.Note != "" {
				row = append(row, textCell(cost.Note))
			}
			s.Add(row...)
		}
	}
	list(mends)
	if o.Advice != "" {
		s.Add(sheet.Texts("advice", "", o.Advice)...)
	}
	list(o.Remarks(day)...)
	return s
}

// partWarnings sets apart what was mended in a start. The changes above the verdict already
// tell of that, so those rows stay below the costs, where they move no cell that a formula may read.
func partWarnings(o *outcome.Outcome) (cautions, mends outcome.List) {
	all := o.Cautions()[0]
	cautions.Item, mends.Item = all.Item, all.Item
	for _, warning := range all.Items {
		if strings.HasPrefix(warning, "start: ") {
			mends.Items = append(mends.Items, warning)
		} else {
			cautions.Items = append(cautions.Items, warning)
		}
	}
	return cautions, mends
}

// loadingHeadings and loadingCells tell apart the trucks that share a door. A day without a timetable has neither.
func loadingHeadings(day *pb.Instance) []sheet.Cell {
	if !outcome.Timed(day) {
		return nil
	}
	return sheet.Texts("load start", "load end")
}

func loadingCells(day *pb.Instance, route *pb.Route) []sheet.Cell {
	if !outcome.Timed(day) {
		return nil
	}
	return []sheet.Cell{timeCell(clock.Of(day), route.LoadStart), timeCell(clock.Of(day), route.LoadEnd)}
}
