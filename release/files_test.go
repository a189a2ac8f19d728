package release_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// storedFiles reads a file, or all those of a folder.
func storedFiles(t *testing.T, name string) (files []format.File) {
	if path.Ext(name) != "" {
		return []format.File{{Name: path.Base(name), Data: stored(t, name)}}
	}
	for _, entry := range must(os.ReadDir(path.Join("testdata", name)))(t) {
		files = append(files, storedFiles(t, path.Join(name, entry.Name()))...)
	}
	return files
}

func storedDay(t *testing.T, name string) *pb.Instance {
	day, warnings, err := format.ParseInstance(storedFiles(t, "days/"+name)...)
	if err != nil || len(warnings) > 0 {
		t.Fatalf("%s: got %v, and the warnings %q", name, err, warnings)
	}
	return day
}

func storedResult(t *testing.T) *pb.Result {
	result := &pb.Result{}
	if err := format.ParseMessage(stored(t, "results/roads.json"), result); err != nil {
		t.Fatal(err)
	}
	return result
}

// One day cannot use every field: the three kinds of handling exclude each other.
func TestStoredDaysOpenWhole(t *testing.T) {
	for _, name := range []string{"roads", "plane", "handling"} {
		// Each form, and the day that the release read from it.
		for form, reading := range map[string]string{name + ".json": "days/" + name, name + ".xlsx": "read/" + name + ".xlsx", name: "read/" + name} {
			t.Run(form, func(t *testing.T) {
				day, before, want := storedDay(t, form), stored(t, reading+".json"), &pb.Instance{}
				wantKept(t, "day", decode[object](t, before), plain(t, day))
				if err := protojson.Unmarshal(before, want); err != nil || !proto.Equal(day, want) {
					t.Errorf("it is not the day of %s.json (%v)", reading, err)
				}
				if verdict := must(solver.Validate(day))(t); len(verdict.Violations) > 0 {
					t.Errorf("it has become impossible: %v", verdict)
				}
			})
		}
	}
}

func TestStoredResultOpensWholeAndCostsTheSame(t *testing.T) {
	day, before := storedDay(t, "roads.json"), decode[object](t, stored(t, "results/roads.json"))
	wantKept(t, "result", before, plain(t, storedResult(t)))
	plan := must(format.ParsePlan(day, storedFiles(t, "results/roads.json")[0]))(t)
	wantKept(t, "plan", before["plan"], plain(t, plan))

	verdict := must(solver.Evaluate(day, plan))(t)
	if !verdict.Feasible {
		t.Errorf("the plan now breaks rules: %v", verdict.Violations)
	}
	wantWithin(t, 1e-9, "evaluated", withoutWording(before["plan"]), plain(t, verdict.Plan))
}

// withoutWording takes out of a plan the sentences that the schema allows to change.
func withoutWording(plan any) any {
	for _, unserved := range plan.(object)["unserved"].([]any) {
		delete(unserved.(object), "reason")
	}
	return plan
}

// sheets holds the rows of each sheet, the first being the headings.
type sheets map[string][][]string

func workbookSheets(t *testing.T, data []byte) sheets {
	book, all := must(excelize.OpenReader(bytes.NewReader(data)))(t), sheets{}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		all[name] = must(book.GetRows(name))(t)
	}
	return all
}

func csvSheets(t *testing.T, files []format.File) sheets {
	all := sheets{}
	for _, file := range files {
		reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(file.Data, []byte("\ufeff"))))
		reader.FieldsPerRecord = -1
		all[file.Name] = must(reader.ReadAll())(t)
	}
	return all
}

// byHeading is the sheets as JSON, which lets them gain columns.
func (s sheets) byHeading() object {
	all := object{}
	for name, rows := range s {
		var records []any
		for _, row := range rows[1:] {
			record := object{}
			for i, cell := range slices.Concat(row, make([]string, len(rows[0])))[:len(rows[0])] {
				record[rows[0][i]] = cell
			}
			records = append(records, record)
		}
		all[name] = records
	}
	return all
}

func TestStoredSheetsOpenAsThePlan(t *testing.T) {
	day, want := storedDay(t, "roads.json"), storedResult(t).Plan
	for _, name := range []string{"results/roads.xlsx", "results/roads"} {
		parsed := must(format.ParsePlanFiles(day, storedFiles(t, name)...))(t)
		verdict := must(solver.Diff(day, want, parsed.Plan))(t)
		if !verdict.Feasible || verdict.Plan.TotalCost != *verdict.StartCost || len(verdict.Changes)+len(verdict.Adjustments)+len(parsed.Warnings) > 0 {
			t.Errorf("%s: got %v, and the warnings %q", name, verdict, parsed.Warnings)
		}
	}
}

// People's programs read the sheets by heading.
func TestStoredResultGivesTheSameSheets(t *testing.T) {
	day, result := storedDay(t, "roads.json"), storedResult(t)
	var book bytes.Buffer
	if err := format.WriteResult(&book, format.XLSX, day, result); err != nil {
		t.Fatal(err)
	}
	wantKept(t, "workbook", workbookSheets(t, stored(t, "results/roads.xlsx")).byHeading(), workbookSheets(t, book.Bytes()).byHeading())
	tables := must(format.ResultTables(day, result))(t)
	wantKept(t, "tables", csvSheets(t, storedFiles(t, "results/roads")).byHeading(), csvSheets(t, tables).byHeading())
}
