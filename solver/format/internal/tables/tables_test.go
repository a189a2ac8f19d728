package tables_test

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/format/internal/tables/tablestest"
)

// saving is how a program or a person stores a table.
type saving struct {
	separator rune
	cell      func(heading, text string) string
	rows      func(rows [][]string) [][]string
	bytes     func(text string) (string, error)
}

func (s saving) apply(t *testing.T, f format.File) format.File {
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(f.Data, []byte("\ufeff")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i := 1; s.cell != nil && i < len(rows); i++ {
		for c := range rows[i] {
			rows[i][c] = s.cell(f.Name+" "+rows[0][c], rows[i][c])
		}
	}
	if s.rows != nil {
		rows = s.rows(rows)
	}
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.UseCRLF = true
	if s.separator != 0 {
		w.Comma = s.separator
	}
	err = w.WriteAll(rows)
	text := out.String()
	if s.bytes != nil {
		text, err = s.bytes(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return format.File{Name: strings.ToUpper(f.Name), Data: []byte(text)}
}

func numbersAs(group, mark string) func(string, string) string {
	return func(heading, text string) string {
		if strings.HasSuffix(heading, " id") || strings.HasSuffix(heading, " destination") || !regexp.MustCompile(`^-?[\d.]+$`).MatchString(text) {
			return text
		}
		return regexp.MustCompile(`^(\d+)(\d{3})\b`).ReplaceAllString(strings.ReplaceAll(text, ".", mark), "${1}"+group+"${2}")
	}
}

func eachRow(change func(i int, row []string) []string) func([][]string) [][]string {
	return func(rows [][]string) [][]string {
		for i := range rows {
			rows[i] = change(i, rows[i])
		}
		return rows
	}
}

func TestTheRegionalDayAsPeopleSaveIt(t *testing.T) {
	text := strings.NewReplacer("Aldermoss East", "Ald\u00e9rmoss \u00d6st", "Aldermoss Heath", "00731").Replace(formattest.Read(t, "../../../../examples/regional.json"))
	day := formattest.Parse(t, text)
	plan := tablestest.PlanOf(t, day)
	synonyms := strings.NewReplacer("quantity", "Qty", "lng", "Longitude", "lat", " LAT ", "origin", "Supplier", "destination", "Customer", " ", "_")
	for name, s := range map[string]saving{
		"byte-order mark":    {bytes: unicode.UTF8BOM.NewEncoder().String},
		"UTF-16 with tabs":   {separator: '\t', bytes: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String},
		"Windows-1252":       {bytes: charmap.Windows1252.NewEncoder().String},
		"German":             {separator: ';', cell: numbersAs(".", ","), bytes: charmap.Windows1252.NewEncoder().String},
		"French":             {separator: ';', cell: numbersAs("\u202f", ",")},
		"quoted commas":      {cell: numbersAs("", ",")},
		"English thousands":  {cell: numbersAs(",", ".")},
		"declared separator": {separator: ';', bytes: func(text string) (string, error) { return "sep=;\r\n" + text, nil }},
		"times with seconds": {cell: func(_, text string) string {
			return regexp.MustCompile(`^0?(\d+:\d\d)$`).ReplaceAllString(text, "$1:00")
		}},
		"padding":            {cell: func(_, text string) string { return " " + text + "\u00a0" }},
		"columns in reverse": {rows: eachRow(func(_ int, row []string) []string { slices.Reverse(row); return row })},
		"an empty first one": {rows: eachRow(func(_ int, row []string) []string { return append([]string{""}, row...) })},
		"title and blank row": {rows: func(rows [][]string) [][]string {
			return slices.Concat([][]string{{"Monday, week 7"}, {"", ""}}, rows[:2], [][]string{{""}}, rows[2:])
		}},
		"decomposed accents": {cell: func(heading, text string) string {
			return map[bool]string{true: strings.ReplaceAll(norm.NFD.String(text), " ", "\u00a0"), false: text}[strings.HasPrefix(heading, "shipments")]
		}},
		"other headings": {rows: eachRow(func(i int, row []string) []string {
			for c := 0; i == 0 && c < len(row); c++ {
				row[c] = synonyms.Replace(strings.Replace(row[c], "latest", "Window End", 1))
				row[c] = strings.Replace(row[c], ":_", ": ", 1)
			}
			return row
		})},
	} {
		t.Run(name, func(t *testing.T) {
			files := tablestest.AsTables(t, day)
			for i := range files {
				files[i] = s.apply(t, files[i])
			}
			back, _ := tablestest.ParseFiles(t, files...)
			tablestest.WantSame(t, back, day)
			tablestest.WantSame(t, tablestest.PlanOf(t, back), plan)
		})
	}
}

func TestThreeTablesMakeADay(t *testing.T) {
	read := tablestest.ParseDay(t, tablestest.With()...)
	day := read.Instance
	if cost := tablestest.PlanOf(t, day).TotalCost; cost != 15*4+20 || len(day.Origins) != 2 || day.Destinations[0].Id != "007" {
		t.Errorf("got a cost of %v for %v", cost, day)
	}
	formattest.WantText(t, strings.Join(read.Notes, "\n"), "handling costs 4 across the dock")
}

func TestTheDockInTwoPlaces(t *testing.T) {
	if day, _ := tablestest.ParseFiles(t, tablestest.With("settings", "dock x,0\ndock y,0\n")...); len(day.Destinations) != 2 {
		t.Errorf("the dock became a customer: %v", day)
	}
	day, warnings := tablestest.ParseFiles(t, tablestest.With("settings", "dock x,1\ndock y,0\n", "destinations", "id,x,y\ndepot,0,0\n007,3,4\nNorth Street,6,8\n")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), "destinations.csv, row 2 was read as a customer")
	if len(day.Destinations) != 3 {
		t.Errorf("a row was dropped: %v", day)
	}
}

func TestANoteMayRunOverLines(t *testing.T) {
	day, _ := tablestest.ParseFiles(t, tablestest.With("shipments", "origin,destination,qty,note\nmill,007,1,\"ring, wait,\nthen knock, twice\"\nfarm,007,1\n")...)
	if len(day.Shipments) != 2 {
		t.Errorf("got %v", day.Shipments)
	}
}

func TestTableProblemsNameTheirCell(t *testing.T) {
	for name, c := range map[string]formattest.Refusal{
		"all at once": {
			Edits: []string{"doors", "Doors\n\nid,side,slot,capacity\nL1,lft,1.5,-3\nL1,right,2,ten\n", "shipments", "origin,destination,qty\nmill,008,\n,Nroth Street,1\nmill,007,1\nmill,007,1\n"},
			Want: []string{
				`doors.csv, row 4, column B (side): is "lft"; it must be one of left, right; did you mean "left"?`,
				`doors.csv, row 4, column C (slot): "1.5" is not a whole number`,
				`doors.csv, row 5, column D (capacity): "ten" is not a number`,
				`shipments.csv, row 2, column C (qty): is empty`,
				`shipments.csv, row 3, column A (origin): is empty`,
				`shipments.csv, row 2, column B (destination): no destination has the id "008"; did you mean "007"?`,
				`shipments.csv, row 3, column B (destination): no destination has the id "Nroth Street"; did you mean "North Street"?`,
				`doors.csv, row 4, column D (capacity): is -3; it must not be negative`,
				`doors.csv, row 5, column A (id): "L1" is already the id of row 4`,
			},
		},
		"ambiguous number": {Edits: []string{"shipments", "origin;destination;qty\nmill;007;1.234\n"}, Want: []string{`shipments.csv, row 2, column C (qty): "1.234" may mean 1.234 or 1234`}},
		"both marks":       {Edits: []string{"shipments", "origin;destination;qty\nm;007;1,5\nm;007;1.5\nm;007;1,500\n"}, Want: []string{`shipments.csv, row 4, column C (qty): "1,500" may mean`}},
		"unquoted comma":   {Edits: []string{"shipments", "origin,destination,qty\nmill,007,1,5\n"}, Want: []string{`shipments.csv, row 2, column D: "5" has no heading`}},
		"open quote":       {Edits: []string{"shipments", "origin,destination,qty\n\"mill,007,1\nfarm,007,1\n"}, Want: []string{`shipments.csv, row 2: a quote is never closed`}},
		"missing column":   {Edits: []string{"shipments", "origin,destination,quantty\nmill,007,1\n"}, Want: []string{`shipments.csv, row 1: no column is headed "quantity"; is it "quantty"?`, `these columns were not understood`}},
		"column twice":     {Edits: []string{"shipments", "origin,destination,qty,pallets\nmill,007,1,2\n"}, Want: []string{`shipments.csv, row 1, column D: "pallets" says the same as "qty"`}},
		"missing table":    {Edits: []string{"doors", ""}, Want: []string{`a day needs a sheet or CSV file called "doors"`}},
		"table twice":      {Edits: []string{"orders", "origin,destination,qty\n"}, Want: []string{`shipments.csv: is a second table of shipments, beside orders.csv`}},
		"row of sums":      {Edits: []string{"doors", "id,side,slot,capacity\nL,l,1,20\nR,r,1,30\nTotal,r,2,50\n"}, Want: []string{`doors.csv, row 4: sums up the rows above it`}},
		"half a point":     {Edits: []string{"destinations", "id,x,y\ndock,0,0\n007,3,\nNorth Street,6,8\n"}, Want: []string{`destinations.csv, row 3, column C (y): y is missing`}},
		"no dock":          {Edits: []string{"destinations", "id,x,y\n007,3,4\nNorth Street,6,8\n"}, Want: []string{`settings: the dock has no place`}},
		"unknown setting":  {Edits: []string{"settings", "setting,value\nsped,40\n"}, Want: []string{`settings.csv, row 2, column A: there is no setting called "sped"; did you mean "speed"?`}},
		"two floors":       {Edits: []string{"settings", "width,4\nfloor metric,euclidean\n", "doors", "id,x,y\nA,0,0\n"}, Want: []string{`settings.csv, row 2, column B: gives the cost of handling in a second way`}},
		"misplaced value":  {Edits: []string{"settings", "setting,value\nspeed,,40\n"}, Want: []string{`settings.csv, row 2, column C: the value of "speed" belongs in column B`}},
		"ditto marks": {
			Edits: []string{"shipments", "origin,destination,qty,note\nmill,007,1,\"\nfarm,007,1,\"\n"},
			Want:  []string{`shipments.csv, row 2: a quoted cell runs over lines that look like rows`},
		},
		"clocks without a colon": {
			Edits: []string{"origins", "id,ready\nmill,0800\nfarm,06.30\n"},
			Want:  []string{`origins.csv, row 2, column B (ready): "0800" may be a time or a number; write 08:00`, `origins.csv, row 3, column B (ready): "06.30" may be`},
		},
		"minutes or hours": {
			Edits: []string{"destinations", "id,x,y,earliest,service time\ndock,0,0\n007,3,4,08:30,15\nNorth Street,6,8\n"},
			Want:  []string{`destinations.csv, row 3, column E (service time): "15" has no unit, while destinations.csv, row 3, column D (earliest) is on a clock`},
		},
		"matrix cells": {
			Edits: []string{"distances", ",North Street,dock,007\ndock,1,,2\n007,-1,1,\nNorth Street,,,inf\n"},
			Want:  []string{`distances.csv, row 4, column C (dock): is empty`, `distances.csv, row 3, column B (North Street): is -1`},
		},
		"matrix without a place": {Edits: []string{"distances", ",dock,007\ndock,0,1\n007,1,0\n"}, Want: []string{`distances.csv: lacks "North Street"`}},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := format.ParseInstance(tablestest.With(c.Edits...)...)
			formattest.WantProblems(t, err, c.Want...)
		})
	}
}

func FuzzTables(f *testing.F) {
	names := []string{"doors", "origins", "destinations", "shipments", "fleet", "settings", "handling", "distances", "durations", "crossing-times"}
	for _, file := range slices.Concat(tablestest.AsTables(f, formattest.Parse(f, tablestest.FullDay)), tablestest.AsTables(f, tablestest.TimedDay(f, tablestest.CrossingMatrix)), tablestest.AsTables(f, tablestest.FleetDay(f)), tablestest.With()) {
		f.Add(uint8(slices.Index(names, strings.TrimSuffix(file.Name, ".csv"))), string(file.Data))
	}
	f.Add(uint8(1), "sep=;\nid;ready (min);doors\n=\"007\";1.234,5;L1|R1\nmill;8:30 pm;\"[\"\"L1\"\"]\"\n")
	f.Fuzz(func(t *testing.T, table uint8, text string) {
		day, _, err := format.ParseInstance(tablestest.With(names[int(table)%len(names)], text)...)
		if err != nil {
			formattest.WantInputError(t, err)
			return
		}
		back, _ := tablestest.ParseFiles(t, tablestest.AsTables(t, day)...)
		tablestest.WantSame(t, tablestest.PlanOf(t, back), tablestest.PlanOf(t, day))
	})
}
