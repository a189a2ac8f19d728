package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

type validateFlags struct {
	server serverFlags
	day    dayFlags
	format format.Format
}

func validateCommand() *cobra.Command {
	f := validateFlags{format: format.Text}
	cmd := &cobra.Command{
		Use:   "validate FILE",
		Short: "Check a day without solving it",
		Long: `Check a day without solving it. FILE may be - for standard input.

Exit status: 0 a sound day, 2 bad input, 3 a day proved impossible.
A sound day may still have no feasible plan.`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.validate(cmd, args[0]) },
	}
	cmd.Flags().Var(oneWordOf(&f.format, format.Text, format.JSON), "format", "form of the report (default text)")
	f.day.register(cmd.Flags())
	f.server.register(cmd.Flags())
	return cmd
}

func (f *validateFlags) validate(cmd *cobra.Command, path string) error {
	d, err := f.day.load(cmd.InOrStdin(), path, "")
	if err != nil {
		return err
	}
	b, err := f.server.connect()
	if err != nil {
		return err
	}
	defer b.Close()
	response, err := b.Validate(cmd.Context(), d.instance)
	if err != nil {
		return d.locate(f.server.explain(err))
	}
	response.Warnings = slices.Concat(d.warnings, response.Warnings)
	if f.format == format.JSON {
		err = writeJSON(cmd.OutOrStdout(), response)
	} else {
		err = writeValidationText(cmd.OutOrStdout(), d, response)
	}
	if err == nil && len(response.Violations) > 0 {
		return errNoPlan
	}
	return err
}

func writeJSON(w io.Writer, m proto.Message) error {
	data, err := protojson.Marshal(m)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(json.RawMessage(data))
}

func writeValidationText(w io.Writer, d *day, response *pb.ValidateResponse) error {
	var text bytes.Buffer
	for _, warning := range response.Warnings {
		fmt.Fprintf(&text, "%s: warning: %s\n", d.file, warning)
	}
	for _, v := range response.Violations {
		fmt.Fprintf(&text, "%s: impossible: %s\n", d.file, v.Message)
	}
	if in := d.instance; len(response.Violations) == 0 {
		fmt.Fprintf(&text, "%s: valid: %s, %s, %s, %s\n", d.file,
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
