package output

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// WriteValidation writes what is known of a day, as text or JSON.
func WriteValidation(w io.Writer, form format.Format, d *input.Day, response *pb.ValidateResponse) error {
	if form == format.JSON {
		return writeJSON(w, response)
	}
	var text bytes.Buffer
	writeColumns(&text, response.Columns)
	for _, note := range response.Notes {
		fmt.Fprintf(&text, "%s: note: %s\n", d.File, note)
	}
	for _, warning := range response.Warnings {
		fmt.Fprintf(&text, "%s: warning: %s\n", d.File, warning)
	}
	for _, v := range response.Violations {
		fmt.Fprintf(&text, "%s: impossible: %s\n", d.File, v.Message)
	}
	if in := d.Instance; len(response.Violations) == 0 {
		fmt.Fprintf(&text, "%s: valid: %s, %s, %s, %s\n", d.File,
			counted(len(in.GetDock().GetDoors()), "door"), counted(len(in.Origins), "origin"),
			counted(len(in.Destinations), "destination"), counted(len(in.Shipments), "shipment"))
	}
	_, err := text.WriteTo(w)
	return err
}

// writeColumns lists each table's columns under its name.
func writeColumns(w io.Writer, columns []*pb.ColumnReading) {
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for i, c := range columns {
		if i == 0 || c.Table != columns[i-1].Table {
			fmt.Fprintln(aligned, c.Table)
		}
		meaning := cmp.Or(c.Meaning, "not used")
		if c.Unit != "" {
			meaning += " (" + c.Unit + ")"
		}
		fmt.Fprintf(aligned, "  %s\t%q\t%s\n", c.Column, c.Heading, meaning)
	}
	_ = aligned.Flush() // w is in memory
}

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
