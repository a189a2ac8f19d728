package readback

import "github.com/dockroute/dockroute/solver/format/internal/sheet"

// Guide tells a planner what in the workbook can be changed, and where.
func Guide() *sheet.Sheet {
	s := &sheet.Sheet{Name: "How to edit"}
	for _, row := range [][3]string{
		{"to", "go to", "and"},
		{"move a stop", drivers.name, "change its route, and its stop number: 2.5 lies between 2 and 3. This sheet alone says who visits whom"},
		{"open a route", drivers.name, "give a stop a route number that is not in use, and a door"},
		{"leave a stop out", drivers.name, "write unserved for its route"},
		{"change a door", doorPlan.name, "change the door in the row of the supplier or the route"},
		{"change a truck", doorPlan.name, "change the route's vehicle, truck or trip"},
		{"fix a time", doorPlan.name, "change start or leaves. Times that you leave alone move later where your edits need it"},
		{"share an order", loadList.name, "change the quantities of a store that has several visits"},
		{"change freight", "the day's own file", "plan again"},
		{"check your edits", "the command line", "run: dockroute evaluate DAY plan.xlsx -o checked.xlsx"},
		{"print", "checked.xlsx", "use its pages. One cell is enough for each edit, but the other sheets here do not follow it"},
	} {
		s.Add(sheet.Texts(row[:]...)...)
	}
	return s
}
