package format

import (
	"fmt"
	"io"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/geojson"
	"github.com/dockroute/dockroute/solver/format/internal/html"
	"github.com/dockroute/dockroute/solver/format/internal/json"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/sol"
	"github.com/dockroute/dockroute/solver/format/internal/svg"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
	"github.com/dockroute/dockroute/solver/format/internal/text"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// WriteResult writes the result of solving the instance. As Sol, a result without
// a feasible plan is a note that says so, with no routes and no cost. As CSV, the tables
// follow one another. GeoJSON gives a *solver.InputError for a day without lat and lng.
func WriteResult(w io.Writer, f Format, instance *pb.Instance, result *pb.Result) error {
	return write(w, f, instance, outcome.OfResult(result))
}

// WriteEvaluation writes the verdict on a plan for the instance, in the forms of WriteResult.
func WriteEvaluation(w io.Writer, f Format, instance *pb.Instance, e *pb.EvaluateResponse) error {
	return write(w, f, instance, outcome.OfEvaluation(e))
}

// WriteComparison writes a comparison of the instance's service modes, as Text or JSON.
func WriteComparison(w io.Writer, f Format, instance *pb.Instance, c *pb.CompareResponse) error {
	if f == JSON {
		return json.Write(w, c)
	}
	if f != Text {
		return fmt.Errorf("unknown format %q; use %s or %s", f, Text, JSON)
	}
	return text.WriteComparison(w, instance, c)
}

// Changes gives the lines with which a report of a re-plan leads: how much has changed, the cost before and
// after, and a sentence for each difference and late stop. It gives none for a result that had no start.
func Changes(result *pb.Result) []string {
	o := outcome.OfResult(result)
	if o.Headline() == "" {
		return nil
	}
	lines := []string{o.Headline()}
	for _, list := range o.News() {
		if len(list.Items) > 0 {
			lines = append(lines, fmt.Sprintf("%s (%d)", list.Title, len(list.Items)))
		}
		for _, item := range list.Items {
			lines = append(lines, "  - "+words.Printable(item))
		}
	}
	return lines
}

func write(w io.Writer, f Format, instance *pb.Instance, o *outcome.Outcome) (err error) {
	var data []byte
	switch f {
	case Text:
		data = text.Marshal(instance, o)
	case JSON:
		return json.Write(w, o.Message)
	case CSV:
		return sheet.WriteCSV(w, planTables(instance, o)...)
	case XLSX:
		return tables.WriteWorkbook(w, planWorkbook(instance, o))
	case HTML:
		data, err = html.Marshal(instance, o)
	case SVG:
		data = svg.Draw(instance, o.Plan, words.Title(instance), strings.TrimSpace(o.Headline()+" "+o.Verdict), o.Feasible)
	case GeoJSON:
		data, err = geojson.Marshal(instance, o)
	case Sol:
		data, err = sol.Marshal(instance, o)
	default:
		err = fmt.Errorf("unknown format %q; use one of %v", f, ResultFormats())
	}
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
