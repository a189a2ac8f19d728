package grid

import "github.com/dockroute/dockroute/solver/format/internal/sheet"

// RowKind is what such a column says of a row.
type RowKind int

const (
	Unsaid RowKind = iota
	Delivery
	Pickup
	// Unclear may be either, both or neither.
	Unclear
)

// KindOf says whether a row of the orders is delivered or taken back.
func (t *Table) KindOf(row sheet.Row) RowKind {
	if t.Kinds == nil {
		return Unsaid
	}
	return t.Kinds[t.Find(row, "row kind").Cell().Text]
}

// IsPickup is true of a row that is taken back.
func (t *Table) IsPickup(row sheet.Row) bool { return t.KindOf(row) == Pickup }
