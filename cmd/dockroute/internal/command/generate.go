package command

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flagvalue"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
)

type generateFlags struct {
	size   generate.Size
	timed  bool
	crews  int
	part   int
	seed   uint64
	output output.Settings
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate [SOLOMON_FILE]",
		Short: "Make a day to experiment with",
		Long: `Make a day to experiment with.

With no file it is a random terminal, which is always feasible. With --timed it
is a random day with a timetable, which can be done on time with the default
doors; --doors and --crews change nothing else in it. With a Solomon file it is
one of the paper's instances: 10c1-4 is part 4 of C101 in tens.`,
		Example: `  dockroute generate --destinations 1000 --seed 7 -o terminal.json
  dockroute generate --timed --destinations 200 --doors 5 --crews 4
  dockroute generate C101.txt --destinations 10 --part 4`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.generate,
	}
	set := cmd.Flags()
	set.SortFlags = false
	set.Var(flagvalue.Positive(&f.size.Destinations), "destinations", "how many (default 100)")
	set.Var(flagvalue.Positive(&f.size.Origins), "origins", "how many (default by the destinations)")
	set.Var(flagvalue.Positive(&f.size.Doors), "doors", "how many (default by the destinations)")
	set.BoolVar(&f.timed, "timed", false, "make a day with a timetable")
	set.Var(flagvalue.Positive(&f.crews), "crews", "how many, on a timed day (default no limit)")
	set.Var(flagvalue.Positive(&f.part), "part", "which part of the file's customers (default 1)")
	set.Uint64Var(&f.seed, "seed", 1, "seed `N` of a random day")
	flags.DayOutput(set, &f.output)
	return cmd
}

func (f *generateFlags) check(fromFile, seeded bool) error {
	switch {
	case !fromFile && f.part != 0:
		return exit.Usagef("--part needs a Solomon file")
	case fromFile && seeded:
		return exit.Usagef("--seed has no effect on a day made from a file")
	case fromFile && f.timed:
		return exit.Usagef("--timed makes a random day, and takes no file")
	case !f.timed && f.crews != 0:
		return exit.Usagef("--crews needs --timed")
	}
	return nil
}

func (f *generateFlags) generate(cmd *cobra.Command, args []string) error {
	if err := f.check(len(args) > 0, cmd.Flags().Changed("seed")); err != nil {
		return err
	}
	out, err := f.output.Open(cmd.OutOrStdout(), cmp.Or(args...))
	if err != nil {
		return err
	}
	defer out.Close()
	f.size.Destinations = cmp.Or(f.size.Destinations, 100)
	var instance *pb.Instance
	switch {
	case f.timed:
		instance, err = generate.Timed(f.size, f.crews, f.seed)
	case len(args) == 0:
		instance, err = generate.Terminal(f.size, f.seed)
	default:
		var d *input.Day
		if d, err = input.Load(cmd.InOrStdin(), args[0], "", input.Overrides{}); err != nil {
			return err
		}
		instance, err = generate.Paper(d.Instance, f.size, cmp.Or(f.part, 1))
	}
	if err != nil {
		return exit.Usage(err)
	}
	return out.WriteDay(instance)
}
