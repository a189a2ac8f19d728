package notation

import (
	"strings"
	"testing"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

func TestADateMayHaveTwoReadings(t *testing.T) {
	for text, want := range map[string]string{
		"04/03/2026":             "2026-03-04 2026-04-03",
		"04.03.2026 07.30":       "2026-03-04 2026-03-04 07:30",
		"3/24/26 7:00 AM":        "0001-01-01 2026-03-24 7:00 AM",
		"Tue 24 Mar 2026":        "2026-03-24 2026-03-24",
		"2026-03-24T07:00:00+01": "2026-03-24 2026-03-24 07:00:00 +01",
		"31/02/2026":             "",
		"123456.7":               "",
	} {
		got := ""
		if d, ok := ParseDate(sheet.Cell{Text: text}); ok {
			got = strings.TrimSpace(strings.Join([]string{d.DayFirst.Format(time.DateOnly), d.MonthFirst.Format(time.DateOnly), d.Clock, d.Zone}, " "))
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestTheEndsOfWindows(t *testing.T) {
	for text, want := range map[string]string{
		"07:00-09:00, 14:00-16:00": "07:00>09:00 14:00>16:00",
		"2-4pm or 9-5pm":           "2pm>4pm 9am>5pm",
		"before 10:00; after 14":   ">10:00 14>",
		"1,5 to 2,5":               "1,5>2,5",
	} {
		var got []string
		for _, span := range SpansOf(text) {
			got = append(got, strings.Join(EndsOf(span), ">"))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
