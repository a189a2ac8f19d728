// Package outline sees through the layout of an export that was made to be printed: headings on
// every page, rows of totals, and cells that are left blank because they are as above.
package outline

import "github.com/dockroute/dockroute/solver/format/internal/sheet"

// Orders is a table of order lines.
type Orders struct {
	Rows []sheet.Row
	// ID, Origin and Destination are its keys: the columns by which lines are grouped. ID may be -1.
	ID, Origin, Destination int
	// Quantity is that of a row, and NaN if it has none that can be read.
	Quantity func(sheet.Row) float64
	// IsNumber is true of a cell that a row of totals may have beside its label.
	IsNumber func(sheet.Cell) bool
	// Listed reports whether another table has an origin or destination of that name.
	Listed func(column int, name string) bool
}

func (o Orders) keys() []int { return []int{o.Origin, o.Destination, o.ID} }

// text is blank outside the table.
func (o Orders) text(row, column int) string {
	if row < 0 || row >= len(o.Rows) {
		return ""
	}
	return o.Rows[row].At(column).Text
}

// complete reports whether a row names both ends of an order.
func (o Orders) complete(row int) bool {
	return o.text(row, o.Origin) != "" && o.text(row, o.Destination) != ""
}
