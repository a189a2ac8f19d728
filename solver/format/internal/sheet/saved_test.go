package sheet_test

import (
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestTimesAsOtherProgramsSaveThem(t *testing.T) {
	for _, name := range []string{"time-format-32", "styles-part-renamed", "strict-times"} {
		var got []float64
		for _, d := range formattest.Parse(t, formattest.Read(t, "testdata/"+name+".xlsx")).Destinations {
			got = append(got, d.TimeWindow.GetEarliest(), d.TimeWindow.GetLatest())
		}
		if want := []float64{8.5, 12, 9, 18}; !slices.Equal(got, want) {
			t.Errorf("%s has the windows %v, want %v", name, got, want)
		}
	}
}

func TestXlsxWritersPlaceholderIsNoQuantity(t *testing.T) {
	_, _, err := format.ParseInstance(formattest.File(formattest.Read(t, "testdata/formula-placeholder.xlsx")))
	if formattest.WantProblems(t, err, `sheet "shipments", row 3, column C`); err != nil {
		formattest.WantText(t, err.Error(), "a formula that was never worked out")
	}
}
