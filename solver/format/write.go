package format

import (
	"cmp"
	"fmt"
	"io"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/drawing"
	"github.com/dockroute/dockroute/solver/internal/sheet"
)

// WriteResult writes the result of solving the instance. As Sol, a result without
// a feasible plan is a note that says so, with no routes and no cost. As CSV, the tables
// follow one another. GeoJSON gives a *solver.InputError for a day without lat and lng.
func WriteResult(w io.Writer, f Format, instance *pb.Instance, result *pb.Result) error {
	return write(w, f, instance, resultOutcome(result))
}

func resultOutcome(result *pb.Result) *outcome {
	status := result.GetStatus()
	o := newOutcome(result, status == pb.Status_STATUS_FEASIBLE || status == pb.Status_STATUS_OPTIMAL)
	o.verdict, o.search = resultVerdict(status, o), searchSummary(result)
	return o
}

// WriteEvaluation writes the verdict on a plan for the instance, in the forms of WriteResult.
func WriteEvaluation(w io.Writer, f Format, instance *pb.Instance, e *pb.EvaluateResponse) error {
	return write(w, f, instance, evaluationOutcome(e))
}

func evaluationOutcome(e *pb.EvaluateResponse) *outcome {
	o := newOutcome(e, e.GetFeasible())
	o.verdict = evaluationVerdict(o)
	return o
}

// judged is a Result or an EvaluateResponse.
type judged interface {
	proto.Message
	GetPlan() *pb.Plan
	GetViolations() []*pb.Violation
	GetWarnings() []string
}

// outcome is what the writers need of either.
type outcome struct {
	message    proto.Message
	plan       *pb.Plan
	violations []*pb.Violation
	warnings   []string
	feasible   bool
	// verdict and search are sentences for people. search may be empty.
	verdict, search string
}

// newOutcome believes a claim of feasibility only if the rest of the message bears it out.
func newOutcome(m judged, claimed bool) *outcome {
	return &outcome{
		message: m, plan: m.GetPlan(), violations: m.GetViolations(), warnings: m.GetWarnings(),
		feasible: claimed && m.GetPlan() != nil && len(m.GetViolations()) == 0,
	}
}

func write(w io.Writer, f Format, instance *pb.Instance, o *outcome) (err error) {
	var data []byte
	switch f {
	case Text:
		data = marshalText(instance, o)
	case JSON:
		data, err = marshalJSON(o.message)
	case CSV:
		return sheet.WriteCSV(w, floorSheets(instance, o)...)
	case XLSX:
		return writeWorkbook(w, floorSheets(instance, o))
	case SVG:
		data = drawing.SVG(instance, o.plan, cmp.Or(instance.GetName(), "Day")+": "+daySize(instance), o.verdict, o.feasible)
	case GeoJSON:
		data, err = marshalGeoJSON(instance, o)
	case Sol:
		data, err = marshalSol(instance, o)
	default:
		err = fmt.Errorf("unknown format %q; use one of %v", f, ResultFormats())
	}
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
