package grid

import (
	"strings"
	"testing"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

func TestACellIsNamedAndBlamedOnce(t *testing.T) {
	orders := &Table{Source: Source{Sheet: &sheet.Sheet{}, Label: "orders.csv"}, Header: sheet.Row{Number: 1, Cells: sheet.Texts("Store", "Open")}}
	at := orders.At(sheet.Row{Number: 7, Cells: sheet.Texts("A", "perhaps")}, 1)
	set := NewSet(nil, "", &report.Report{})
	set.Yes(at)
	set.Fail(at.String(), "has a second problem")
	const want = `orders.csv, row 7, column B (Open): is "perhaps"; it must be yes or no`
	if got := set.Err().Error(); set.Count() != 1 || !strings.Contains(got, want) {
		t.Errorf("got %q, want only %q", got, want)
	}
}
