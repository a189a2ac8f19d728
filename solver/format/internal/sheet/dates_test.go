package sheet_test

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// formatted reads a cell of a type and value, whose format is a built-in one's id or a code.
func formatted(t *testing.T, properties, format, kind, value string) sheet.Cell {
	t.Helper()
	styles := `<numFmts><numFmt numFmtId="164" formatCode='` + format + `'/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>`
	if _, err := strconv.Atoi(format); err == nil {
		styles = `<cellXfs><xf numFmtId="` + format + `"/></cellXfs>`
	}
	return read(t, book(t, fmt.Sprintf(`<row><c t=%q><v>%s</v></c></row>`, kind, value), parts{
		"xl/styles.xml":   styles,
		"xl/workbook.xml": `<workbookPr ` + properties + `/><sheet name="one" r:id="a"/><x15:workbookPr chartTrackingRefBase="1"/>`,
	}))[0].Rows[0].At(0)
}

func TestDatesAndTimes(t *testing.T) {
	for _, c := range []struct {
		properties, format, kind, value, want string
		is                                    sheet.Kind
	}{
		{"", "14", "n", "46090", "2026-03-09", sheet.Date},
		{"", "14", "n", "46090.5", "2026-03-09 12:00:00", sheet.Date},
		{"", "22", "n", "46090", "2026-03-09 00:00:00", sheet.Date},
		{"", "dd/mm/yyyy hh:mm", "n", "46090.3541666667", "2026-03-09 08:30:00", sheet.Date},
		{"", "22", "n", "46090.9999999999", "2026-03-10 00:00:00", sheet.Date},
		{"", "20", "n", "46090.25", "2026-03-09 06:00:00", sheet.Date},
		{"", "14", "n", "59", "1900-02-28", sheet.Date},
		{"", "mmmm", "n", "61", "1900-03-01", sheet.Date},
		{"", "55", "n", "46090", "2026-03-09 00:00:00", sheet.Date},
		{"", "14", "n", "1e300", "a date that is in no calendar", sheet.Broken},
		{`date1904="1"`, "22", "n", "44628.25", "2026-03-09 06:00:00", sheet.Date},
		{`date1904="true"`, "20", "n", "0.25", "21600", sheet.Time},
		{"", "[h]:mm", "n", "1.5", "129600", sheet.Time},
		{"", `0.0 "days"`, "n", "1.5", "1.5", sheet.Number},
		{"", `0.0 m`, "n", "1.5", "1.5", sheet.Number},
		{"", "21", "d", "08:30:00.00000000000159650", "30600", sheet.Time},
		{"", "21", "d", "T08:59:59.99999999999", "32400", sheet.Time},
		{"", "0", "d", "09:00:00.250Z", "32400.25", sheet.Time},
		{"", "46", "d", "PT25H30M", "91800", sheet.Time},
		{"", "20", "d", "1899-12-30T08:30:00", "30600", sheet.Time},
		{"", "20", "d", "1899-12-31T08:30:00", "30600", sheet.Time},
		{"", "46", "d", "1900-01-01T01:00:00", "90000", sheet.Time},
		{`dateCompatibility="0"`, "46", "d", "1899-12-31T01:00:00", "90000", sheet.Time},
		{`date1904="1"`, "20", "d", "1904-01-01T08:30:00", "30600", sheet.Time},
		{"", "14", "d", "2026-03-09T00:00:00", "2026-03-09", sheet.Date},
		{"", "0", "d", "2026-03-09", "2026-03-09", sheet.Date},
		{`date1904="1"`, "22", "d", "2026-03-09T08:29:59.9999997Z", "2026-03-09 08:30:00", sheet.Date},
		{"", "14", "d", "2026-02-30", "2026-02-30", sheet.Text},
	} {
		if got := formatted(t, c.properties, c.format, c.kind, c.value); got.Text != c.want || got.Kind != c.is {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestEveryBuiltInDateAndTimeFormat(t *testing.T) {
	want := map[int]sheet.Kind{}
	for kind, ranges := range map[sheet.Kind][][2]int{
		sheet.Number: {{0, 13}, {37, 44}, {48, 49}, {59, 62}, {67, 70}},
		sheet.Date:   {{14, 17}, {22, 22}, {27, 31}, {36, 36}, {50, 54}, {57, 58}, {71, 74}, {77, 77}, {81, 81}},
		sheet.Time:   {{18, 21}, {32, 35}, {45, 47}, {55, 56}, {75, 76}, {78, 80}},
	} {
		for _, r := range ranges {
			for id := r[0]; id <= r[1]; id++ {
				want[id] = kind
			}
		}
	}
	for id, kind := range want {
		if got := formatted(t, "", strconv.Itoa(id), "n", "1.5"); got.Kind != kind {
			t.Errorf("format %d gives %+v, want the kind %d", id, got, kind)
		}
	}
}

func TestADateComesApart(t *testing.T) {
	for value, want := range map[string]string{"46090": "2026-03-09 0 false", "46090.25": "2026-03-09 21600 true"} {
		day, seconds, timed := formatted(t, "", "14", "n", value).Date()
		if got := fmt.Sprint(day.Format(time.DateOnly), " ", seconds, timed); got != want {
			t.Errorf("%s is %s, want %s", value, got, want)
		}
	}
}
