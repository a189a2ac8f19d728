package main

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/solver/format"
)

type compareFlags struct {
	server  serverFlags
	day     dayFlags
	options optionFlags
	output  outputFlags
}

func compareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare FILE",
		Short: "Say what flexible doors save on a day",
		Long: `Say what flexible doors save on a day.

It plans the day with left doors receiving and right doors shipping (exclusive),
and with each door free to do either (mixed). It prints the saving, the doors
that change role, and both plans. Limits are for the whole comparison.

Exit status: 0 a feasible mixed plan, 2 bad input, 3 none.`,
		Example: `  dockroute compare day.json --time-limit 30s`,
		Args:    arguments("FILE"),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.compare(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.output.register(flags, "comparison", format.Text, format.JSON)
	f.server.register(flags)
	f.day.registerRounding(flags)
	f.options.register(flags)
	return cmd
}

func (f *compareFlags) compare(cmd *cobra.Command, path string) error {
	out, err := f.output.open(cmd.OutOrStdout(), path)
	if err != nil {
		return err
	}
	defer out.close()
	d, err := f.day.load(cmd.InOrStdin(), path, f.options.start)
	if err != nil {
		return err
	}
	b, err := f.server.connect()
	if err != nil {
		return err
	}
	defer b.Close()
	ctx, release := stopOnSignal(cmd.Context())
	defer release()
	c, err := b.Compare(ctx, d.instance, f.options.build(d))
	if err != nil {
		return d.locate(f.server.explain(err))
	}
	c.Exclusive.Warnings = slices.Concat(d.warnings, c.Exclusive.Warnings)
	c.Mixed.Warnings = slices.Concat(d.warnings, c.Mixed.Warnings)
	var data bytes.Buffer
	if err := format.WriteComparison(&data, f.output.chosenFormat(), d.instance, c); err != nil {
		return err
	}
	return cmp.Or(f.output.rescue(out.write(data.Bytes()), out, cmd.OutOrStdout(), data.Bytes()), verdict(c.Mixed))
}
