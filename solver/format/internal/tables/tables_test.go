package tables_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func asTables(t testing.TB, day *pb.Instance) []format.File {
	t.Helper()
	files, err := format.InstanceTables(day)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func asWorkbook(t testing.TB, day *pb.Instance) format.File {
	t.Helper()
	var data bytes.Buffer
	if err := format.WriteInstance(&data, format.XLSX, day); err != nil {
		t.Fatal(err)
	}
	return format.File{Data: data.Bytes()}
}

func parseFiles(t testing.TB, files ...format.File) (*pb.Instance, []string) {
	t.Helper()
	day := parseDay(t, files...)
	return day.Instance, day.Warnings
}

func parseDay(t testing.TB, files ...format.File) *pb.ParseInstanceResponse {
	t.Helper()
	day, err := format.ParseDay(t.Context(), files...)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func wantSame[M proto.Message](t *testing.T, got, want M) {
	t.Helper()
	if !proto.Equal(got, want) {
		a, b := strings.Split(protojson.Format(got), "\n"), strings.Split(protojson.Format(want), "\n")
		i := 0
		for i < min(len(a), len(b))-1 && a[i] == b[i] {
			i++
		}
		t.Errorf("from line %d, got %q, want %q", i, a[i:min(len(a), i+4)], b[i:min(len(b), i+4)])
	}
}

func wantRoundTrips(t *testing.T, day *pb.Instance) {
	t.Helper()
	for _, files := range [][]format.File{asTables(t, day), {asWorkbook(t, day)}} {
		back, _ := parseFiles(t, files...)
		wantSame(t, back, day)
	}
}

// fullDay sets every field of the schema but the floor's, with ids that a table might take for something else.
const fullDay = `{
	"name": "=1+1", "serviceMode": "SERVICE_MODE_EXCLUSIVE", "timeUnit": "TIME_UNIT_MINUTES",
	"dock": {
		"id": "007", "location": {"x": -1.234, "y": 0}, "timeWindow": {"earliest": 0, "latest": 1500.5},
		"matrix": {"ids": ["a|b", "old", "a", "b"], "rows": [{"values": [0, 1, 2, 3]}, {"values": [4, 0, 5, 6]}, {"values": [7, 8, 0, 9]}, {"values": [1e-7, 1e25, 1.234, 0]}]},
		"doors": [
			{"id": "a", "side": "SIDE_LEFT", "slot": 1, "position": {}, "capacity": 0, "mode": "DOOR_MODE_FLEXIBLE", "maxTrucks": 2},
			{"id": "b", "side": "SIDE_RIGHT", "position": {"x": 0.1, "y": -3}, "capacity": "Infinity"},
			{"id": "a|b", "side": "SIDE_RIGHT", "mode": "DOOR_MODE_CLOSED"}]},
	"origins": [{"id": " lead", "allowedDoors": ["a", "b"], "readyTime": 0.001}, {"id": "'quoted", "allowedDoors": ["a|b"]}, {"id": "x;=cmd"}, {"id": "_x0041_\r\n"}],
	"destinations": [
		{"id": "0042", "location": {"x": 1, "y": 2}, "allowedDoors": ["a|b", "b"], "serviceTime": 7.5, "timeWindow": {"earliest": 510}, "dropCost": 0},
		{"id": "-Caf\u00e9, \"12\"", "timeWindow": {"earliest": 0, "latest": 0}}],
	"shipments": [
		{"id": "1e5", "origin": " lead", "destination": "0042", "quantity": 1.234, "extraLoads": {"kg": 0, " m\u00b3: (x)": 2}},
		{"origin": "'quoted", "destination": "-Caf\u00e9, \"12\"", "extraLoads": {"KG": 1}}],
	"travel": {
		"costPerDistance": 0, "rounding": "ROUNDING_TENTHS",
		"distanceMatrix": {"rows": [{"values": [0, 1, "Infinity"]}, {"values": [1, 0, 2]}, {"values": [3, 4, 5]}]},
		"durationMatrix": {"ids": ["0042", "007", "-Caf\u00e9, \"12\""], "rows": [{"values": [0, 1, 2]}, {"values": [1, 0, 2]}, {"values": [3, 4, 0]}]}},
	"fleet": [{"id": "@van", "count": 0, "capacity": 5, "extraCapacities": {"kg": 100}, "fixedCost": 1, "costPerDistance": 0, "maxDistance": 9, "maxDuration": 480}]
}`

func TestEverythingSurvivesTables(t *testing.T) {
	wantRoundTrips(t, formattest.Parse(t, fullDay))
	for _, name := range []string{"bakery", "regional"} {
		wantRoundTrips(t, formattest.Parse(t, formattest.Read(t, "../../../../examples/"+name+".json")))
	}
}

// Random days may say a default in two ways, so here it is the plan that must be the same.
func TestRandomDaysGiveTheSamePlanThroughTables(t *testing.T) {
	for seed := range uint64(150) {
		day := testday.Random(rand.New(rand.NewPCG(seed, 0)), testday.Size{Doors: 1 + int(seed%7), Origins: int(seed % 4), Destinations: int(seed % 9)})
		files := asTables(t, day)
		if seed%10 == 0 {
			files = []format.File{asWorkbook(t, day)}
		}
		back, _ := parseFiles(t, files...)
		wantSame(t, planOf(t, back), planOf(t, day))
	}
}

func planOf(t *testing.T, day *pb.Instance) *pb.Plan {
	t.Helper()
	result, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(2000)), Chains: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Plan
}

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
	if w.UseCRLF = true; s.separator != 0 {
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
	plan := planOf(t, day)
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
			files := asTables(t, day)
			for i := range files {
				files[i] = s.apply(t, files[i])
			}
			back, _ := parseFiles(t, files...)
			wantSame(t, back, day)
			wantSame(t, planOf(t, back), plan)
		})
	}
}

// tablesOf makes the least that is a day, with any table replaced or added: a name, then its text.
func tablesOf(changes ...string) (files []format.File) {
	texts := map[string]string{
		"doors":        "id,side,slot\nL1,left,1\nR1,right,1\n",
		"destinations": "id,x,y\ndock,0,0\n007,3,4\nNorth Street,6,8\n",
		"shipments":    "supplier,customer,qty\nmill,007,10\nfarm,North Street,5\n",
	}
	for pair := range slices.Chunk(changes, 2) {
		texts[pair[0]] = pair[1]
	}
	for name, text := range texts {
		files = append(files, format.File{Name: name + ".csv", Data: []byte(text)})
	}
	slices.SortFunc(files, func(a, b format.File) int { return strings.Compare(a.Name, b.Name) })
	return files
}

func TestThreeTablesMakeADay(t *testing.T) {
	read := parseDay(t, tablesOf()...)
	day := read.Instance
	if cost := planOf(t, day).TotalCost; cost != 15*4+20 || len(day.Origins) != 2 || day.Destinations[0].Id != "007" {
		t.Errorf("got a cost of %v for %v", cost, day)
	}
	formattest.WantText(t, strings.Join(read.Notes, "\n"), "handling costs 4 across the dock")
}

func TestWhatIsLeftOutGetsOneWarning(t *testing.T) {
	read := parseDay(t, tablesOf("lorries", "a,b\n", "settings", "width,1\nspeed 40\nrounding,,none yet\n",
		"distances", "", "origins", "id,ready\n", "fleet", "id,capacity\nvan,5\nAs of March\n",
		"doors", "door,name,side,slot,,Colour\nL1,Bay one,L,1,x,red\nR1,Bay two,R,1\n",
		"shipments", "origin,destination,quantity,PO\nMill,007,1,5\nmill,007,1,12\" pipe\n")...)
	want := []string{
		"settings.csv, row 2 has no setting with a value beside it, and was left out",
		`settings.csv, row 3, column C was taken for a note, and "rounding" is not set`,
		"left out, as no table has such a name: lorries.csv",
		"fleet.csv, row 3 has only an id, and so is a truck with no limit and no fixed cost; if it is a note, remove it",
		`these origins look alike, and were kept apart: "Mill" and "mill" in shipments.csv, row 3`,
		`"width" is set and "spacing" is not, so it is 0`,
		`"PO" in shipments.csv holds numbers or times, and is not used; in the settings, set "column: PO" to what it means, or to ignore`,
	}
	if !slices.Equal(read.Warnings, want) {
		t.Errorf("got %q\nwant %q", read.Warnings, want)
	}
	formattest.WantText(t, strings.Join(read.Notes, "\n"), "distances.csv is empty, and was left out", "origins.csv has no rows, and was left out",
		`these columns are not used: "name", column E, "Colour" in doors.csv`)
}

func TestNumbersAndTimes(t *testing.T) {
	for _, c := range []struct {
		cell, other, settings string
		want                  float64
	}{
		{"1.234", "2,5", "", 1234}, {"1.234", "2.5", "", 1.234}, {"1,234", "1.000.000", "", 1.234}, {"0,125", "1", "", 0.125},
		{"1,234", "1", "decimal mark;point", 1234}, {"1'234.5", "1", "", 1234.5}, {"1,23,456.5", "1", "", 123456.5}, {"1,5E+3", "1", "", 1500},
		{"08:30", "1", "", 8.5}, {"8:30 pm", "1", "", 20.5}, {"12:15 AM", "1", "", 0.25}, {"8h30", "1", "time unit;min", 510},
		{"25:00:30", "1", "time unit;seconds", 90030},
	} {
		day, _ := parseFiles(t, tablesOf("origins", fmt.Sprintf("id;ready\nmill;%s\nfarm;%s\n", c.cell, c.other), "settings", c.settings)...)
		if got := day.Origins[0].ReadyTime; got != c.want {
			t.Errorf("%q beside %q with %q is read as %v, want %v", c.cell, c.other, c.settings, got, c.want)
		}
	}
	day, _ := parseFiles(t, tablesOf("destinations", "id;lat;lon;from;service time (min)\ndepot;52,620;1,350\n007;52,700;1,400;06:00;15\nNorth Street;52;1\n")...)
	if d := day.Destinations[0]; d.Location.GetLat() != 52.7 || d.ServiceTime != 0.25 || day.TimeUnit != pb.TimeUnit_TIME_UNIT_HOURS {
		t.Errorf("got %v", day)
	}
}

func TestUnitsInNamesAreHonoured(t *testing.T) {
	day, _ := parseFiles(t, tablesOf("settings", "time unit,minutes\nspeed (km/h),90\n", "origins", "id,ready (in hours)\nmill,2\nfarm\n")...)
	if day.Travel.GetSpeed() != 1.5 || day.Origins[0].ReadyTime != 120 {
		t.Errorf("got %v", day)
	}
	day, _ = parseFiles(t, tablesOf("settings", "time unit,minutes\n",
		"durations (hours)", ",dock,007,North Street\ndock,0,0.5,1\n007,1,0,1\nNorth Street,1,1,0\n")...)
	if got := day.Travel.DurationMatrix.Rows[0].Values[1]; got != 30 {
		t.Errorf("half an hour is %v minutes", got)
	}
}

func TestOddTimesGetAWarning(t *testing.T) {
	_, warnings := parseFiles(t, tablesOf("settings", "time unit,hours\n", "origins", "id,ready\nmill,8.30\nfarm,1400\n")...)
	formattest.WantText(t, strings.Join(warnings, "\n"), `"8.30" in origins.csv, row 2, column B (ready) was read as a decimal number`,
		`"1400" in origins.csv, row 3, column B (ready) was read as hours`)
}

func TestTheDockInTwoPlaces(t *testing.T) {
	if day, _ := parseFiles(t, tablesOf("settings", "dock x,0\ndock y,0\n")...); len(day.Destinations) != 2 {
		t.Errorf("the dock became a customer: %v", day)
	}
	day, warnings := parseFiles(t, tablesOf("settings", "dock x,1\ndock y,0\n", "destinations", "id,x,y\ndepot,0,0\n007,3,4\nNorth Street,6,8\n")...)
	if formattest.WantText(t, strings.Join(warnings, "\n"), "destinations.csv, row 2 was read as a customer"); len(day.Destinations) != 3 {
		t.Errorf("a row was dropped: %v", day)
	}
}

func TestANoteMayRunOverLines(t *testing.T) {
	day, _ := parseFiles(t, tablesOf("shipments", "origin,destination,qty,note\nmill,007,1,\"ring, wait,\nthen knock, twice\"\nfarm,007,1\n")...)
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
			_, _, err := format.ParseInstance(tablesOf(c.Edits...)...)
			formattest.WantProblems(t, err, c.Want...)
		})
	}
}

func FuzzTables(f *testing.F) {
	names := []string{"doors", "origins", "destinations", "shipments", "fleet", "settings", "handling", "distances", "durations", "crossing-times"}
	for _, file := range slices.Concat(asTables(f, formattest.Parse(f, fullDay)), asTables(f, timedDay(f, crossingMatrix)), asTables(f, fleetDay(f)), tablesOf()) {
		f.Add(uint8(slices.Index(names, strings.TrimSuffix(file.Name, ".csv"))), string(file.Data))
	}
	f.Add(uint8(1), "sep=;\nid;ready (min);doors\n=\"007\";1.234,5;L1|R1\nmill;8:30 pm;\"[\"\"L1\"\"]\"\n")
	f.Fuzz(func(t *testing.T, table uint8, text string) {
		day, _, err := format.ParseInstance(tablesOf(names[int(table)%len(names)], text)...)
		if err != nil {
			formattest.WantInputError(t, err)
			return
		}
		back, _ := parseFiles(t, asTables(t, day)...)
		wantSame(t, planOf(t, back), planOf(t, day))
	})
}
