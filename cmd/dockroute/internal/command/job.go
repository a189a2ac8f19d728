package command

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dockroute/dockroute/client"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/backend"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/flags"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/output"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/router"
)

func jobCommand() *cobra.Command {
	server := &backend.Server{}
	cmd := &cobra.Command{
		Use:   "job",
		Short: "Submit and follow solves that a server keeps",
		Long:  "A job is a solve that outlives its connection and its server. It needs 'dockroute serve'.",
		Args:  arguments(),
		RunE: func(*cobra.Command, []string) error {
			return exit.Usagef("job needs submit, list, get, watch, cancel or delete")
		},
	}
	flags.Server(cmd.PersistentFlags(), server)
	cmd.PersistentFlags().Lookup("server").Usage += " (default $DOCKROUTE_SERVER, or " + defaultAddress + ")"
	cmd.AddCommand(submitCommand(server), listCommand(server), getCommand(server), watchCommand(server), cancelCommand(server), deleteCommand(server))
	return cmd
}

// withClient runs a job command.
func withClient(server *backend.Server, work func(context.Context, *cobra.Command, *client.Client, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		server.Address = cmp.Or(server.Address, os.Getenv("DOCKROUTE_SERVER"), defaultAddress)
		c, err := server.Dial()
		if err != nil {
			return err
		}
		defer c.Close()
		return server.Explain(work(cmd.Context(), cmd, c, args))
	}
}

func submitCommand(server *backend.Server) *cobra.Command {
	var day input.Overrides
	var search flags.Search
	var roads router.Settings
	var key string
	cmd := &cobra.Command{
		Use:   "submit FILE",
		Short: "Store a day as a job, and print the job's id",
		Example: `  id=$(dockroute job submit day.xlsx --time-limit 1h --idempotency-key 2031-03-14)
  dockroute job watch "$id" -o plan.xlsx`,
		Args: arguments("FILE"),
		RunE: withClient(server, func(ctx context.Context, cmd *cobra.Command, c *client.Client, args []string) error {
			d, err := roads.Load(ctx, cmd.InOrStdin(), cmd.ErrOrStderr(), output.Progress{Style: output.ProgressAuto}, args[0], search.Start, day)
			if err != nil {
				return err
			}
			d.PrintWarnings(cmd.ErrOrStderr())
			d.ParseTime = 0 // a job's time is the server's, and a retry must send the very same request
			options, err := search.Options(d)
			if err != nil {
				return err
			}
			options.Warnings = d.Warnings
			job, err := c.CreateJob(ctx, d.Instance, options, key)
			if err != nil {
				return d.Locate(err)
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), job.Id)
			return err
		}),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&key, "idempotency-key", "", "submitting again with this `KEY` makes no second job")
	flags.Day(cmd.Flags(), &day)
	search.Register(cmd.Flags())
	search.RegisterInterval(cmd.Flags())
	flags.Roads(cmd.Flags(), &roads)
	return cmd
}

func deleteCommand(server *backend.Server) *cobra.Command {
	return &cobra.Command{
		Use:   "delete ID",
		Short: "Remove a job that has ended",
		Args:  arguments("ID"),
		RunE: withClient(server, func(ctx context.Context, _ *cobra.Command, c *client.Client, args []string) error {
			return c.DeleteJob(ctx, args[0])
		}),
	}
}
