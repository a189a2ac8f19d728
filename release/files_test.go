package release_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// One day cannot use every field: the three kinds of handling exclude each other, for one.
func TestStoredDaysOpenWhole(t *testing.T) {
	forEach(t, "days", func(t *testing.T, s set, name string) {
		// Each form, and the day that the release read from it.
		for form, reading := range map[string]string{name + ".json": "days/" + name, name + ".xlsx": "read/" + name + ".xlsx", name: "read/" + name} {
			t.Run(form, func(t *testing.T) {
				day, before, want := s.day(t, form), s.read(t, reading+".json"), &pb.Instance{}
				wantKept(t, "day", decode[object](t, before), plain(t, day))
				if err := protojson.Unmarshal(before, want); err != nil || !proto.Equal(day, want) {
					t.Errorf("it is not the day of %s.json (%v)", reading, err)
				}
				if verdict := must(solver.Validate(day))(t); len(verdict.Violations) > 0 {
					t.Errorf("it has become impossible: %v", verdict)
				}
			})
		}
	})
}

func TestStoredResultOpensWholeAndCostsTheSame(t *testing.T) {
	forEach(t, "results", func(t *testing.T, s set, name string) {
		day, before := s.day(t, name+".json"), decode[object](t, s.read(t, "results/"+name+".json"))
		wantKept(t, "result", before, plain(t, s.result(t, name)))
		plan := must(format.ParsePlan(day, s.files(t, "results/"+name+".json")[0]))(t)
		wantKept(t, "plan", before["plan"], plain(t, plan))

		verdict := must(solver.Evaluate(day, plan))(t)
		if !verdict.Feasible {
			t.Errorf("the plan now breaks rules: %v", verdict.Violations)
		}
		for _, route := range before["plan"].(object)["routes"].([]any) {
			delete(route.(object), "shape") // which only a router gives
		}
		wantWithin(t, 1e-9, "evaluated", withoutWording(before["plan"]), plain(t, verdict.Plan))
	})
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

// notTables are the sheets that are for the eye or for dockroute itself, and whose layout may change.
var notTables = []string{"Driver pages", "Door pages", "Supplier pages", "How to edit", "As written", "as-written.csv"}

// byHeading is the tables as JSON, which lets them gain columns.
func (s sheets) byHeading() object {
	all := object{}
	for name, rows := range s {
		if slices.Contains(notTables, name) {
			continue
		}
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
	forEach(t, "results", func(t *testing.T, s set, name string) {
		day, want := s.day(t, name+".json"), s.result(t, name).Plan
		forms := []string{name + ".xlsx", name}
		if s != firstSet {
			forms = append(forms, name+".csv")
		}
		for _, form := range forms {
			parsed := must(format.ParsePlanFiles(day, s.files(t, "results/"+form)...))(t)
			verdict := must(solver.Diff(day, want, parsed.Plan))(t)
			if !verdict.Feasible || verdict.Plan.TotalCost != *verdict.StartCost || len(verdict.Changes)+len(verdict.Adjustments)+len(parsed.Warnings) > 0 {
				t.Errorf("%s: got %v, and the warnings %q", form, verdict, parsed.Warnings)
			}
		}
	})
}

// edited/NAME.json is the verdict of the release on the sheets beside it.
func TestEditedSheetsMeanWhatTheyMeant(t *testing.T) {
	forEach(t, "edited", func(t *testing.T, s set, name string) {
		day, before := s.day(t, name+".json"), decode[object](t, s.read(t, "edited/"+name+".json"))
		for _, violation := range before["violations"].([]any) {
			delete(violation.(object), "message")
		}
		want := object{"feasible": before["feasible"], "violations": before["violations"], "plan": withoutWording(before["plan"])}
		for _, form := range []string{name + ".xlsx", name, name + ".json"} {
			parsed := must(format.ParsePlanFiles(day, s.files(t, "edited/"+form)...))(t)
			wantWithin(t, 1e-9, form, want, plain(t, must(solver.Evaluate(day, parsed.Plan))(t)))
		}
	})
}

// People's programs read the sheets by heading.
func TestStoredResultGivesTheSameSheets(t *testing.T) {
	forEach(t, "results", func(t *testing.T, s set, name string) {
		day, result := s.day(t, name+".json"), s.result(t, name)
		var book bytes.Buffer
		if err := format.WriteResult(&book, format.XLSX, day, result); err != nil {
			t.Fatal(err)
		}
		wantKept(t, "workbook", workbookSheets(t, s.read(t, "results/"+name+".xlsx")).byHeading(), workbookSheets(t, book.Bytes()).byHeading())
		tables := must(format.ResultTables(day, result))(t)
		wantKept(t, "tables", csvSheets(t, s.files(t, "results/"+name)).byHeading(), csvSheets(t, tables).byHeading())
	})
}
