package output

import (
	"bytes"
	"fmt"
	"io"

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

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
