// Package html writes a plan's pages as one file that needs no other, and prints a page a sheet.
package html

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/floor"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

//go:embed pages.html
var source string

var layout = template.Must(template.New("pages").Funcs(template.FuncMap{
	"plain":   words.Printable,
	"money":   words.Money,
	"percent": func(share float64) string { return fmt.Sprintf("%.1f", 100*share) },
}).Parse(source))

// Marshal writes a summary, and then the pages.
func Marshal(day *pb.Instance, o *outcome.Outcome) ([]byte, error) {
	var out bytes.Buffer
	err := layout.Execute(&out, struct {
		*outcome.Outcome
		Title         string
		News, Remarks []outcome.List
		Costs         []outcome.Cost
		Stacks        []*sheet.Stack
	}{o, words.Title(day), o.News(), o.Remarks(day), outcome.Costs(day, o.Plan), floor.Pages(day, o)})
	return out.Bytes(), err
}
