package format

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/decode"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/readback"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/sol"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// ParsePlan reads a plan for the day: a Result, EvaluateResponse or Plan as JSON, a workbook or CSV
// file of WriteResult, which may have been edited, or a CVRPLIB solution. The only error is a *solver.InputError.
// As it gives no warnings, it refuses sheets with an edit that does not count, which ParsePlanFiles reads.
//
// A solution names no doors. They are filled in where the day leaves no choice,
// and are otherwise empty, which a start may be and a plan to evaluate may not.
func ParsePlan(instance *pb.Instance, file File) (*pb.Plan, error) {
	r := &report.Report{}
	plan, _ := readPlan(instance, []File{file}, r)
	for _, warning := range r.Warnings() {
		r.Add("", "%s", warning)
	}
	if r.Failed() {
		return nil, r.Err()
	}
	return plan, nil
}

// ParsedPlan is a plan, and what else its files told.
type ParsedPlan struct {
	Plan *pb.Plan
	// Warnings say which edits were found in its sheets, and which of them do not count.
	Warnings []string
	// Notes are those of the Warnings that are harmless, as all that was typed counts.
	Notes []string
	// Cells gives the place in the sheets of each id that the day does not have, by its JSON path in the plan.
	Cells map[string]string
}

// ParsePlanFiles is ParsePlan with warnings. It also reads the several files of ResultTables.
func ParsePlanFiles(instance *pb.Instance, files ...File) (*ParsedPlan, error) {
	r := &report.Report{}
	plan, cells := readPlan(instance, files, r)
	if r.Failed() {
		return nil, r.Err()
	}
	return &ParsedPlan{Plan: plan, Warnings: slices.Concat(r.Warnings(), r.Remarks().Notes), Notes: r.Remarks().Notes, Cells: cells}, nil
}

func readPlan(instance *pb.Instance, files []File, r *report.Report) (plan *pb.Plan, cells map[string]string) {
	switch {
	case !withinLimits("plan", files, r):
	case len(files) > 1 || sheet.IsWorkbook(files[0].Data) || detect(head(files[0])) != jsonForm && readback.Holds(head(files[0])):
		var sheets []tables.File
		for _, f := range files {
			sheets = append(sheets, tables.File(f))
		}
		plan, cells = readback.Read(context.Background(), instance, sheets, r)
	default:
		plan = readPlanText(instance, files[0], r)
	}
	if !r.Failed() {
		plan, _ = ids.Respell(plan, instance) // the solver refuses what stays in doubt
	}
	return plan, cells
}

func readPlanText(instance *pb.Instance, file File, r *report.Report) *pb.Plan {
	text := decode.Text(file.Data, r)
	if r.Failed() {
		return nil
	}
	switch detect(text) {
	case jsonForm:
		return json.ReadPlan(text, r)
	case solForm:
		return sol.Read(string(text), instance, r)
	case vrplibForm, solomonForm:
		r.Add("", report.DayForPlan)
	default:
		if bytes.HasPrefix(text, []byte("<")) {
			r.Add("", "a page or a picture cannot be read as a plan; give the plan's workbook, CSV or JSON")
			break
		}
		r.Add("", "the file is neither a result in JSON, a workbook or CSV, nor a CVRPLIB solution; it begins %s", opening(text))
	}
	return nil
}

// ParseTime reads a time of the day, such as 07:30 or a number of the day's time unit, and gives it in that unit.
// Where the dock is open past midnight, a clock reading in those hours is of the next morning.
func ParseTime(instance *pb.Instance, text string) (float64, error) {
	time, err := clock.Read(instance, text)
	if err != nil {
		return 0, fmt.Errorf("%q %w", text, err)
	}
	return time, nil
}
